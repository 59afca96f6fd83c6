import type { Bytes } from '../base/bytes';
import { LIMITS } from '../base/limits';
import { ProblemError } from '../base/problem';
import { formatSize } from '../base/wording';
import type { CodePage } from '../formats/text/code-pages';
import type { Link, Links } from './links';

export type EntryKind = 'file' | 'folder';

export interface Entry {
  readonly name: string;
  readonly kind: EntryKind;
  /** The mount or archive that supplies it. Absent for what is the project's own. */
  readonly source?: string;
  /** In a listing: it is a link, and `kind` is that of what it leads to. */
  readonly isLink?: boolean;
}

export interface Stat extends Omit<Entry, 'name'> {
  readonly size: number;
  /** Milliseconds since 1970, or 0 where the store does not say. */
  readonly modified: number;
  /** Those that the person chose for it, the most binding first. */
  readonly codePages?: readonly CodePage[];
  /** Its permissions, where the store has them. */
  readonly mode?: number;
  /** The same by whatever path, link or spelling the file is reached, where the store can tell. */
  readonly identity?: string;
}

/**
 * Paths are exact; `FileIndex` finds them in any letter case. Listing or reading what is not
 * there throws `missing-file`. Bytes that were read or written may be shared: never change them,
 * and copy them before a transfer to a worker.
 */
export interface ReadableFileSystem {
  /** In no particular order. */
  list(folder: string): Promise<Entry[]>;
  stat(path: string): Promise<Stat | undefined>;
  read(path: string): Promise<Bytes>;
  /** Shorter than asked for where the file ends first. */
  readRange(path: string, start: number, end: number): Promise<Bytes>;
  /** Absent where the store shows no links. The methods above follow them. */
  readonly links?: Links;
}

/** Tells whether the process or tab that holds a save lock is still running. */
export interface Presence {
  /** Names this process or tab, in at most 40 letters, digits and dashes. */
  identify(): Promise<string>;
  /** Undefined for one that cannot be seen from here, as a tab cannot from a process. */
  isAlive(identity: string): Promise<boolean | undefined>;
}

/** A store that can also be written to. Only `save` and `OutputFolder` call these methods. */
export interface FileSystem extends ReadableFileSystem {
  /** Creates the folders above, and replaces an existing file atomically, keeping its mode. */
  write(path: string, bytes: Bytes, mode?: number): Promise<void>;
  /** Like `write`, a piece at a time. Absent where a store holds its files in memory anyway. */
  writeChunks?(path: string, chunks: AsyncIterable<Bytes>): Promise<void>;
  /** Moves one file or link. Creates the folders above `to`, and replaces a file that is there. */
  move(from: string, to: string): Promise<void>;
  /** Removes a file, a link or an empty folder. Never recursive: a folder may hold hidden files. */
  remove(path: string): Promise<void>;
  makeFolder(path: string, mode?: number): Promise<void>;
  /** Present wherever `links` is. Nothing may be at `path`. */
  makeLink?(path: string, link: Link): Promise<void>;
  /** Makes all that was done so far outlast a power cut. Absent where a store cannot. */
  flush?(): Promise<void>;
  /** Reports what changes after it has resolved, until its result is called. Absent where a store cannot. */
  watch?(onChange: (paths: readonly string[]) => void): Promise<() => void>;
  /** Absent where no other program can reach the store. */
  readonly presence?: Presence;
}

export function notFound(path: string): ProblemError {
  return new ProblemError('missing-file', `"${path}" does not exist.`, { file: path });
}

export function isNotFound(error: unknown): boolean {
  return error instanceof ProblemError && error.code === 'missing-file';
}

export function assertFitsInMemory(path: string, size: number): void {
  if (size < LIMITS.inMemoryFileBytes) return;
  const message = `"${path}" is ${formatSize(size)}; the limit for reading a file into memory is ${formatSize(LIMITS.inMemoryFileBytes)}.`;
  throw new ProblemError('too-large', message, { file: path });
}

/** Like `list`, but a folder that is not there is empty. */
export async function listOrNothing(fs: ReadableFileSystem, folder: string): Promise<Entry[]> {
  try {
    return await fs.list(folder);
  } catch (error) {
    if (isNotFound(error)) return [];
    throw error;
  }
}

export const CHUNK_BYTES = 2 * 1024 * 1024;

/** A file of any size from front to back, a little at a time. */
export async function* chunksOf(
  fs: Pick<ReadableFileSystem, 'readRange'>,
  path: string,
): AsyncGenerator<Bytes> {
  for (let start = 0; ; start += CHUNK_BYTES) {
    const chunk = await fs.readRange(path, start, start + CHUNK_BYTES);
    yield chunk;
    if (chunk.length < CHUNK_BYTES) return;
  }
}
