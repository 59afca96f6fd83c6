import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SETTINGS_FILE } from '../core/context/settings';
import { isServedFolder, PAGE, signOfServing } from '../core/context/web-folders';
import { FileIndex } from '../core/files/file-index';
import { foldName } from '../core/files/path';
import { Disk } from '../platform/node/disk';
import { liesInside, realPathOf, wayFrom } from '../platform/node/real-paths';

/** How far up to look for a page. One further up is more likely another project's. */
const MAX_LEVELS = 3;
/** These stand at the top of a project. */
const TOPS = ['package.json', '.git', PAGE];

/** The folder above the root that a web game is served from, unless the root is a project's own. */
export async function servedFrom(root: string): Promise<string | undefined> {
  let folder = root;
  for (let level = 0; level < MAX_LEVELS && dirname(folder) !== folder; level++) {
    if (TOPS.some((name) => existsSync(join(folder, name)))) break;
    folder = dirname(folder);
    const sign = await signOfServing(new FileIndex(new Disk(folder)), '');
    if (sign !== undefined || isServedFolder(basename(folder))) return `/${wayFrom(folder, root)}`;
  }
  return undefined;
}

export function nearestFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The nearest folder with settings. Failing that: the input, the current folder or the input's. */
export function findRoot(input: string): string {
  // The input may lie in an archive or a mount, or nowhere.
  const start = nearestFolder(input);
  for (let folder = start; ; folder = dirname(folder)) {
    if (holdsSettings(folder)) return folder;
    if (dirname(folder) === folder) break;
  }
  if (start === input) return input;
  return liesInside(process.cwd(), input) ? process.cwd() : start;
}

function holdsSettings(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => foldName(name) === SETTINGS_FILE);
  } catch {
    // A folder above the project may well be closed to us.
    return false;
  }
}

/** The nearest folder that holds both `root` and `path`, if `path` lies outside `root`. */
export function rootAround(root: string, path: string): string | undefined {
  const outsider = realPathOf(resolve(path));
  let folder = root;
  while (!liesInside(folder, outsider) && dirname(folder) !== folder) folder = dirname(folder);
  return folder === root ? undefined : folder;
}
