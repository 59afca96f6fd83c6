import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SETTINGS_FILE } from '../core/context/settings';
import { foldName } from '../core/files/path';
import { liesInside, realPathOf } from '../platform/node/real-paths';

export function nearestFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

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
