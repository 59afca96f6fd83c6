import type { ReadableFileSystem } from '../../core/files/file-system';
import { isHiddenByBrowser } from './hidden-names';

/** A folder's handle, with the names that it hides read through the drop that it came from. */
export function withHiddenFiles(
  handles: ReadableFileSystem,
  drop: ReadableFileSystem,
): ReadableFileSystem {
  const storeOf = (path: string) => (isHiddenByBrowser(path) ? drop : handles);
  return {
    list: (folder) => drop.list(folder),
    stat: (path) => storeOf(path).stat(path),
    read: (path) => storeOf(path).read(path),
    readRange: (path, start, end) => storeOf(path).readRange(path, start, end),
  };
}
