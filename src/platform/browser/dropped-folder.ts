import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import {
  type Entry,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from '../../core/files/file-system';
import { childrenOf } from './drop';
import { readBlob } from './handle-file-system';

/** A dropped folder through the older entries API: read-only, but it hides only links. */
export class DroppedFolder implements ReadableFileSystem {
  constructor(private readonly root: FileSystemEntry) {}

  async list(folder: string): Promise<Entry[]> {
    const entry = await this.#find(folder, 'getDirectory');
    if (!entry) throw notFound(folder);
    const children = await childrenOf(entry);
    return children.map(({ name, isFile }) => ({ name, kind: isFile ? 'file' : 'folder' }));
  }

  async stat(path: string): Promise<Stat | undefined> {
    const file = await this.#file(path);
    if (file) return { kind: 'file', size: file.size, modified: file.lastModified };
    return (await this.#find(path, 'getDirectory')) && { kind: 'folder', size: 0, modified: 0 };
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Number.MAX_SAFE_INTEGER);
  }

  async readRange(path: string, start: number, end: number): Promise<Bytes> {
    const file = await this.#file(path);
    if (!file) throw notFound(path);
    return readBlob(path, file.slice(start, end));
  }

  async #file(path: string): Promise<File | undefined> {
    const entry = (await this.#find(path, 'getFile')) as FileSystemFileEntry | undefined;
    return entry && new Promise((resolve, reject) => entry.file(resolve, reject));
  }

  #find(path: string, get: 'getFile' | 'getDirectory'): Promise<FileSystemEntry | undefined> {
    return new Promise((resolve, reject) =>
      (this.root as FileSystemDirectoryEntry)[get](path, {}, resolve, ({ name, message }) => {
        if (name === 'NotFoundError' || name === 'TypeMismatchError') resolve(undefined);
        else reject(new ProblemError('io', `Cannot use "${path}": ${message}`, { file: path }));
      }),
    );
  }
}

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
