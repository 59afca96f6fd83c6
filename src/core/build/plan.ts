import { append, groupBy } from '../base/collections';
import { distinctProblems, type Problem, ProblemError, toProblem } from '../base/problem';
import { count, examplesOf } from '../base/wording';
import { type Work, yieldToEvents } from '../base/work';
import { inOnePass, type Project } from '../context/project';
import { ignoredBy } from '../context/settings';
import { inParallel } from '../files/in-parallel';
import { recordName } from '../files/output-folder';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  foldName,
  isInside,
  joinPath,
  nameOf,
  relativePath,
} from '../files/path';
import { holdsPrivateKey } from '../files/private-keys';
import type { Game, Scheme } from '../formats/signing/signature';
import { loadGamePaths } from '../materials/game-paths/load';
import { checkAddons, type FileFacts, gameOf } from '../project/addon-checks';
import { type AddonPlan, planAddon, type Setting } from './addon';
import { type SourceFile, statSource } from './contents';
import { type Hemtt, readHemtt } from './hemtt';
import { planImages } from './images';
import { type Extra, extrasOf, layoutOf } from './layout';

export const COMMAND = 'build';

/** Said once with every build. */
export const CAVEAT =
  'A build checks only configs and materials, so check the project for faults in the rest. Models, animations and terrains are packed as they are, since only Bohemia’s Binarize converts them. No build by Packwright has been tried in the games.';

export interface BuildOptions {
  /** The folder in the project to build. By default, all of it. */
  readonly folder?: string;
  /** By default, the one that the project shows. */
  readonly game?: Game;
  /** False keeps configs and materials as text. */
  readonly binarize?: boolean;
  /** The project paths that the build writes to, where it writes into the project. */
  readonly outputs?: readonly string[];
}

export interface BuildPlan extends Scheme {
  /** The mod's folder, such as `@my_mod`. */
  readonly name: string;
  /** What a new key for this release would be called. */
  readonly authority: string;
  /** False where the project's settings ask for no signatures. */
  readonly wantsSigning: boolean;
  readonly isMission: boolean;
  readonly addons: readonly AddonPlan[];
  readonly extras: readonly (Extra & SourceFile)[];
  /** The models, animations and terrains that Binarize has not converted. */
  readonly unbinarised: readonly string[];
  /** An error among them stops the build. */
  readonly problems: readonly Problem[];
}

/** The project's own files, and the folders among them that builds write to. */
export async function sourcesOf({ index }: Project, { outputs = [], folder = '' }: BuildOptions) {
  const walk = await index.walk();
  const earlier = walk.files
    .filter((file) => nameOf(file) === recordName({ command: COMMAND }))
    .map(folderOf)
    .filter((each) => !isInside(each, folder));
  const all = new Set([...outputs, ...earlier.flatMap((each) => [each, `${each}.zip`])]);
  const written = [...all].filter((each) => walk.files.some((file) => isInside(each, file)));
  const files = walk.files.filter((file) => !written.some((each) => isInside(each, file)));
  return { ...walk, files, written };
}

