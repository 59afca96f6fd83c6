/* eslint-disable @typescript-eslint/require-await -- async turns each throw into a rejection */
import type { Bytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import { encodeText } from '../formats/text/encoding';
import { type Entry, type FileSystem, notFound, type Stat } from './file-system';
import { PathTree } from './path-tree';

interface MemoryFile {
  readonly bytes: Bytes;
  readonly modified: number;
}

export class MemoryFileSystem implements FileSystem {
  readonly #tree = new PathTree<MemoryFile>();

  constructor(files: Readonly<Record<string, Bytes | string>> = {}) {
    for (const [path, content] of Object.entries(files)) {
      const bytes = typeof content === 'string' ? encodeText(content) : content;
      this.#tree.setFile(path, { bytes, modified: 0 });
    }
  }

  async list(folder: string): Promise<Entry[]> {
    const entries = this.#tree.list(folder);
    if (!entries) throw notFound(folder);
    return entries;
  }

  async stat(path: string): Promise<Stat | undefined> {
    const file = this.#tree.file(path);
    if (file) return { kind: 'file', size: file.bytes.length, modified: file.modified };
    return this.#tree.hasFolder(path) ? { kind: 'folder', size: 0, modified: 0 } : undefined;
  }

  async read(path: string): Promise<Bytes> {
    return this.#file(path).bytes;
  }

  async readRange(path: string, start: number, end: number): Promise<Bytes> {
    return this.#file(path).bytes.slice(start, end);
  }

  async write(path: string, bytes: Bytes): Promise<void> {
    this.#tree.setFile(path, { bytes, modified: Date.now() });
  }

  async move(from: string, to: string): Promise<void> {
    const file = this.#file(from);
    this.#tree.delete(from);
    this.#tree.setFile(to, file);
  }

  async remove(path: string): Promise<void> {
    if (this.#tree.list(path)?.length) throw new ProblemError('io', `"${path}" is not empty.`);
    if (!this.#tree.hasFolder(path)) this.#file(path);
    this.#tree.delete(path);
  }

  async makeFolder(path: string): Promise<void> {
    this.#tree.addFolder(path);
  }

  #file(path: string): MemoryFile {
    const file = this.#tree.file(path);
    if (!file) throw notFound(path);
    return file;
  }
}
