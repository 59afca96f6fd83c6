import type { Bytes } from '../base/bytes';
import { getOrCreate } from '../base/collections';
import type { Content } from './content';
import { FileIndex } from './file-index';
import type { ReadableFileSystem, Stat } from './file-system';
import { foldName } from './path';

type Outcomes = Iterable<{ readonly path: string; readonly after: Content }>;

/**
 * A store as a rename that changes only letter case must see it. Windows and macOS answer for
 * `A.paa` with `a.paa`, which would make the file its own obstacle. So a name that folds to one
 * being removed counts only if the listing spells it that way. It remembers its answers, so each
 * job makes its own.
 */
export class CaseTwins {
  readonly #removed = new Map<string, string>();
  readonly #stats = new Map<string, Promise<Stat | undefined>>();
  readonly #index: FileIndex;

  constructor(
    private readonly store: ReadableFileSystem,
    outcomes: Outcomes,
  ) {
    this.#index = new FileIndex(store);
    this.note(outcomes);
  }

  note(outcomes: Outcomes): void {
    for (const { path, after } of outcomes) {
      if (after.kind === 'absent') this.#removed.set(foldName(path), path);
    }
  }

  async stat(path: string): Promise<Stat | undefined> {
    const isTwin = (this.#removed.get(foldName(path)) ?? path) !== path;
    if (isTwin && (await this.#index.find(path))?.path !== path) return undefined;
    return getOrCreate(this.#stats, path, () => this.store.stat(path));
  }

  read(path: string): Promise<Bytes> {
    return this.store.read(path);
  }
}
