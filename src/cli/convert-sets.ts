import { join } from 'node:path';
import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import type { Problem } from '../core/base/problem';
import type { Work } from '../core/base/work';
import { foldName, relativePath } from '../core/files/path';
import { planSetConversions, withOutputs } from '../core/materials/generate/conversions';
import { chooseSets } from '../core/materials/generate/plan';
import { findTextureSets } from '../core/materials/generate/texture-sets';
import type { Template } from '../core/materials/templates/template';
import { DEFAULT_SPECULAR, pbrConversions, type PbrOptions } from '../core/textures/pbr/recipes';
import { findPbrSets, stemOf } from '../core/textures/pbr/sets';
import { convertFiles, type ConvertOptions } from './convert-files';
import type { LocalProject } from './local-project';

export const specularBaseOption = () =>
  new Option(
    '--specular-base <0..1>',
    `a PBR set's specular strength where it is not metal (default: ${DEFAULT_SPECULAR.specularBase})`,
  ).argParser(fraction);

export const specularMetalOption = () =>
  new Option(
    '--specular-metal <0..1>',
    `what metal adds to that (default: ${DEFAULT_SPECULAR.specularMetal})`,
  ).argParser(fraction);

function fraction(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}

interface Options extends ConvertOptions, PbrOptions {
  readonly convert?: boolean;
  readonly set?: readonly string[];
}

/** The `--convert` step of `materials`. Its `files` are those to generate materials from. */
export async function convertSets(
  local: LocalProject,
  { folder, files, template }: { folder: string; files: readonly string[]; template: Template },
  options: Options,
  work: Work,
) {
  const pbrSets = findPbrSets(files, local.project.name);
  const derived = pbrSets.flatMap((set) => pbrConversions(set));
  if (!options.convert) {
    const present = new Set(files.map(foldName));
    const waiting = pbrSets.filter((set) =>
      pbrConversions(set).every(({ to }) => !present.has(foldName(to))),
    );
    return { files, converted: [], problems: waiting.map((set) => unconverted(stemOf(set))) };
  }

  const found = findTextureSets(withOutputs(files, derived), template);
  const sets = chooseSets(found, template, { folder, names: options.set });
  const ids = new Set(sets.map(({ id }) => foldName(id)));
  const chosen = pbrSets.filter((set) => !options.set || ids.has(foldName(stemOf(set))));
  const plan = planSetConversions(sets, chosen, {
    ...options,
    isOpenGl: () => options.normals === 'opengl',
  });

  const { out } = options;
  const placed = (path: string) =>
    out === undefined ? path : local.pathFromRoot(join(out, relativePath(folder, path)));
  const conversions = plan.conversions.map((one) => ({ ...one, to: placed(one.to) }));
  const { converted, kept, problems } = await convertFiles([local], conversions, options, work);

  const ready = new Set([...converted, ...kept].map(({ to }) => foldName(to)));
  const outputs = plan.conversions.filter(({ to }) => ready.has(foldName(placed(to))));
  return {
    files: withOutputs(files, outputs),
    converted,
    problems: [...plan.problems, ...problems],
  };
}

function unconverted(file: string): Problem {
  const message =
    'These maps are a PBR export. Add --convert to make textures and a material of it.';
  return { code: 'pbr-export', severity: 'info', file, message };
}
