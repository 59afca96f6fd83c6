import { type Bytes, sameBytes } from '../base/bytes';
import type { ReadableFileSystem } from './file-system';
import type { Link } from './links';

/** What is at a path. Plain data, so it can go to a worker or into browser storage. */
export type Content =
  | { readonly kind: 'absent' }
  /** `origin` is the folder in the store whose permissions it gets. */
  | { readonly kind: 'folder'; readonly origin?: string }
  | { readonly kind: 'link'; readonly link: Link }
  /** `origin` is where the store has the file that these bytes are a version of. */
  | {
      readonly kind: 'bytes';
      readonly bytes: Bytes;
      readonly origin?: string;
      readonly renews?: boolean;
    }
  /** A file that stays in the store, unread: how moves and removals of any size cost nothing. */
  | {
      readonly kind: 'stored';
      readonly path: string;
      readonly size: number;
      readonly modified: number;
    };

export const ABSENT: Content = { kind: 'absent' };

export function isFile({ kind }: Content): boolean {
  return kind === 'bytes' || kind === 'stored';
}

/** A content that is staged at another path than this has been moved or copied. */
export function originOf(content: Content): string | undefined {
  if (content.kind === 'stored') return content.path;
  return content.kind === 'bytes' ? content.origin : undefined;
}

/** A link at the end of the path is not followed. */
export async function contentAt(
  fs: Pick<ReadableFileSystem, 'stat' | 'links'>,
  path: string,
): Promise<Content> {
  const link = fs.links && (await fs.links.at(path));
  if (link) return { kind: 'link', link };
  const stat = await fs.stat(path);
  if (!stat) return ABSENT;
  if (stat.kind === 'folder') return { kind: 'folder' };
  return { kind: 'stored', path, size: stat.size, modified: stat.modified };
}

export function sameContent(a: Content, b: Content): boolean {
  if (a.kind === 'bytes' && b.kind === 'bytes')
    return a.renews === b.renews && sameBytes(a.bytes, b.bytes);
  if (a.kind === 'stored' && b.kind === 'stored') {
    return a.path === b.path && a.size === b.size && a.modified === b.modified;
  }
  if (a.kind === 'link' && b.kind === 'link') return a.link.to === b.link.to;
  return a.kind === b.kind;
}

/** Whether the store has exactly `expected` at `path`. */
export async function holds(
  fs: Pick<ReadableFileSystem, 'stat' | 'read' | 'links'>,
  path: string,
  expected: Content,
): Promise<boolean> {
  const actual = await contentAt(fs, path);
  if (expected.kind !== 'bytes' || actual.kind !== 'stored') return sameContent(actual, expected);
  return actual.size === expected.bytes.length && sameBytes(await fs.read(path), expected.bytes);
}
