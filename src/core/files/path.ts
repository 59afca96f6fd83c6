// Project paths are relative, use `/`, and never leave the root, which is the empty string.
// Names may also run from a folder above the root. That one is written as the way down from it,
// after a slash: `/assets` is the folder in which the root is called `assets`.
import { commonPrefixLength } from '../base/collections';

export function isAboveRoot(folder: string): boolean {
  return folder.startsWith('/');
}

export function describeFolder(folder: string): string {
  return isAboveRoot(folder) ? `the folder above ${folder.slice(1)}` : folder || 'the project root';
}

/** Follows `relative` from `folder`, reading `\` as `/`. Undefined if it leaves the root. */
export function resolvePath(folder: string, relative: string): string | undefined {
  if (isAbsolute(relative)) return undefined;
  if (isAboveRoot(folder)) {
    const [way, path = ''] = [folder.slice(1), resolvePath('', relative)];
    const isBelow = isInside(foldName(way), foldName(path));
    return isBelow ? segmentsOf(path).slice(segmentsOf(way).length).join('/') : undefined;
  }
  const segments = segmentsOf(folder);
  for (const segment of relative.split(/[\\/]/)) {
    if (segment === '..') {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

export function isAbsolute(path: string): boolean {
  return /^([\\/]|[a-z]:[\\/])/i.test(path);
}

/** The path that leads from `folder` to `path`, with `..` where needed. */
export function relativePath(folder: string, path: string): string {
  if (folder === '') return path;
  if (isAboveRoot(folder)) return joinPath(folder.slice(1), path);
  const from = segmentsOf(folder);
  const to = segmentsOf(path);
  const shared = commonPrefixLength(from, to);
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

export function joinPath(...parts: string[]): string {
  return parts.filter((part) => part !== '').join('/');
}

export function segmentsOf(path: string): string[] {
  return path === '' ? [] : path.split('/');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The folders that hold `path`, from the nearest up to the root. */
export function foldersAbove(path: string): string[] {
  return path === '' ? [] : [folderOf(path), ...foldersAbove(folderOf(path))];
}

/** The files, and every folder above them. */
export function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set(files);
  // A Set's iterator also visits what is added on the way.
  for (const path of paths) paths.add(folderOf(path));
  return paths;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In lower case, without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  const name = nameOf(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  return extensionOf(path) === '' ? path : path.slice(0, path.lastIndexOf('.'));
}

/** True for the folder itself, too. */
export function isInside(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`) || isAboveRoot(folder);
}

/** The same for names that differ only in letter case or Unicode form. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
