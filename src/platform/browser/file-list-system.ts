import type { Bytes } from '../../core/base/bytes';
import {
  type Entry,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from '../../core/files/file-system';
import { PathTree } from '../../core/files/path-tree';
import { readBlob } from './handle-file-system';

/** Files from a drop or a directory input: what every browser can read, and none can write. */
export class FileListSystem implements ReadableFileSystem {
  readonly #tree = new PathTree<File>();

  constructor(readonly files: ReadonlyMap<string, File>) {
    for (const [path, file] of files) this.#tree.setFile(path, file);
  }

  list(folder: string): Promise<Entry[]> {
    const entries = this.#tree.list(folder);
    return entries ? Promise.resolve(entries) : Promise.reject(notFound(folder));
  }

  stat(path: string): Promise<Stat | undefined> {
    const file = this.#tree.file(path);
    if (file)
      return Promise.resolve({ kind: 'file', size: file.size, modified: file.lastModified });
    return Promise.resolve(
      this.#tree.hasFolder(path) ? { kind: 'folder', size: 0, modified: 0 } : undefined,
    );
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Number.MAX_SAFE_INTEGER);
  }

  async readRange(path: string, start: number, end: number): Promise<Bytes> {
    const file = this.#tree.file(path);
    if (!file) throw notFound(path);
    return readBlob(path, file.slice(start, end));
  }
}
