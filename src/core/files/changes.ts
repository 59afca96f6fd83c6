import type { Bytes } from '../base/bytes';
import type { Problem } from '../base/problem';

export interface Write {
  readonly kind: 'write';
  readonly path: string;
  readonly bytes: Bytes;
  /** What was read to make this edit, so that a save notices if the file has changed since. */
  readonly madeFrom?: Bytes;
  /** Saved even if the file has these bytes, since its date says that it is up to date. */
  readonly renews?: boolean;
}

export type Change =
  | Write
  /** Moves one file, or one link, which goes on leading to the same path. */
  | { readonly kind: 'move'; readonly from: string; readonly to: string }
  /** Copies one file, which is not read until the save. */
  | { readonly kind: 'copy'; readonly from: string; readonly to: string }
  /** Removes a file, or a folder whose files earlier changes took away. */
  | { readonly kind: 'remove'; readonly path: string }
  /** `origin` is a folder whose place it takes, and whose permissions it gets. */
  | { readonly kind: 'make-folder'; readonly path: string; readonly origin?: string }
  /** Makes the link at `path` lead elsewhere, if it still leads to `from`. */
  | { readonly kind: 'relink'; readonly path: string; readonly from: string; readonly to: string };

/** Planned changes, applied in order. Making one touches nothing. */
export type ChangeSet = readonly Change[];

/** For a write that was left out, because it would have replaced a file. */
export function keptExisting(file: string): Problem {
  const message = 'The file exists, and was kept. Add --overwrite to replace it.';
  return { code: 'exists', severity: 'warning', file, message };
}
