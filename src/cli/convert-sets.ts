// The `--convert` step of `materials`.
import { join } from 'node:path';
import type { Problem } from '../core/base/problem';
import type { Work } from '../core/base/work';
import { foldName, relativePath } from '../core/files/path';
import {
  findSetsAndExports,
  planSetConversions,
  withoutMaterial,
  withOutputs,
} from '../core/materials/generate/conversions';
import { chooseSets } from '../core/materials/generate/plan';
import type { SetTemplates } from '../core/materials/generate/set-templates';
import { looseImages, unusedMaps } from '../core/materials/generate/unused';
import type { Conversion } from '../core/textures/convert/plan';
import { findExports } from '../core/textures/pbr/exports';
import { withOpacities } from '../core/textures/pbr/opacity';
import { type ConversionOptions, pbrConversions } from '../core/textures/pbr/recipes';
import { stemOf } from '../core/textures/pbr/sets';
import { withTexturePool } from '../platform/node/texture-pool';
import { convertFiles, type ConvertOptions } from './convert-files';
import type { LocalProject } from './local-project';

interface Input {
  readonly folder: string;
  readonly files: readonly string[];
  readonly templates: SetTemplates;
  readonly conversion: ConversionOptions;
}

interface Options extends ConvertOptions {
  readonly convert?: boolean;
  readonly set?: readonly string[];
}

interface Outcome {
  /** Those to generate materials from. */
  readonly files: readonly string[];
  readonly converted: readonly Conversion[];
  /** The ids of the sets that lack a texture, and so get no material. */
  readonly failed: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

export async function convertSets(
  local: LocalProject,
  { folder, files, templates, conversion }: Input,
  options: Options,
  work: Work,
): Promise<Outcome> {
  const { project } = local;
  const exports = await findExports(project, files, { folder });
  const exported = options.convert
    ? await withTexturePool((pool) => withOpacities(exports.sets, project.fs, pool, work.signal))
    : exports.sets;
  const found = findSetsAndExports(files, exported, templates);
  const chosen = chooseSets(found, templates.templateOf, { folder, names: options.set });
  const sets = options.set ? chosen : [...new Set([...chosen, ...found.filter(({ pbr }) => pbr)])];
  const loose = looseImages(found, files);
  const notes = [
    ...exports.problems,
    ...sets.flatMap((set) => unusedMaps(set, templates.templateOf(set), loose.get(set.id))),
  ];
  if (!options.convert) {
    const present = new Set(files.map(foldName));
    const waiting = exported.filter((set) =>
      pbrConversions(set).every(({ to }) => !present.has(foldName(to))),
    );
    const problems = [...notes, ...waiting.map((set) => unconverted(stemOf(set)))];
    return { files, converted: [], failed: new Set(), problems };
  }

  const plans = sets.map((set) => ({ set, ...planSetConversions(set, conversion) }));
  const wanted = plans.flatMap(({ conversions }) => conversions);
  const { out } = options;
  const placed = (path: string) =>
    out === undefined ? path : local.pathFromRoot(join(out, relativePath(folder, path)));
  const conversions = wanted.map((one) => ({ ...one, to: placed(one.to) }));
  const { converted, kept, problems } = await convertFiles([local], conversions, options, work);

  const ready = new Set([...converted, ...kept].map(({ to }) => foldName(to)));
  const isReady = ({ to }: Conversion) => ready.has(foldName(placed(to)));
  const failed = plans.filter(({ conversions }) => !conversions.every(isReady));
  return {
    files: withOutputs(files, wanted.filter(isReady)),
    converted,
    failed: new Set(failed.map(({ set }) => set.id)),
    problems: [
      ...notes,
      ...plans.flatMap((plan) => plan.problems),
      ...problems,
      ...failed.map(({ set, conversions }) =>
        withoutMaterial(
          set,
          conversions.filter((one) => !isReady(one)),
        ),
      ),
    ],
  };
}

function unconverted(file: string): Problem {
  const message =
    'These maps are a PBR export. Add --convert to make textures and a material of it.';
  return { code: 'pbr-export', severity: 'info', file, message };
}
