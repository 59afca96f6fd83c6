import { groupBy } from '../base/collections';
import type { Problem } from '../base/problem';
import { folderOf, foldName, nameOf, withFolders } from '../files/path';

/** Among these files and their folders, the neighbours whose names differ only in case or Unicode form. */
export function nameClashes(files: readonly string[]): Problem[] {
  return [...groupBy(withFolders(files), foldName).values()]
    .filter((twins) => twins.length > 1)
    .flatMap((twins) => [...groupBy(twins.sort(), folderOf).values()])
    .flatMap(([first = '', ...others]) => others.map((file) => clash(file, first)));
}

function clash(file: string, twin: string): Problem {
  const difference = file.normalize() === twin.normalize() ? 'Unicode form' : 'letter case';
  const message = `"${nameOf(file)}" and "${nameOf(twin)}" differ only in ${difference}, so some disks and games take them for one. Rename one of them.`;
  return { code: 'name-clash', severity: 'warning', file, message, target: twin };
}
