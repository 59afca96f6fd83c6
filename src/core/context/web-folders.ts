// Where web games are served from, going by the names of files and folders.
import { commonPrefixLength } from '../base/collections';
import type { FileFinder } from '../files/file-finder';
import { foldersAbove, foldName, joinPath, nameOf, segmentsOf } from '../files/path';

/** Bundlers copy these folders to the root of the site. */
const SERVED_FOLDERS = ['public', 'static', 'resources/public'];
/** Phaser Editor puts an empty file of this name into the web root. */
export const ROOT_MARK = 'publicroot';
export const PAGE = 'index.html';

export function isServedFolder(folder: string): boolean {
  return SERVED_FOLDERS.includes(foldName(nameOf(folder)));
}

/** What shows that a folder is served: the name of a file in it, or its own. */
export async function signOfServing(
  index: FileFinder,
  folder: string,
): Promise<string | undefined> {
  const file = await index.firstIn(folder, [ROOT_MARK, PAGE]).catch(() => undefined);
  return file === undefined
    ? isServedFolder(folder)
      ? `${nameOf(folder)}/`
      : undefined
    : nameOf(file);
}

/** The folders that a file's URLs are likeliest to run from: those above it, and those they serve. */
export function usualWebRoots(path: string): string[] {
  const above = foldersAbove(path);
  const served = above.flatMap((folder) => SERVED_FOLDERS.map((name) => joinPath(folder, name)));
  return [...new Set([...above, ...served])];
}

/** The folders from which `path` leads to a file. One above the root is found by the root's name. */
export async function foldersThatFit(
  { index, name }: { readonly index: FileFinder; readonly name: string },
  path: string,
): Promise<string[]> {
  const [wanted, depth] = [`/${foldName(path)}`, segmentsOf(path).length];
  return (await index.named(nameOf(path))).flatMap((file) => {
    if (`/${foldName(file)}`.endsWith(wanted)) return segmentsOf(file).slice(0, -depth).join('/');
    if (!wanted.endsWith(foldName(`/${name}/${file}`))) return [];
    return `/${segmentsOf(path).slice(0, -segmentsOf(file).length).join('/')}`;
  });
}

/** How many folders, from the root down, two paths share. */
export function sharedDepth(a: string, b: string): number {
  return commonPrefixLength(segmentsOf(a), segmentsOf(b));
}
