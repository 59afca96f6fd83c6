import { compareText, getOrCreate, groupBy } from '../base/collections';
import type { Entry } from './file-system';
import { foldName, joinPath, nameOf, segmentsOf } from './path';

export interface Found extends Omit<Entry, 'name'> {
  /** As spelt in the store, which may differ in case from what was asked for. */
  readonly path: string;
}

interface Listing {
  readonly entries: readonly Entry[];
  readonly byFoldedName: ReadonlyMap<string, readonly Entry[]>;
}

/** Finds names in any letter case, in folders that it lists on demand and remembers. */
export abstract class FileFinder {
  protected readonly listings = new Map<string, Promise<Listing>>();
  protected byName: Promise<Map<string, string[]>> | undefined;

  /** The files below `root`, outside tools' folders. */
  abstract walk(root?: string): Promise<{ readonly files: readonly string[] }>;

  /** A folder that is not there is empty. */
  protected abstract entriesIn(folder: string): Promise<Entry[]>;

  /** Sorted by name. A folder that is not there is empty. */
  async list(folder: string): Promise<readonly Entry[]> {
    return (await this.#listing(folder)).entries;
  }

  /** Tries the exact name of each segment, then ignores letter case and Unicode form. */
  async find(path: string): Promise<Found | undefined> {
    let found: Found = { path: '', kind: 'folder' };
    // Files are listed too, because an archive opens like a folder.
    for (const name of segmentsOf(path)) {
      const matches = (await this.#listing(found.path)).byFoldedName.get(foldName(name));
      const entry = matches?.find((match) => match.name === name) ?? matches?.[0];
      if (!entry) return undefined;
      const { kind, source, isLink } = entry;
      found = { kind, source, isLink, path: joinPath(found.path, entry.name) };
    }
    return found;
  }

  async findFile(path: string): Promise<string | undefined> {
    const found = await this.find(path);
    return found?.kind === 'file' ? found.path : undefined;
  }

  /** The first of `names` that is a file in `folder`, which is spelt as in the store. */
  async firstIn(folder: string, names: readonly string[]): Promise<string | undefined> {
    const { byFoldedName } = await this.#listing(folder);
    for (const name of names) {
      const entry = byFoldedName.get(foldName(name))?.find(({ kind }) => kind === 'file');
      if (entry) return joinPath(folder, entry.name);
    }
    return undefined;
  }

  /** Every file in the project with this name, in any letter case. */
  async named(name: string): Promise<readonly string[]> {
    this.byName ??= this.walk().then(({ files }) =>
      groupBy(files, (file) => foldName(nameOf(file))),
    );
    return (await this.byName).get(foldName(name)) ?? [];
  }

  #listing(folder: string): Promise<Listing> {
    return getOrCreate(this.listings, folder, async () => {
      const entries = await this.entriesIn(folder);
      entries.sort((a, b) => compareText(a.name, b.name));
      return { entries, byFoldedName: groupBy(entries, (entry) => foldName(entry.name)) };
    });
  }
}
