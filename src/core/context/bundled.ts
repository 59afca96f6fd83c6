import { recordedFiles, recordName } from '../files/output-folder';
import { folderOf, isInside, nameOf } from '../files/path';
import type { Project } from './project';

export function isBundleRecord(path: string): boolean {
  return nameOf(path) === recordName({ command: 'bundle' });
}

/** The files that earlier bundles wrote. A bundle in the folder that was opened or named is exempt. */
export async function bundledFiles({ fs, index, focus = '' }: Project): Promise<Set<string>> {
  const records = (await index.walk()).files.filter(
    (file) => isBundleRecord(file) && !isInside(folderOf(file), focus),
  );
  const lists = records.map((record) => recordedFiles(fs, record).catch(() => []));
  return new Set((await Promise.all(lists)).flat());
}
