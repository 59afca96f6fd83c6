import type { Bytes } from '../base/bytes';
import { getOrCreate } from '../base/collections';
import type { Content } from './content';
import { FileIndex } from './file-index';
import type { ReadableFileSystem, Stat } from './file-system';
import type { Links } from './links';
import { foldName } from './path';

type Outcomes = Iterable<{ readonly path: string; readonly after: Content }>;

/**
 * A view of a store for renames that change only letter case. Windows and macOS answer for `A.paa`
 * with `a.paa`, so the file would be in its own way. Here such a twin exists only if the listing
 * has its exact name. Answers are cached, so each job makes its own view.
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
