import { dirname, resolve } from 'node:path';
import { liesInside, realPathOf } from '../platform/node/disk';

/** The nearest folder that holds both `root` and `path`, if `path` lies outside `root`. */
export function rootAround(root: string, path: string): string | undefined {
  const outsider = realPathOf(resolve(path));
  let folder = root;
  while (!liesInside(folder, outsider) && dirname(folder) !== folder) folder = dirname(folder);
  return folder === root ? undefined : folder;
}
