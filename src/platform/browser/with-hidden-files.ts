import { ProblemError } from '../../core/base/problem';
import type { ReadableFileSystem } from '../../core/files/file-system';

/** A folder's handle, with the names that it hides read through the drop that it came from. */
export function withHiddenFiles(
  handles: ReadableFileSystem,
  drop: ReadableFileSystem,
): ReadableFileSystem {
  const either = <T>(use: (store: ReadableFileSystem) => Promise<T>) =>
    use(handles).catch((error: unknown) => {
      if (error instanceof ProblemError && error.code === 'hidden-by-browser') return use(drop);
      throw error;
    });
  return {
    list: (folder) => drop.list(folder),
    stat: (path) => either((store) => store.stat(path)),
    read: (path) => either((store) => store.read(path)),
    readRange: (path, start, end) => either((store) => store.readRange(path, start, end)),
  };
}
