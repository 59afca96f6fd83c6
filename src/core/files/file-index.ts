import { getOrCreate } from '../base/collections';
import { type Problem, toProblem } from '../base/problem';
import { FileFinder, type Found } from './file-finder';
import { type Entry, listOrNothing, type ReadableFileSystem } from './file-system';
import { leadsBack, realEntry, realPath, repeatsAmong } from './links';
import { foldersAbove, isInside, joinPath } from './path';

export type { Found };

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

/** How many folders `firstFolders` lists: few enough that a large project opens at once. */
const FIRST_FOLDERS = 40;

/** Tools' folders, which hold no assets and may hold a great many files. A path can still name them. */
export function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '__MACOSX';
}

/** The names in a file system, listed on demand and remembered until `forget`. */
export class FileIndex extends FileFinder {
  readonly #walks = new Map<string, Promise<Walk>>();
  #hasLinks = false;

  constructor(private readonly fs: ReadableFileSystem) {
    super();
  }

  get links() {
    return this.fs.links;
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
    this.byName = undefined;
    // A link may show the same change anywhere.
    for (const path of this.#hasLinks && paths.length > 0 ? [''] : paths) {
      for (const folder of foldersAbove(path)) this.listings.delete(folder);
      if (!this.listings.has(path) && path !== '') continue;
      for (const folder of this.listings.keys()) {
        if (isInside(path, folder)) this.listings.delete(folder);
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

  protected async entriesIn(folder: string): Promise<Entry[]> {
    const entries = await listOrNothing(this.fs, folder);
    this.#hasLinks ||= entries.some(({ isLink }) => isLink);
    return entries;
  }
}
