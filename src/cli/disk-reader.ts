import { join } from 'node:path';
import type { Bytes } from '../core/base/bytes';
import type { Entry, ReadableFileSystem, Stat } from '../core/files/file-system';
import { SAVE_FOLDER } from '../core/files/saving/journal';
import type { Disk } from '../platform/node/disk';
import { type FolderProblems, waitAndRecover } from './project-lock';

interface Options {
  /** It is a mount, where an interrupted save is reported and not undone. */
  readonly isMounted?: boolean;
  readonly onRecovered: (findings: FolderProblems) => void;
}

/** A disk as a command reads it: never in the middle of a save, and with a note of each file read. */
export class DiskReader implements ReadableFileSystem {
  readonly #read = new Set<string>();
  readonly #recovering = new Map<string, Promise<void>>();

  constructor(
    private readonly disk: Disk,
    private readonly options: Options,
  ) {}

  get links() {
    return this.disk.links;
  }

  get filesRead(): string[] {
    return [...this.#read].map((path) => join(this.disk.root, path));
  }

  async list(folder: string): Promise<Entry[]> {
    const { isMounted, onRecovered } = this.options;
    const entries = await this.disk.list(folder);
    const isSaving = entries.some(({ name }) => name === SAVE_FOLDER);
    if (isSaving && folder !== '' && !this.#recovering.has(folder))
      this.#recovering.set(
        folder,
        waitAndRecover(join(this.disk.root, folder), !isMounted).then(onRecovered),
      );
    if (!this.#recovering.has(folder)) return entries;
    await this.#recovering.get(folder);
    return this.disk.list(folder);
  }

  stat(path: string): Promise<Stat | undefined> {
    return this.disk.stat(path);
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Infinity);
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    this.#read.add(path);
    return this.disk.readRange(path, start, end);
  }
}
