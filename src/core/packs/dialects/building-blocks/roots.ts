import type { Project } from '../../../context/project';
import { folderOf, foldersAbove, joinPath, nameOf, resolvePath } from '../../../files/path';
import type { PackDocument } from '../../document';

const SERVED_FOLDERS = ['public', 'static', 'resources/public'];
/** Enough to tell the candidates apart, and no burden in a manifest of thousands. */
const SAMPLE_SIZE = 200;

export const WEB_ROOT = 'Web root';

/** The folder that a web game is served from: as set, or else the one that has most of its files. */
export async function webRoot(
  path: string,
  document: PackDocument,
  project: Project,
): Promise<string[]> {
  const { webRoot: setting } = project.settings;
  if (setting !== undefined) return [resolvePath('', setting) ?? ''];
  const above = foldersAbove(path);
  const served = above.flatMap((folder) => SERVED_FOLDERS.map((name) => joinPath(folder, name)));
  const usual = above.find((folder) => SERVED_FOLDERS.includes(nameOf(folder))) ?? folderOf(path);
  return [(await fullestOf([...above, ...served], document, project)) ?? usual];
}

/** The first of the folders that hold the most of a pack's files, unless none holds any. */
export async function fullestOf(
  folders: readonly string[],
  { assets }: PackDocument,
  { index }: Project,
): Promise<string | undefined> {
  const names = assets.flatMap(({ files }) => files);
  const step = Math.ceil(names.length / SAMPLE_SIZE);
  const sample = names.filter((_, at) => at % step === 0);
  let fullest: { folder?: string; count: number } = { count: 0 };
  for (const folder of folders) {
    let count = 0;
    for (const { text } of sample) {
      const path = resolvePath(folder, text);
      if (path !== undefined && (await index.find(path).catch(() => undefined))) count++;
    }
    if (count > fullest.count) fullest = { folder, count };
    if (count === sample.length) break;
  }
  return fullest.folder;
}
