import { getOrCreate } from '../core/base/collections';
import { ProblemError } from '../core/base/problem';
import { FileFinder, type Found } from '../core/files/file-finder';
import { isSkippedFolder } from '../core/files/file-index';
import { foldersAbove, foldName, joinPath, nameOf } from '../core/files/path';
import { entriesIn, exists, filesBelow, listsAll } from './stores/store';
import type { Store, StoreEntry } from './types';

/**
 * Answers the resolver's questions about a store. One that lists is searched as a project is. Of
 * any other, exact paths are asked, and only where a name could mean more than one.
 */
export class StoreFinder extends FileFinder {
  readonly lists: boolean;
  /** In bytes, from listings and from flat packs. */
  readonly sizes = new Map<string, number>();
  /** Where the store cannot list: by file name, the paths seen, and how many a search first saw. */
  readonly #seen = new Map<string, Set<string>>();
  readonly #searches = new Map<string, number>();
  readonly #folders = new Set(['']);
  readonly #probes = new Map<string, Promise<boolean>>();

  constructor(
    private readonly store: Store,
    public signal?: AbortSignal,
  ) {
    super();
    this.lists = listsAll(store);
  }

  assume(readings: readonly string[], maySearch: boolean): string | undefined {
    if (this.lists) return undefined;
    // A name that was searched for may be redirected only where its file is absent.
    const isOnly = readings.length === 1 && !maySearch && !this.#searches.has(keyOf(readings[0]));
    const path = readings.find((each) => isOnly || this.sizes.has(each));
    if (path !== undefined) this.#see(path);
    return path;
  }

  override async find(path: string): Promise<Found | undefined> {
    if (this.lists) return super.find(path);
    // A server cannot be asked for a folder, so only those of the files seen so far exist.
    if (this.#folders.has(path)) return { path, kind: 'folder' };
    return /\.\w+$/.test(path) && (await this.findFile(path)) ? { path, kind: 'file' } : undefined;
  }

  override async findFile(path: string): Promise<string | undefined> {
    if (this.lists) return super.findFile(path);
    const probe = () => exists(this.store, path, { signal: this.signal });
    if (!(await getOrCreate(this.#probes, path, probe))) return undefined;
    this.#see(path);
    return path;
  }

  override async named(name: string): Promise<readonly string[]> {
    if (this.lists) return super.named(name);
    const seen = this.#seenAs(keyOf(name));
    if (!this.#searches.has(keyOf(name))) this.#searches.set(keyOf(name), seen.length);
    const found = await Promise.all(seen.map((path) => this.findFile(path)));
    return found.filter((path) => path !== undefined);
  }

  /** True if a search by name came before the pack that names such a file. */
  get searchedTooSoon(): boolean {
    return [...this.#searches].some(([key, count]) => this.#seenAs(key).length > count);
  }

  async walk(root = ''): Promise<{ files: string[] }> {
    if (this.lists) return { files: (await filesBelow(this.store, root, isSkippedFolder)).sort() };
    throw new ProblemError('unsupported', `The folder "${root}" needs a store that can list.`);
  }

  protected async entriesIn(folder: string): Promise<StoreEntry[]> {
    const entries = await entriesIn(this.store, folder);
    for (const { name, size } of entries)
      if (size !== undefined) this.sizes.set(joinPath(folder, name), size);
    return [...entries];
  }

  #seenAs(key: string): string[] {
    return [...(this.#seen.get(key) ?? [])];
  }

  #see(path: string): void {
    for (const folder of foldersAbove(path)) this.#folders.add(folder);
    getOrCreate(this.#seen, keyOf(path), () => new Set()).add(path);
  }
}

function keyOf(path = ''): string {
  return foldName(nameOf(path));
}
