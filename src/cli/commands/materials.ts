import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { hasErrors, type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { type Change, keptExisting } from '../../core/files/changes';
import { foldName, relativePath } from '../../core/files/path';
import { UNSAVED } from '../../core/files/save';
import { writeText } from '../../core/files/text-file';
import { planSetConversions, withOutputs } from '../../core/materials/generate/conversions';
import {
  chooseSets,
  filesOf,
  type MaterialFile,
  planMaterials,
} from '../../core/materials/generate/plan';
import { findTextureSets, type TextureSet } from '../../core/materials/generate/texture-sets';
import { BUILT_IN_TEMPLATES, DEFAULT_TEMPLATE } from '../../core/materials/templates/built-in';
import { builtInTemplate, templateFromFile } from '../../core/materials/templates/load';
import type { Template } from '../../core/materials/templates/template';
import { isPaa, isSourceImage } from '../../core/textures/image-files';
import { DEFAULT_SPECULAR, pbrConversions, type PbrOptions } from '../../core/textures/pbr/recipes';
import { findPbrSets, stemOf } from '../../core/textures/pbr/sets';
import {
  convertFiles,
  type ConvertOptions,
  describeConverted,
  normalsOption,
  resizeOption,
} from '../convert-files';
import { prefixOption, withPrefixes } from '../game-paths';
import {
  type LocalProject,
  openAround,
  openForEditing,
  readArgument,
  recoveriesIn,
} from '../local-project';
import { collect, dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';

const specularBaseOption = () =>
  new Option(
    '--specular-base <0..1>',
    `a PBR set's specular strength where it is not metal (default: ${DEFAULT_SPECULAR.specularBase})`,
  ).argParser(fraction);

const specularMetalOption = () =>
  new Option(
    '--specular-metal <0..1>',
    `what metal adds to that (default: ${DEFAULT_SPECULAR.specularMetal})`,
  ).argParser(fraction);

function fraction(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}

interface SetOptions extends ConvertOptions, PbrOptions {
  readonly convert?: boolean;
  readonly set?: readonly string[];
}

/** The `--convert` step of `materials`. Its `files` are those to generate materials from. */
async function convertSets(
  local: LocalProject,
  { folder, files, template }: { folder: string; files: readonly string[]; template: Template },
  options: SetOptions,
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

const BUILT_IN_NAMES = BUILT_IN_TEMPLATES.map(({ name }) => name).join(', ');

const command = projectCommand(
  'materials',
  'write an RVMAT for each texture set in a folder',
  'my_mod/data --template super-metal --prefix my_mod/data',
)
  .argument('<dir>', 'a folder of textures, searched with the folders in it')
  .option(
    '--template <name|file>',
    `a .rvmat_template, or one of: ${BUILT_IN_NAMES}`,
    DEFAULT_TEMPLATE,
  )
  .addOption(prefixOption('<dir>'))
  .option('--set <name>', 'only this set, whether or not it exists (repeatable)', collect)
  .option(
    '--no-ensure-exists',
    'name the first candidate of each placeholder, even if it is absent',
  )
  .option('--damage', "add _damage and _destruct variants, for the template's game")
  .option('--convert', "first make PAA files of the sets' images, and of PBR exports")
  .addOption(normalsOption())
  .addOption(resizeOption())
  .addOption(specularBaseOption())
  .addOption(specularMetalOption())
  .option('--out <dir>', 'write here, not beside the textures')
  .addOption(overwriteOption())
  .addOption(dryRunOption());

type Options = ReturnType<typeof command.opts>;

export const materialsCommand = command.action((input, options) =>
  report(options, { materials: [], converted: [] }, (work) => generate(input, options, work)),
);

async function generate(input: string, options: Options, work: Work) {
  const local = await openForEditing(input, options, { alone: options.out === undefined });
  const folder = await local.findFolder(input);
  const project = await withPrefixes(local, options, folder);
  const template = await chooseTemplate(local, options.template);
  const walk = await project.index.walkFoldersOnce(folder);
  const images = await convertSets(local, { folder, files: walk.files, template }, options, work);
  const { converted, lines } = describeConverted(images.converted);
  const found = findTextureSets(images.files, template);
  const sets = chooseSets(found, template, { folder, names: options.set });
  await local.guard.protect(
    project.fs,
    walk.files.filter((file) => isPaa(file) || isSourceImage(file)),
  );
  const plan = await planMaterials(project, sets, { ...options, template }, work);
  const { materials, problems } = await writeMaterials(local, folder, filesOf(plan.materials), {
    ...options,
    unsaved: converted.length > 0 && !options.dryRun ? UNSAVED.rest : UNSAVED.all,
  });

  const unused = options.set ? [] : found.filter((set) => !sets.includes(set));
  const verb = options.dryRun ? 'Would write' : 'Wrote';
  const written = materials.filter((material) => material.written);
  return {
    fields: { materials, converted },
    problems: [
      ...local.problems,
      ...template.problems,
      ...walk.problems,
      ...images.problems,
      ...(sets.length === 0 ? [noSets(folder, found)] : []),
      ...plan.problems,
      ...plan.materials.flatMap((material) => material.problems),
      ...problems,
    ],
    lines: [
      ...lines,
      ...written.map(({ file }) => file),
      ...unused.map(({ id }) => `Skipped ${id}: the template takes none of its maps.`),
      `${verb} ${count(written.length, 'material')}.`,
    ],
  };
}

async function chooseTemplate(local: LocalProject, name: string) {
  const builtIn = builtInTemplate(name);
  if (builtIn) return builtIn;
  if (existsSync(name)) return templateFromFile(await readArgument(local, name));
  const message = `"${name}" is neither a file nor a built-in template. Those are: ${BUILT_IN_NAMES}.`;
  throw new ProblemError('missing-file', message, { file: local.pathFromRoot(name) });
}

function noSets(folder: string, found: readonly TextureSet[]): Problem {
  const message =
    found.length > 0
      ? 'No texture set here has a map that the template takes. Name one with --set to generate it anyway.'
      : 'No texture set was found. A set is images named like crate_nohq.paa and crate_smdi.paa.';
  return { code: 'no-sets', severity: 'warning', file: folder, message };
}

interface WriteOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly dryRun?: boolean;
  /** One of `UNSAVED`. */
  readonly unsaved: string;
}

/** Writes materials beside their textures or, laid out as they are in `folder`, under `--out`. */
async function writeMaterials(
  local: LocalProject,
  folder: string,
  files: readonly MaterialFile[],
  { out, overwrite, dryRun, unsaved }: WriteOptions,
) {
  const target = out === undefined ? local : await openAround(resolve(out));
  const fromRoot = (path: string) => local.pathFromRoot(join(target.disk.root, path));
  const materials = [];
  const changes: Change[] = [];
  const problems: Problem[] = [];
  for (const { set, text, file: beside } of files) {
    const wanted =
      out === undefined ? beside : target.pathOf(join(out, relativePath(folder, beside)));
    const existing = await target.project.index.findFile(wanted);
    const path = existing ?? wanted;
    const written = existing === undefined || overwrite === true;
    if (written) changes.push(writeText(path, text));
    else problems.push(keptExisting(path));
    materials.push({ set, file: fromRoot(path), text, written });
  }
  const saving = target.apply(changes, { dryRun, unsaved, madeFrom: local });
  problems.push(...(await saving.catch((error: unknown) => [toProblem(error, '')])));
  return {
    materials: hasErrors(problems) ? materials.map((m) => ({ ...m, written: false })) : materials,
    problems: [
      ...(target === local ? [] : recoveriesIn(target, local)),
      ...problems.map((problem) => ({ ...problem, file: fromRoot(problem.file) })),
    ],
  };
}
