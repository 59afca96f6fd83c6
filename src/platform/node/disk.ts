import { randomBytes } from 'node:crypto';
import { type Dirent, existsSync, realpathSync, statSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import { type Entry, type FileSystem, isNotFound, type Stat } from '../../core/files/file-system';
import { foldersAbove, joinPath } from '../../core/files/path';
import { swapNameOf } from '../../core/files/saving/swap-files';
import { explainDiskError } from './disk-errors';
import { processPresence } from './process-presence';
import { readRange } from './read-range';

/** Whether an absolute path is `folder` or lies below it. */
export function liesInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Follows the links in a path, as far as the path exists. */
export function realPathOf(path: string): string {
  const isRoot = dirname(path) === path;
  try {
    // Asked first, because a failure costs many times more than the answer.
    if (isRoot || existsSync(path)) return realpathSync.native(path);
  } catch (error) {
    // A save that runs beside this one may take the file away at any moment.
    if (isRoot || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  return join(realPathOf(dirname(path)), basename(path));
}

/** A folder on disk. It follows links that stay inside it, and refuses those that lead out. */
export class Disk implements FileSystem {
  readonly root: string;
  readonly presence = processPresence;
  /** The real paths of listed files that are no links, which spares resolving each to read it. */
  readonly #listed = new Map<string, string>();

  constructor(root: string) {
    this.root = realPathOf(root);
  }

  list(folder: string): Promise<Entry[]> {
    return this.#at(folder, async (real) => {
      const entries: Entry[] = [];
      for (const entry of await fs.readdir(real, { withFileTypes: true })) {
        const kind = entry.isSymbolicLink() ? await this.#linkKind(folder, entry) : kindOf(entry);
        if (kind) entries.push({ name: entry.name, kind });
        if (entry.isFile()) this.#listed.set(joinPath(folder, entry.name), real + sep + entry.name);
      }
      return entries;
    });
  }

  async stat(path: string): Promise<Stat | undefined> {
    try {
      const stats = await this.#atListed(path, (real) =>
        Promise.resolve(statSync(real, { throwIfNoEntry: false })),
      );
      const kind = stats && kindOf(stats);
      return kind && { kind, size: kind === 'file' ? stats.size : 0, modified: stats.mtimeMs };
    } catch (error) {
      if (isNotFound(error)) return undefined;
      throw error;
    }
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Infinity);
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    return this.#atListed(path, (real) => readRange(real, path, start, end));
  }

  write(path: string, bytes: Bytes): Promise<void> {
    return this.#at(path, (real) => replaceFile(real, (file) => file.writeFile(bytes)));
  }

  move(from: string, to: string): Promise<void> {
    return this.#atEntry(from, (source) =>
      this.#atEntry(to, async (target) => {
        await fs.mkdir(dirname(target), { recursive: true });
        await fs.rename(source, target);
      }),
    );
  }

  remove(path: string): Promise<void> {
    return this.#atEntry(path, async (real) => {
      await ((await fs.lstat(real)).isDirectory() ? fs.rmdir(real) : fs.unlink(real));
    });
  }

  async makeFolder(path: string): Promise<void> {
    await this.#at(path, (real) => fs.mkdir(real, { recursive: true }));
  }

  /** Runs `use` on what `path` leads to. */
  #at<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    return this.#confined(path, () => realPathOf(join(this.root, path)), use);
  }

  /** Like `#at`, but trusts the listing, which is enough for reading. */
  #atListed<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    const real = this.#listed.get(path);
    return real === undefined ? this.#at(path, use) : this.#confined(path, () => real, use);
  }

  /** Runs `use` on the entry itself, which may be a link. */
  #atEntry<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    const full = join(this.root, path);
    // A link may be about to take a listed file's place.
    this.#listed.delete(path);
    return this.#confined(path, () => join(realPathOf(dirname(full)), basename(full)), use);
  }

  async #confined<T>(
    path: string,
    find: () => string,
    use: (real: string) => Promise<T>,
  ): Promise<T> {
    try {
      const real = find();
      if (real.startsWith(this.root + sep) || liesInside(this.root, real)) return await use(real);
    } catch (error) {
      throw explainDiskError(error, path);
    }
    const message = `"${path}" is a link that leads out of the project, and is not followed.`;
    throw new ProblemError('outside-root', message, { file: path });
  }

  /** A link that dangles, or that leads back to a folder on the way to it, is left out. */
  async #linkKind(folder: string, link: Dirent): Promise<Entry['kind'] | undefined> {
    const path = joinPath(folder, link.name);
    const stats = await fs.stat(join(this.root, path)).catch(() => undefined);
    if (!stats?.isDirectory()) return stats && kindOf(stats);
    const target = realPathOf(join(this.root, path));
    const loops = foldersAbove(path).some((above) => target === realPathOf(join(this.root, above)));
    return loops ? undefined : 'folder';
  }
}

/** Fills a temporary file and renames it over `path`, so that a failure leaves nothing behind. */
export async function replaceFile(
  path: string,
  fill: (file: fs.FileHandle) => Promise<void>,
): Promise<void> {
  await fs.mkdir(dirname(path), { recursive: true });
  const temporary = join(dirname(path), swapNameOf(basename(path), randomBytes(4).toString('hex')));
  const replaced = await fs.stat(path).catch(() => undefined);
  const file = await fs.open(temporary, 'wx');
  try {
    if (replaced) await file.chmod(replaced.mode);
    await fill(file);
    await file.close();
    await fs.rename(temporary, path);
  } catch (error) {
    await file.close();
    await fs.rm(temporary, { force: true });
    throw error;
  }
}

function kindOf(entry: Pick<Dirent, 'isFile' | 'isDirectory'>): Entry['kind'] | undefined {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : undefined;
}
