// Which folders become PBOs, and what else goes into the mod's folder.
import { compareText, groupBy } from '../base/collections';
import { type Problem, ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import {
  folderOf,
  foldersAbove,
  foldName,
  isInside,
  joinPath,
  nameOf,
  relativePath,
  segmentsOf,
} from '../files/path';
import { readTextFile } from '../files/text-file';
import { isAddonsFolder } from '../materials/game-paths/declared-roots';
import { foldGamePath, joinGamePath } from '../materials/game-paths/game-path';
import { assumedPrefixProblem } from '../materials/game-paths/prefixes';
import type { GamePaths } from '../materials/game-paths/resolve';
import { type Hemtt, including } from './hemtt';

/** A folder that becomes one PBO. */
export interface Addon {
  readonly folder: string;
  /** Empty for a mission, which the game gives its place. */
  readonly prefix: string;
  /** From the mod's folder. */
  readonly pbo: string;
}

export interface Layout {
  readonly addons: readonly Addon[];
  readonly isMission: boolean;
  readonly problems: readonly Problem[];
}

/** A file that is copied into the mod's folder. */
export interface Extra {
  readonly path: string;
  readonly to: string;
}

const GAME_FILE = /\.(paa|p3d|rvmat|rtm|wrp|wss|sqf|edds|layout|imageset)$/i;
const ALWAYS_COPIED = ['mod.cpp', 'meta.cpp', 'LICENSE', 'logo_ca.paa', 'logo_co.paa'];

/** `files` are those below `folder` that may be packed. */
export function layoutOf(
  { name }: Project,
  paths: GamePaths,
  folder: string,
  files: readonly string[],
  hemtt: Hemtt | undefined,
): Layout {
  const { roots, addons: withConfig } = paths.survey;
  const occupied = new Set(files.flatMap(foldersAbove).filter((each) => isInside(folder, each)));
  const isSource = (each: string) => occupied.has(each) && !paths.isStub(joinPath(each, 'any'));
  const missions = roots
    .flatMap((root) => (root.kind === 'mission' ? root.folder : []))
    .filter(isSource);
  const declared = roots.flatMap((root) =>
    root.kind === 'prefix' && (root.file ?? root.isGiven) ? root.folder : [],
  );
  const isInMission = (each: string) =>
    missions.includes(folder) && !withConfig.has(folder) && isInside(folder, each);
  const marked = [...new Set([...withConfig, ...declared])].filter(
    (each) => isSource(each) && !isInMission(each),
  );

  // A prefix that the person gave makes no addon of a folder that holds some.
  const isAround = (each: string) =>
    !withConfig.has(each) &&
    !paths.prefixOf(each).file &&
    [...missions, ...marked].some((inner) => inner !== each && isInside(each, inner));
  const all = withOwnPrefix(
    paths,
    marked.filter((each) => !isAround(each)),
  );
  const listed = listedFolders(paths, marked, occupied, hemtt);
  // Templates and tools lie beside a mod's `addons`, but a tool may have such a folder too.
  const beside = all.filter(
    (each) => !listed.some((one) => isInside(one, each) || isInside(each, one)),
  );
  const folders = listed.length >= (hemtt ? 1 : Math.max(1, beside.length)) ? listed : all;
  const isMission = folders.length === 0;
  const chosen = (isMission ? outermost(missions) : folders).sort(compareText);
  if (chosen.length === 0) {
    const message =
      'There is nothing to build here: no folder has a config.cpp, a prefix file or a mission.sqm.';
    throw new ProblemError('no-addons', message, { file: folder });
  }

  const addons = chosen.map((each): Addon => {
    if (isMission) return { folder: each, prefix: '', pbo: `${nameOf(each) || name}.pbo` };
    const prefix = paths.gamePathOfFolder(each) || name;
    return {
      folder: each,
      prefix,
      pbo: pboOf(each, nameOf(each || prefix.replaceAll('\\', '/')), hemtt),
    };
  });
  const isApart = (each: string) =>
    !chosen.some((addon) => isInside(addon, each) || isInside(each, addon));
  const withAssets = files
    .filter((file) => GAME_FILE.test(file) && !paths.isStub(file))
    .flatMap(foldersAbove);
  const passedOver = outermost(
    [...marked, ...missions, ...(hemtt ? [] : withAssets)].filter(isApart),
  ).map((file): Problem => {
    const message = 'This folder is not built, since it is not among the mod’s addons.';
    return { code: 'left-out', severity: 'info', file, message };
  });
  const assumed = (isMission ? [] : chosen)
    .map((each) => paths.prefixOf(each))
    .filter(({ standing, value }) => standing === 'assumed' && value !== '');
  return {
    addons: withDistinctNames(addons, hemtt),
    isMission,
    problems: [...passedOver, ...assumed.slice(0, 1).map(assumedPrefixProblem)],
  };
}

/** Each folder in a mod's `addons` and `optionals`, with or without a config. */
function listedFolders(
  { survey }: GamePaths,
  marked: readonly string[],
  occupied: ReadonlySet<string>,
  hemtt: Hemtt | undefined,
): string[] {
  const isList = (each: string) =>
    isAddonsFolder(nameOf(each)) &&
    (hemtt
      ? folderOf(each) === hemtt.folder
      : ![each, ...foldersAbove(each)].some((above) => survey.addons.has(above)));
  const lists = new Set(marked.flatMap(foldersAbove).filter(isList));
  const depth = Math.min(...[...lists].map((each) => segmentsOf(each).length));
  const inUse = new Set(survey.files.flatMap(foldersAbove));
  return [...occupied].filter(
    (each) => lists.has(folderOf(each)) && segmentsOf(each).length === depth + 1 && inUse.has(each),
  );
}

/** A folder inside an addon is packed with it, unless that would give it another game path. */
function withOwnPrefix(paths: GamePaths, folders: readonly string[]): string[] {
  return folders.filter((folder) => {
    const outer = foldersAbove(folder).find((above) => folders.includes(above));
    if (outer === undefined) return true;
    const implied = joinGamePath(paths.gamePathOfFolder(outer), relativePath(outer, folder));
    return foldGamePath(implied) !== foldGamePath(paths.gamePathOfFolder(folder));
  });
}

function outermost(folders: readonly string[]): string[] {
  const all = new Set(folders);
  return [...all].filter((each) => !foldersAbove(each).some((above) => all.has(above)));
}

/** In lower case, which servers on Linux need. An optional addon is a small mod of its own. */
function pboOf(folder: string, name: string, hemtt: Hemtt | undefined): string {
  const stem = (hemtt?.prefix ? `${hemtt.prefix}_${name}` : name)
    .toLowerCase()
    .replace(/[^\p{L}\d_.-]+/gu, '_');
  const isOptional = foldName(nameOf(folderOf(folder))) === 'optionals';
  return `${isOptional ? `optionals/@${stem}/` : ''}addons/${stem}.pbo`;
}

/** Folders of one name, such as two called `data`, go by their prefixes instead. */
function withDistinctNames(addons: readonly Addon[], hemtt: Hemtt | undefined): Addon[] {
  const byPbo = groupBy(addons, ({ pbo }) => pbo);
  return addons.map((addon) =>
    byPbo.get(addon.pbo)?.length === 1 || addon.prefix === ''
      ? addon
      : { ...addon, pbo: pboOf(addon.folder, addon.prefix, hemtt) },
  );
}

/** The mod's own files: `mod.cpp`, the pictures that it names, and what HEMTT's settings include. */
export async function extrasOf(
  { fs }: Project,
  { addons, isMission }: Layout,
  files: readonly string[],
  hemtt: Hemtt | undefined,
): Promise<Extra[]> {
  if (isMission) return [];
  const holdsAll = (folder: string) => addons.every((addon) => isInside(folder, addon.folder));
  const modFile = files
    .filter((file) => foldName(nameOf(file)) === 'mod.cpp' && holdsAll(folderOf(file)))
    .sort((a, b) => b.length - a.length)[0];
  const [first = ''] = addons.map((addon) => addon.folder);
  const top = [first, ...foldersAbove(first)].find(
    (each) => holdsAll(each) && !isAddonsFolder(nameOf(each)),
  );
  const base = hemtt?.folder ?? (modFile === undefined ? (top ?? '') : folderOf(modFile));

  const text = modFile === undefined ? '' : (await readTextFile(fs, modFile)).text;
  const pictures = new Set(
    Array.from(text.matchAll(/[^"\r\n]+\.(paa|edds)(?=")/gi), ([name]) => foldGamePath(name)),
  );
  const isIncluded = including([...ALWAYS_COPIED, ...(hemtt?.files.include ?? [])]);
  return files
    .filter((path) => isInside(base, path))
    .map((path) => ({ path, to: relativePath(base, path) }))
    .filter(({ to }) => isIncluded(to) || pictures.has(foldGamePath(to)));
}
