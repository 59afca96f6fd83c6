import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { InvalidArgumentError } from '@commander-js/extra-typings';
import { hasErrors, type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import type { ChoicesBySet } from '../../core/context/set-choices';
import { archiveFormatOf, unpackedPathOf } from '../../core/files/archives/registry';
import { type Change, keptExisting } from '../../core/files/changes';
import { relativePath } from '../../core/files/path';
import { UNSAVED } from '../../core/files/save';
import { writeText } from '../../core/files/text-file';
import {
  chooseSets,
  filesOf,
  type MaterialFile,
  planMaterials,
} from '../../core/materials/generate/plan';
import { loadNamedTemplate, loadSetTemplates } from '../../core/materials/generate/set-templates';
import { findTextureSets, type TextureSet } from '../../core/materials/generate/texture-sets';
import { BUILT_IN_TEMPLATES, DEFAULT_TEMPLATE } from '../../core/materials/templates/built-in';
import { builtInTemplate, templateFromFile } from '../../core/materials/templates/load';
import { isTextureFile } from '../../core/textures/image-files';
import { DEFAULT_SPECULAR, withChoices } from '../../core/textures/pbr/recipes';
import { describeConverted, normalsOption, resizeOption } from '../convert-files';
import { convertSets } from '../convert-sets';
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
import { findRoot, isFolder } from '../root';

function fraction(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}

const BUILT_IN_NAMES = BUILT_IN_TEMPLATES.map(({ name }) => name).join(', ');

const command = projectCommand(
  'materials',
  'write an RVMAT for each texture set in a folder',
  'my_mod/data --template super-metal --prefix my_mod/data',
)
  .argument('<dir>', 'a folder or a zip of textures, searched with the folders in it')
  .option(
    '--template <name|file>',
    `a .rvmat_template, or one of: ${BUILT_IN_NAMES} (default: each set's own, or ${DEFAULT_TEMPLATE})`,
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
  .option(
    '--specular-base <0..1>',
    `a PBR set's specular strength where it is not metal (default: ${DEFAULT_SPECULAR.specularBase})`,
    fraction,
  )
  .option(
    '--specular-metal <0..1>',
    `what metal adds to that (default: ${DEFAULT_SPECULAR.specularMetal})`,
    fraction,
  )
  .option('--out <dir>', 'write here, not beside the textures')
  .addOption(overwriteOption())
  .addOption(dryRunOption());

type Options = ReturnType<typeof command.opts>;

export const materialsCommand = command.action((input, options) =>
  report(options, { materials: [], converted: [] }, (work) => generate(input, options, work)),
);

async function generate(input: string, options: Options, work: Work) {
  const { local, folder, walk } = await openInput(input, options);
  const project = await withPrefixes(local, options, folder);
  const choices = choicesUnder(options, project.settings.sets);
  const template = await chooseTemplate(local, options.template);
  const templates = await loadSetTemplates(project, choices, template);
  const conversion = withChoices(
    { ...options, isOpenGl: () => options.normals === 'opengl' },
    choices,
  );
  const { files } = walk;
  const images = await convertSets(local, { folder, files, templates, conversion }, options, work);
  const { converted, lines } = describeConverted(images.converted);
  const found = findTextureSets(images.files, templates);
  const chosen = chooseSets(found, templates.templateOf, { folder, names: options.set });
  const sets = chosen.filter((set) => !images.failed.has(set.id) && !templates.isLost(set));
  await local.guard.protect(project.fs, files.filter(isTextureFile));
  const { templateOf } = templates;
  const plan = await planMaterials(project, sets, { ...options, template, templateOf }, work);
  const { materials, problems } = await writeMaterials(local, folder, filesOf(plan.materials), {
    ...options,
    unsaved: converted.length > 0 && !options.dryRun ? UNSAVED.rest : UNSAVED.all,
  });

  const unused = options.set
    ? []
    : found.filter((set) => !chosen.includes(set) && !images.failed.has(set.id));
  const verb = options.dryRun ? 'Would write' : 'Wrote';
  const written = materials.filter((material) => material.written);
  return {
    fields: { materials, converted },
    problems: [
      ...local.problems,
      ...templates.problems,
      ...walk.problems,
      ...images.problems,
      ...(chosen.length + images.failed.size === 0 ? [noSets(folder, found)] : []),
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

/** A zip is laid under the folder that it would be unpacked into, which then takes the results. */
async function openInput(input: string, options: Options) {
  const how = { alone: options.out === undefined };
  if (!archiveFormatOf(input) || !existsSync(input) || isFolder(input)) {
    const local = await openForEditing(input, options, how);
    const folder = await local.findFolder(input);
    return { local, folder, walk: await local.project.index.walkFoldersOnce(folder) };
  }
  const unpacked = unpackedPathOf(input);
  const at = relative(options.root ?? findRoot(resolve(input)), unpacked);
  const mount = [...(options.mount ?? []), `${at}=${input}`];
  const local = await openForEditing(input, { ...options, mount }, how);
  const folder = await local.findFolder(unpacked);
  return { local, folder, walk: await local.project.index.walkWithMounts(folder) };
}

/** The sets' choices, without those that a flag overrules. */
function choicesUnder(flags: Options, sets: ChoicesBySet = {}): ChoicesBySet {
  const kept = Object.entries(sets).map(([key, own]) => {
    const entries = Object.entries(own).filter(([choice]) => !(choice in flags));
    return [key, Object.fromEntries(entries)] as const;
  });
  return Object.fromEntries(kept);
}

async function chooseTemplate(local: LocalProject, name: string | undefined) {
  const { project } = local;
  if (name === undefined)
    return loadNamedTemplate(project, project.settings.template ?? DEFAULT_TEMPLATE);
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
