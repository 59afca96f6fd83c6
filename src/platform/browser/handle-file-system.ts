import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import {
  assertFitsInMemory,
  type Entry,
  type FileSystem,
  isNotFound,
  notFound,
  type Stat,
} from '../../core/files/file-system';
import { folderOf, joinPath, nameOf } from '../../core/files/path';
import { hiddenByBrowser } from './hidden-names';
import { tabPresence } from './tab-presence';
import { watchFolder } from './watch-folder';

const CAUSES: Partial<Record<string, string>> = {
  NotAllowedError:
    'the browser has no permission. Save or open the folder again to be asked for it',
  NotReadableError: 'it changed while it was being read',
  NoModificationAllowedError: 'it is read-only, or another program has it open',
  InvalidModificationError: 'the folder is not empty',
  QuotaExceededError: 'the disk is full',
};

/** A folder on disk, through the File System Access API. */
export class HandleFileSystem implements FileSystem {
  /** Each lookup is a round trip to the browser process, so folders' handles are kept. */
  readonly #folders = new Map<string, FileSystemDirectoryHandle>();

  readonly presence = tabPresence;

  constructor(readonly root: FileSystemDirectoryHandle) {}

  list(folder: string): Promise<Entry[]> {
    return explained(folder, async () => {
      const entries: Entry[] = [];
      for await (const handle of (await this.#folder(folder)).values()) {
        const { name } = handle;
        if (handle.kind === 'directory') this.#folders.set(joinPath(folder, name), handle);
        entries.push({ name, kind: handle.kind === 'file' ? 'file' : 'folder' });
      }
      return entries;
    });
  }

  async stat(path: string): Promise<Stat | undefined> {
    try {
      return await explained(path, () => this.#stat(path));
    } catch (error) {
      if (isNotFound(error)) return undefined;
      throw error;
    }
  }

  read(path: string): Promise<Bytes> {
    return explained(path, async () => readBlob(path, await (await this.#file(path)).getFile()));
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    return explained(path, async () =>
      readBlob(path, (await (await this.#file(path)).getFile()).slice(start, end)),
    );
  }

  write(path: string, bytes: Bytes): Promise<void> {
    return this.writeChunks(path, [bytes]);
  }

  writeChunks(path: string, chunks: AsyncIterable<Bytes> | Iterable<Bytes>): Promise<void> {
    return explained(path, async () => {
      const folder = await this.#makeFolder(folderOf(path));
      const stream = await (
        await folder.getFileHandle(nameOf(path), { create: true })
      ).createWritable();
      try {
        for await (const chunk of chunks) await stream.write(chunk);
      } catch (error) {
        await stream.abort().catch(() => undefined);
        throw error;
      }
      await stream.close();
    });
  }

  move(from: string, to: string): Promise<void> {
    return explained(from, async () => {
      const file = await this.#file(from);
      await file.move(await this.#makeFolder(folderOf(to)), nameOf(to));
    });
  }

  remove(path: string): Promise<void> {
    return explained(path, async () =>
      (await this.#folder(folderOf(path))).removeEntry(nameOf(path)),
    );
  }

  async makeFolder(path: string): Promise<void> {
    await explained(path, () => this.#makeFolder(path));
  }

  watch(onChange: (paths: readonly string[]) => void): Promise<() => void> {
    return watchFolder(this.root, onChange);
  }

  async #stat(path: string): Promise<Stat> {
    const folder = { kind: 'folder', size: 0, modified: 0 } as const;
    if (path === '') return folder;
    const parent = await this.#folder(folderOf(path));
    try {
      const { size, lastModified } = await (await parent.getFileHandle(nameOf(path))).getFile();
      return { kind: 'file', size, modified: lastModified };
    } catch (error) {
      if (error instanceof DOMException && error.name === 'TypeMismatchError') return folder;
      throw error;
    }
  }

  async #file(path: string): Promise<FileSystemFileHandle> {
    return (await this.#folder(folderOf(path))).getFileHandle(nameOf(path));
  }

  async #folder(path: string): Promise<FileSystemDirectoryHandle> {
    if (path === '') return this.root;
    const handle =
      this.#folders.get(path) ??
      (await (await this.#folder(folderOf(path))).getDirectoryHandle(nameOf(path)));
    this.#folders.set(path, handle);
    return handle;
  }

  async #makeFolder(path: string): Promise<FileSystemDirectoryHandle> {
    if (path === '') return this.root;
    return (await this.#makeFolder(folderOf(path))).getDirectoryHandle(nameOf(path), {
      create: true,
    });
  }
}

export async function readBlob(path: string, blob: Blob): Promise<Bytes> {
  assertFitsInMemory(path, blob.size);
  return new Uint8Array(await blob.arrayBuffer());
}

async function explained<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ProblemError || !(error instanceof Error)) throw error;
    if (error.name === 'NotFoundError' || error.name === 'TypeMismatchError') throw notFound(path);
    if (error instanceof TypeError) throw hiddenByBrowser(path);
    throw new ProblemError('io', `Cannot use "${path}": ${CAUSES[error.name] ?? error.message}.`, {
      file: path,
    });
  }
}
