// What the preprocessor is given, and what it gives.
import type { Problem } from '../../base/problem';
import type { Macro } from './macro';
import type { MappedText, Piece, Place } from './mapped-text';
import type { Source } from './source';

export interface Host {
  /** The file that an `#include` in the file `from` names. */
  find(name: string, from: string): string | undefined;
  /** Gives the same object each time for one path. Without it, includes are only noted. */
  readonly read?: (path: string) => Promise<Source>;
  gamePathOf(path: string): string;
  readonly predefined?: ReadonlyMap<string, Macro>;
  /** Macros that are taken to come from a header that cannot be found. */
  readonly standIns?: ReadonlyMap<string, Macro>;
  /**
   * For each set of macros, the text of the calls that yield no part of a path. Such a call is
   * expanded once, and its later pieces have no source. Leave this out where every source counts.
   */
  readonly plainCalls?: WeakMap<Expansion['macros'], Map<string, string>>;
  /** Shared by all runs whose hosts have the same macros. */
  readonly preludes?: Map<Source, Promise<Expansion>>;
}

/** The place is that of the name, inside its quotes. */
export interface Include extends Place {
  readonly name: string;
  readonly path: string | undefined;
  /** False in a branch that is not taken. */
  readonly isRead: boolean;
}

export interface Expansion {
  readonly source: Source;
  /**
   * Three texts in a row: what the game reads, up to `codeEnd`; the branches that it skips, up to
   * `skippedEnd`; and the bodies of the macros that may spell a path, with `%1` for each argument.
   * The last two name files too, under other settings or for other mods.
   */
  readonly mapped: MappedText;
  /** The pieces of the first. */
  readonly code: readonly Piece[];
  readonly codeEnd: number;
  readonly skippedEnd: number;
  /** The first header's own run, where that is shared. Only its code is repeated here. */
  readonly prelude?: Expansion;
  /** Those in force at the end, and the next value of `__COUNTER__`. */
  readonly macros: ReadonlyMap<string, Macro>;
  readonly counter: number;
  readonly includes: readonly Include[];
  readonly problems: readonly Problem[];
  /** Where a header is lacking, unknown macros may be left in the text. A failed run has no text. */
  readonly outcome: 'complete' | 'lacks-header' | 'failed';
}
