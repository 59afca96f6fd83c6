import { compareText, getOrCreate, groupBy } from '../base/collections';
import { type Problem, toProblem } from '../base/problem';
import { type Entry, listOrNothing, type ReadableFileSystem } from './file-system';
import { leadsBack, realEntry, realPath, repeatsAmong } from './links';
import { foldersAbove, foldName, isInside, joinPath, nameOf, segmentsOf } from './path';

export interface Found extends Omit<Entry, 'name'> {
  /** As spelt in the store, which may differ in case from what was asked for. */
  readonly path: string;
}

export interface Walk {
  /** Sorted. */
  readonly files: readonly string[];
  /** One for each folder that could not be listed. */
  readonly problems: readonly Problem[];
  /** The tools' folders that it did not enter. */
  readonly skipped: readonly string[];
  /** The links that it followed, through which a file may be among `files` more than once. */
  readonly links: readonly string[];
}

interface Listing {
  readonly entries: readonly Entry[];
  readonly byFoldedName: ReadonlyMap<string, readonly Entry[]>;
}

/** How many folders `firstFolders` lists: few enough that a large project opens at once. */
const FIRST_FOLDERS = 40;

/** Tools' folders, which hold no assets and may hold a great many files. A path can still name them. */
export function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '__MACOSX';
}

/** The names in a file system, listed on demand and remembered until `forget`. */
export class FileIndex {
  readonly #listings = new Map<string, Promise<Listing>>();
  readonly #walks = new Map<string, Promise<Walk>>();
  #byName: Promise<Map<string, string[]>> | undefined;
  #hasLinks = false;

  constructor(private readonly fs: ReadableFileSystem) {}

  get links() {
    return this.fs.links;
  }

  /** Sorted by name. A folder that is not there is empty. */
  async list(folder: string): Promise<readonly Entry[]> {
    return (await this.#listing(folder)).entries;
  }

  /** Without the links that lead back to a folder on the way here, where a walk would never end. */
  async listOnward(folder: string): Promise<readonly Entry[]> {
    const entries = await this.list(folder);
    const circles = new Set<Entry>();
    for (const link of entries.filter(({ isLink }) => isLink)) {
      if (await leadsBack(this.links, joinPath(folder, link.name))) circles.add(link);
    }
    return entries.filter((entry) => !circles.has(entry));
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
    this.#byName ??= this.walk().then(({ files }) =>
      groupBy(files, (file) => foldName(nameOf(file))),
    );
    return (await this.#byName).get(foldName(name)) ?? [];
  }

  /** The mount or archive that a path comes from. Such a file is there to be read, not changed. */
  async sourceOf(path: string): Promise<string | undefined> {
    return (await this.find(path))?.source;
  }

  /**
   * The project's own files below `root`, outside tools' folders. It enters no archive and no
   * mount, unless `root` itself is in one.
   */
  walk(root = ''): Promise<Walk> {
    return getOrCreate(this.#walks, root, async () => {
      const found = await this.find(root).catch(() => undefined);
      return this.#walk(root, found?.source !== undefined || found?.kind === 'file');
    });
  }

  /** The paths of a walk that lead to a file which it has under another path, each with that one. */
  async repeats(root = ''): Promise<Map<string, string>> {
    const { files, links } = await this.walk(root);
    return repeatsAmong(files, links, (path) => realPath(this.links, path));
  }

  /** A walk that takes each folder once. A link to a file counts, since it has a name of its own. */
  async walkFoldersOnce(root = ''): Promise<Walk> {
    const walk = await this.walk(root);
    const { files, links } = walk;
    const repeats = await repeatsAmong(files, links, (path) => realEntry(this.links, path));
    return { ...walk, files: files.filter((file) => !repeats.has(file)) };
  }

  /** The project's own files in the first few folders from the root down, a folder at a time. */
  async *firstFolders(): AsyncGenerator<string[]> {
    const folders = [''];
    for (const [at, folder] of folders.entries()) {
      if (at === FIRST_FOLDERS) return;
      const files: string[] = [];
      for (const { name, kind, source } of await this.listOnward(folder).catch(() => [])) {
        if (source !== undefined) continue;
        if (kind === 'file') files.push(joinPath(folder, name));
        else if (!isSkippedFolder(name)) folders.push(joinPath(folder, name));
      }
      yield files;
    }
  }

  /** Like `walk`, with the mounted files too. */
  walkWithMounts(root = ''): Promise<Walk> {
    return this.#walk(root, true);
  }

  /** Call when these paths have appeared or gone; the empty path forgets everything. */
  forget(paths: readonly string[]): void {
    this.#walks.clear();
    this.#byName = undefined;
    // A link may show the same change anywhere.
    for (const path of this.#hasLinks && paths.length > 0 ? [''] : paths) {
      for (const folder of foldersAbove(path)) this.#listings.delete(folder);
      if (!this.#listings.has(path) && path !== '') continue;
      for (const folder of this.#listings.keys()) {
        if (isInside(path, folder)) this.#listings.delete(folder);
      }
    }
  }

  async #walk(root: string, withMounts: boolean): Promise<Walk> {
    const files: string[] = [];
    const problems: Problem[] = [];
    const skipped: string[] = [];
    const links: string[] = [];
    const visit = async (folder: string): Promise<void> => {
      const visits: Promise<void>[] = [];
      try {
        for (const { name, kind, source, isLink } of await this.listOnward(folder)) {
          if (source !== undefined && !withMounts) continue;
          const path = joinPath(folder, name);
          if (isLink) links.push(path);
          if (kind === 'file') files.push(path);
          else if (isSkippedFolder(name)) skipped.push(path);
          else visits.push(visit(path));
        }
      } catch (error) {
        problems.push(toProblem(error, folder));
      }
      await Promise.all(visits);
    };
    await visit(root);
    return { files: files.sort(), problems, skipped, links };
  }

  #listing(folder: string): Promise<Listing> {
    return getOrCreate(this.#listings, folder, async () => {
      const entries = await listOrNothing(this.fs, folder);
      this.#hasLinks ||= entries.some(({ isLink }) => isLink);
      entries.sort((a, b) => compareText(a.name, b.name));
      return { entries, byFoldedName: groupBy(entries, (entry) => foldName(entry.name)) };
    });
  }
}
