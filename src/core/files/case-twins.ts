import type { Bytes } from '../base/bytes';
import { getOrCreate } from '../base/collections';
import type { Content } from './content';
import { FileIndex } from './file-index';
import type { ReadableFileSystem, Stat } from './file-system';
import type { Links } from './links';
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
  readonly links?: Links;

  constructor(
    private readonly store: ReadableFileSystem,
    outcomes: Outcomes,
  ) {
    this.#index = new FileIndex(store);
    this.note(outcomes);
    const { links } = store;
    this.links = links && {
      at: async (path) => ((await this.#isTwin(path)) ? undefined : links.at(path)),
      namesIn: (folder) => links.namesIn(folder),
    };
  }

  note(outcomes: Outcomes): void {
    for (const { path, after } of outcomes) {
      if (after.kind === 'absent') this.#removed.set(foldName(path), path);
    }
  }

  async stat(path: string): Promise<Stat | undefined> {
    if (await this.#isTwin(path)) return undefined;
    return getOrCreate(this.#stats, path, () => this.store.stat(path));
  }

  read(path: string): Promise<Bytes> {
    return this.store.read(path);
  }

  async #isTwin(path: string): Promise<boolean> {
    if ((this.#removed.get(foldName(path)) ?? path) === path) return false;
    return (await this.#index.find(path))?.path !== path;
  }
}
