import { type Bytes, sameBytes } from '../base/bytes';
import type { ReadableFileSystem } from './file-system';

/** What is at a path. Plain data, so it can go to a worker or into browser storage. */
export type Content =
  | { readonly kind: 'absent' }
  | { readonly kind: 'folder' }
  | { readonly kind: 'bytes'; readonly bytes: Bytes }
  /** A file that stays in the store, unread: how moves and removals of any size cost nothing. */
  | {
      readonly kind: 'stored';
      readonly path: string;
      readonly size: number;
      readonly modified: number;
    };

export const ABSENT: Content = { kind: 'absent' };

export async function contentAt(
  fs: Pick<ReadableFileSystem, 'stat'>,
  path: string,
): Promise<Content> {
  const stat = await fs.stat(path);
  if (!stat) return ABSENT;
  if (stat.kind === 'folder') return { kind: 'folder' };
  return { kind: 'stored', path, size: stat.size, modified: stat.modified };
}

export function sameContent(a: Content, b: Content): boolean {
  if (a.kind === 'bytes' && b.kind === 'bytes') return sameBytes(a.bytes, b.bytes);
  if (a.kind === 'stored' && b.kind === 'stored') {
    return a.path === b.path && a.size === b.size && a.modified === b.modified;
  }
  return a.kind === b.kind;
}

/** Whether the store has exactly `expected` at `path`. */
export async function holds(
  fs: Pick<ReadableFileSystem, 'stat' | 'read'>,
  path: string,
  expected: Content,
): Promise<boolean> {
  const actual = await contentAt(fs, path);
  if (expected.kind !== 'bytes' || actual.kind !== 'stored') return sameContent(actual, expected);
  return actual.size === expected.bytes.length && sameBytes(await fs.read(path), expected.bytes);
}
