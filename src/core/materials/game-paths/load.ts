import { getOrCreate } from '../../base/collections';
import { bundledFiles, isBundleRecord } from '../../context/bundled';
import { gitIgnored, isGitIgnore } from '../../context/git-ignored';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import type { FileIndex, Walk } from '../../files/file-index';
import { folderOf, foldersAbove, foldName } from '../../files/path';
import { declaredRoots, HEMTT_SETTINGS } from './declared-roots';
import { foldGamePath, modOf, prefixFromName, startsWithGamePath } from './game-path';
import { Inference } from './inference';
import { isPrefixFile } from './prefix-file';
import { GamePaths } from './resolve';

interface Loaded {
  readonly paths: GamePaths;
  readonly inference: Inference;
  readonly inferred: readonly Root[];
}

const loaded = new WeakMap<Walk, Map<string, Promise<Loaded>>>();
const latestOf = new WeakMap<FileIndex, Promise<Loaded>>();

/**
 * The project's roots, and the game paths that follow from them. Cheap to call for every file: the
 * result is kept until the index forgets something, as it must when `outdatesRoots` says so.
 */
export async function loadGamePaths(project: Project): Promise<GamePaths> {
  return (await load(project)).paths;
}

/** Whether these files, which were edited, now show other roots than those that were loaded. */
export async function outdatesRoots(project: Project, edited: readonly string[]): Promise<boolean> {
  const statesRoots = (path: string) =>
    isPrefixFile(path) ||
    isGitIgnore(path) ||
    isBundleRecord(path) ||
    foldName(path).endsWith(HEMTT_SETTINGS);
  if (edited.some(statesRoots)) return true;
  const latest = latestOf.get(project.index);
  if (!latest || edited.length === 0) return false;
  const { inference, inferred } = await latest;
  return (await inference.reread(project, edited)) && !sameRoots(inferred, inference.roots());
}

export function sameRoots(a: readonly Root[], b: readonly Root[]): boolean {
  const keyOf = (roots: readonly Root[]) =>
    JSON.stringify(
      roots.map(({ folder, kind, value, standing }) => [folder, kind, value, standing]).sort(),
    );
  return keyOf(a) === keyOf(b);
}

async function load(project: Project): Promise<Loaded> {
  const walk = await project.index.walk();
  const variants = getOrCreate(loaded, walk, () => new Map());
  const key = JSON.stringify([project.name, project.prefixes, project.focus]);
  // Only the latest is kept, since typing a prefix makes a new one for each letter.
  if (!variants.has(key)) variants.clear();
  const loading = getOrCreate(variants, key, () => survey(project, walk.files));
  latestOf.set(project.index, loading);
  return loading;
}

async function survey(project: Project, own: readonly string[]): Promise<Loaded> {
  const ignored = new Map<string, string>();
  for (const file of await gitIgnored(project, own)) ignored.set(file, 'in .gitignore');
  const bundled = await bundledFiles(project);
  for (const file of own) if (bundled.has(file)) ignored.set(file, 'written by bundle');
  const kept = own.filter((file) => !ignored.has(file));
  const isOwn = new Set(own);
  const mounted = (await project.index.walkWithMounts()).files.filter((file) => !isOwn.has(file));
  const { roots: found, problems, addons, packed } = await declaredRoots(project, kept);
  const stated = [...found, ...(project.prefixes ?? [])];

  // Nothing is inferred beneath a root that is stated.
  const firm = stated.filter(({ standing }) => standing !== 'assumed');
  const taken = new Set(firm.map(({ folder }) => folder));
  const byFolder = new Map<string, boolean>();
  const isFree = (folder: string) =>
    getOrCreate(
      byFolder,
      folder,
      () => ![folder, ...foldersAbove(folder)].some((each) => taken.has(each)),
    );
  const mountedMods = new Set(mounted.map((file) => modOf(foldGamePath(file))));
  const inference = await Inference.of(project, {
    files: kept.filter((file) => isFree(folderOf(file))),
    addons: new Set([...addons].filter(isFree)),
    isAccountedFor: (written) =>
      mountedMods.has(modOf(foldGamePath(written))) ||
      firm.some(({ value }) => value !== '' && startsWithGamePath(written, value)),
  });

  const inferred = inference.roots();
  const evidence = 'from the folder’s name';
  const byName: Root = {
    folder: '',
    kind: 'prefix',
    value: prefixFromName(project.name),
    standing: 'assumed',
    evidence,
  };
  const roots = [...stated, ...inferred, byName];
  const files = kept.concat(packed);
  const paths = new GamePaths({ roots, problems, files, packed, ignored, mounted, addons });
  return { paths, inference, inferred };
}
