import type { Bytes } from '../../core/base/bytes';
import type { Entry, ReadableFileSystem, Stat } from '../../core/files/file-system';
import { HandleFileSystem } from './handle-file-system';

/**
 * The project as a worker sees it. What lies unchanged on disk is read from there, which spares
 * the page a message for each file. The page answers for all else: edits, mounts and archives.
 */
export class WorkerFiles implements ReadableFileSystem {
  staged: ReadonlySet<string> = new Set();
  readonly #disk: ReadableFileSystem | undefined;
  #pause: Promise<void> | undefined;

  constructor(
    private readonly page: ReadableFileSystem,
    folder: FileSystemDirectoryHandle | undefined,
  ) {
    this.#disk = folder && new HandleFileSystem(folder);
  }

  /** Holds back the reads that start in the next `ms` milliseconds. */
  pause(ms: number): void {
    this.#pause = new Promise((resolve) => setTimeout(resolve, ms));
  }

  list(folder: string): Promise<Entry[]> {
    return this.page.list(folder);
  }

  stat(path: string): Promise<Stat | undefined> {
    return this.#nearest(path, (fs) => fs.stat(path));
  }

  read(path: string): Promise<Bytes> {
    return this.#nearest(path, (fs) => fs.read(path));
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    return this.#nearest(path, (fs) => fs.readRange(path, start, end));
  }

  async #nearest<T>(path: string, use: (fs: ReadableFileSystem) => Promise<T>): Promise<T> {
    await this.#pause;
    const disk = this.staged.has(path) ? undefined : this.#disk;
    return (disk && (await use(disk).catch(() => undefined))) ?? use(this.page);
  }
}
