import { getOrCreate } from '../base/collections';
import type { Entry, EntryKind } from './file-system';
import { folderOf, nameOf } from './path';

/** Files by path, and the folders they imply: the listing of any store that is a flat table. */
export class PathTree<File> {
  readonly #files = new Map<string, File>();
  readonly #folders = new Map<string, Map<string, EntryKind>>([['', new Map()]]);

  file(path: string): File | undefined {
    return this.#files.get(path);
  }

  hasFolder(path: string): boolean {
    return this.#folders.has(path);
  }

  list(folder: string): Entry[] | undefined {
    const children = this.#folders.get(folder);
    return children && Array.from(children, ([name, kind]) => ({ name, kind }));
  }

  setFile(path: string, file: File): void {
    this.#files.set(path, file);
    this.addFolder(folderOf(path)).set(nameOf(path), 'file');
  }

  addFolder(path: string): Map<string, EntryKind> {
    return getOrCreate(this.#folders, path, () => {
      this.addFolder(folderOf(path)).set(nameOf(path), 'folder');
      return new Map();
    });
  }

  /** Forgets a file or an empty folder. */
  delete(path: string): void {
    this.#files.delete(path);
    this.#folders.delete(path);
    this.#folders.get(folderOf(path))?.delete(nameOf(path));
  }
}
