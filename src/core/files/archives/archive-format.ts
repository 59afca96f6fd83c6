import type { Bytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { count } from '../../base/wording';
import type { CodePage } from '../../formats/text/code-pages';
import type { RawName } from '../../formats/text/names';
import { resolvePath } from '../path';

/** Bytes that are read a part at a time. */
export interface ByteSource {
  readonly size: number;
  /** `start <= end <= size`, unless the source is an archive file, whose reads are cut short. */
  read(start: number, end: number): Promise<Bytes>;
}

export type ArchiveEntry = {
  /** As the archive spells it, so not to be trusted. */ readonly name: RawName;
} & ({ readonly kind: 'folder' | 'link' } | ({ readonly kind: 'file' } & ByteSource));

export interface ArchiveContents {
  readonly entries: readonly ArchiveEntry[];
  /** Where the archive says that its files belong. */
  readonly prefix?: RawName;
}

export interface ArchiveFormat {
  /** In lower case, with the dot. */
  readonly endings: readonly string[];
  /** What its names may be in, other than UTF-8. By default, the code pages of text. */
  readonly codePages?: readonly CodePage[];
  /** Reads the directory. A message that is thrown continues "Cannot read NAME: ". */
  open(file: ByteSource): Promise<ArchiveContents>;
}

export const damaged = (cause: string) => new ProblemError('bad-archive', `${cause}.`);

export const encrypted = () =>
  new ProblemError('encrypted', 'it is encrypted. Use an unencrypted copy.');

export const overflowing = () =>
  new ProblemError('too-large', 'it unpacks to more than the size that it declares.');

export function assertEntryCount(entries: number): void {
  if (entries <= LIMITS.archiveEntries) return;
  const limit = count(LIMITS.archiveEntries, 'entry', 'entries');
  throw new ProblemError('too-large', `it is past the limit of ${limit}.`);
}

/** Undefined for a name that leads out of the archive. */
export function pathOfEntry(name: string): string | undefined {
  return /^[a-z]:/i.test(name) ? undefined : resolvePath('', name);
}

/** The `size` bytes of a file from `offset` on. */
export function partOf(file: ByteSource, offset: number, size: number): ByteSource {
  if (offset + size > file.size) throw damaged('it is cut short');
  return { size, read: (start, end) => file.read(offset + start, offset + end) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