/** Reads and checks a mod, and says what its build would hold. It writes nothing. */
export async function planBuild(
  project: Project,
  options: BuildOptions & Work = {},
): Promise<BuildPlan> {
  const { folder = '', signal } = options;
  const paths = await loadGamePaths(project);
  assertApart(paths.survey.addons, options);
  const sources = await sourcesOf(project, options);
  const hemtt = await readHemtt(project, folder);
  const layout = layoutOf(
    project,
    paths,
    folder,
    sources.files.filter((file) => isInside(folder, file)),
    hemtt,
  );
  const byFolder = new Map(layout.addons.map((addon) => [addon.folder, addon]));
  assertApart(byFolder.keys(), options);
  const addonOf = (path: string) =>
    byFolder.get(foldersAbove(path).find((each) => byFolder.has(each)) ?? '/');

  // A folder that cannot be listed would be missing from its PBO.
  const problems = [
    ...layout.problems,
    ...sources.problems.filter(({ file }) => addonOf(joinPath(file, 'any'))),
  ];
  const statAll = async (some: readonly string[]) => {
    const found = new Map<string, SourceFile>();
    await inParallel(some, async (path) => {
      await yieldToEvents(signal);
      found.set(path, await statSource(project, path).catch(failingAt(path)));
    });
    return some.flatMap((path) => found.get(path) ?? []);
  };
  const files = await statAll(sources.files.filter(addonOf));
  const images = await planImages(project, files, options);
  const setting: Setting = {
    ...options,
    project: inOnePass(images.project),
    images,
    hemtt,
    isMission: layout.isMission,
  };
  const byAddon = groupBy(files, ({ path }) => addonOf(path));
  const planned = [];
  for (const addon of layout.addons) {
    const leftOut = [
      ...sources.skipped.map((path) => ({ path, reason: 'A tool’s folder' })),
      ...sources.written.map((path) => ({ path, reason: 'The output of a build' })),
      ...[...byFolder.keys()].map((path) => ({ path, reason: 'An addon of its own' })),
    ].filter(({ path }) => addonOf(path) === addon);
    planned.push(await planAddon(addon, byAddon.get(addon) ?? [], leftOut, setting));
  }

  const facts = planned.flatMap((each) => each.facts);
  const game = options.game ?? gameOf(paths, facts);
  const addons = planned.map(({ plan }) => withProduct(plan, game));
  const unbinarised = planned.flatMap((each) => each.unbinarised);
  append(
    problems,
    planned.flatMap((each) => each.problems),
  );
  append(problems, checkAddons(paths, facts, game));
  // An addon that is built alone may name the files of the others.
  const own = new Set((await project.index.walk()).files.filter((file) => isInside(folder, file)));
  const needs = planned
    .flatMap((each) => each.needs)
    .filter(({ path }) => own.has(path) && !paths.isStub(path));
  append(problems, unpacked(needs, addons));
  problems.push(
    ...paths.survey.problems.filter(({ file }) => addonOf(file)),
    ...remarksOn(hemtt, unbinarised),
  );
  if (game === 'dayz' && !layout.isMission) problems.push(...unloadedScripts(addons, facts));

  const extras = [];
  for (const extra of await extrasOf(project, layout, sources.files, hemtt)) {
    const file = await statSource(project, extra.path);
    if (!(await holdsPrivateKey(project.fs, file.path, file.size)))
      extras.push({ ...extra, ...file });
  }
  const isIgnored = ignoredBy(project.settings);
  const name = (
    hemtt?.hemtt.release.folder ??
    hemtt?.prefix ??
    (nameOf(folder) || project.name)
  ).replace(/^@/, '');
  const authority = [hemtt?.signing.authority ?? hemtt?.prefix ?? name, hemtt?.version ?? []]
    .flat()
    .join('_');
  return {
    name: layout.isMission ? name : `@${name}`,
    authority: authority.replace(/[^\w.-]+/g, '_'),
    wantsSigning: !layout.isMission && (hemtt?.hemtt.release.sign ?? true),
    game,
    version: hemtt?.signing.version ?? 3,
    isMission: layout.isMission,
    addons,
    extras,
    unbinarised,
    problems: distinctProblems(problems).filter(
      (each) => each.severity === 'error' || !isIgnored(each),
    ),
  };
}

const failingAt = (path: string) => (error: unknown) => {
  throw ProblemError.from(toProblem(error, path));
};

/** An output among the sources could replace one, and would be packed the next time. */
function assertApart(addons: Iterable<string>, { outputs = [], folder = '' }: BuildOptions): void {
  for (const source of [folder, ...addons]) {
    const file = outputs.find((output) => isInside(output, source));
    if (file === undefined) continue;
    const message = `The output folder holds the sources in ${source || 'the project'}. Choose another, such as a new folder beside them.`;
    throw new ProblemError('exists', message, { file });
  }
}

/** As DayZ Tools write it. */
function withProduct(addon: AddonPlan, game: Game): AddonPlan {
  if (game !== 'dayz' || addon.prefix === '' || addon.properties.has('product')) return addon;
  return { ...addon, properties: new Map([...addon.properties, ['product', 'dayz ugc']]) };
}

function remarksOn(hemtt: Hemtt | undefined, unbinarised: readonly string[]): Problem[] {
  const problems: Problem[] = [];
  const [hook] = hemtt?.hooks ?? [];
  if (hemtt && hook !== undefined) {
    const names = hemtt.hooks.map((each) =>
      relativePath(joinPath(hemtt.folder, '.hemtt/hooks'), each),
    );
    const message = `HEMTT’s hooks are not run, so the build lacks whatever they do: ${examplesOf(names)}.`;
    problems.push({ code: 'unsupported', severity: 'warning', file: hook, message });
  }
  if (unbinarised.length > 0) {
    const message = `${count(unbinarised.length, 'file is', 'files are')} not binarised: ${examplesOf(unbinarised)}`;
    problems.push({ code: 'not-binarised', severity: 'warning', file: '', message });
  }
  return problems;
}

function unpacked(
  needs: readonly { owner: string; path: string }[],
  addons: readonly AddonPlan[],
): Problem[] {
  const files = addons.flatMap((addon) => addon.files);
  const packed = new Set(files.flatMap(({ path, fallback }) => [path, fallback?.path]));
  return needs
    .filter(({ path }) => !packed.has(path))
    .map(({ owner, path: file }) => {
      const message = `${owner} names this file, and it is in no PBO.`;
      const cause = `${owner} names files that are in no PBO.`;
      return { code: 'left-out', severity: 'warning', file, message, cause };
    });
}

function unloadedScripts(addons: readonly AddonPlan[], facts: readonly FileFacts[]): Problem[] {
  const script = addons.flatMap(({ files }) => files).find(({ path }) => extensionOf(path) === 'c');
  const configs = facts.filter(({ path }) => foldName(nameOf(path)).startsWith('config.'));
  // A config that lacks a header has said nothing of its classes.
  if (!script || configs.some((each) => each.facts?.loadsScripts !== false)) return [];
  const message =
    'DayZ loads no script of this mod, since no class in CfgMods has a "class defs" that lists their folders.';
  return [{ code: 'no-patches', severity: 'warning', file: script.path, message }];
}
