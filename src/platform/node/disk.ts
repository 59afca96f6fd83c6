import { type Dirent, statSync } from 'node:fs';
import { readdir, symlink } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import * as fs from 'node:fs/promises';
import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import { type Entry, type FileSystem, isNotFound, type Stat } from '../../core/files/file-system';
import { inParallel } from '../../core/files/in-parallel';
import type { Link, Links } from '../../core/files/links';
import { foldName, joinPath } from '../../core/files/path';
import { cannotUse, explainDiskError, retryIfBusy } from './disk-errors';
import { processPresence } from './process-presence';
import { readRange } from './read-range';
import { identityOf, liesInside, linkTextAt, realPathOf, wayFrom } from './real-paths';
import { makeFolders, replaceFile, syncFolder } from './replace-file';

/** A folder on disk. It follows links that stay inside it, and refuses those that lead out. */
export class Disk implements FileSystem {
  readonly root: string;
  readonly presence = processPresence;
  readonly links: Links;
  /** The real paths of listed files that are no links, which spares resolving each to read it. */
  readonly #listed = new Map<string, string>();
  /** The folders whose names have changed since the last flush. */
  readonly #unflushed = new Set<string>();

  constructor(root: string) {
    this.root = realPathOf(root);
    this.links = linksIn(this.root);
  }

  /** A link that leads nowhere is left out. */
  async list(folder: string): Promise<Entry[]> {
    try {
      return await this.#at(folder, (real) => retryIfBusy('read', () => this.#list(folder, real)));
    } catch (error) {
      // Node lists such a name with a stand-in, by which the folder cannot be found again.
      if (isNotFound(error) && folder.includes('\uFFFD'))
        throw cannotUse(folder, 'its name is not valid Unicode');
      throw error;
    }
  }

  async stat(path: string): Promise<Stat | undefined> {
    try {
      return await this.#reading(path, (real) => Promise.resolve(statOf(real)));
    } catch (error) {
      if (isNotFound(error)) return undefined;
      throw error;
    }
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Infinity);
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    return this.#reading(path, (real) => readRange(real, path, start, end));
  }

  write(path: string, bytes: Bytes, mode?: number): Promise<void> {
    return this.#replace(path, (file) => file.writeFile(bytes), mode);
  }

  writeChunks(path: string, chunks: AsyncIterable<Bytes>): Promise<void> {
    return this.#replace(path, async (file) => {
      for await (const chunk of chunks) await file.writeFile(chunk);
    });
  }

  async move(from: string, to: string): Promise<void> {
    const target = await this.#changing(to, async (real) => {
      await this.#makeFolders(dirname(real));
      return real;
    });
    await this.#changing(from, (source) => fs.rename(source, target));
    this.#unflushed.add(dirname(target));
  }

  remove(path: string): Promise<void> {
    return this.#changing(path, async (real) => {
      await ((await fs.lstat(real)).isDirectory() ? fs.rmdir(real) : fs.unlink(real));
    });
  }

  makeFolder(path: string, mode?: number): Promise<void> {
    return this.#at(path, async (real) => {
      await this.#makeFolders(real);
      // Disks without modes refuse this.
      if (mode !== undefined) await fs.chmod(real, mode).catch(() => undefined);
    });
  }

  makeLink(path: string, link: Link): Promise<void> {
    return this.#changing(path, (real) => makeLink(this.root, real, link));
  }

  async flush(): Promise<void> {
    const folders = [...this.#unflushed];
    this.#unflushed.clear();
    await inParallel(folders, syncFolder).catch((error: unknown) => {
      throw explainDiskError(error, basename(this.root));
    });
  }

  async #list(folder: string, real: string): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const entry of await fs.readdir(real, { withFileTypes: true })) {
      const { name } = entry;
      const isLink = entry.isSymbolicLink();
      const kind = kindOf(isLink ? statThrough(join(real, name)) : entry);
      if (kind) entries.push(isLink ? { name, kind, isLink } : { name, kind });
      if (entry.isFile()) this.#listed.set(joinPath(folder, name), real + sep + name);
    }
    return entries;
  }

  #replace(path: string, fill: (file: fs.FileHandle) => Promise<void>, mode?: number) {
    return this.#at(path, async (real) => {
      await this.#makeFolders(dirname(real));
      await replaceFile(real, fill, mode);
      this.#unflushed.add(dirname(real));
    });
  }

  async #makeFolders(real: string): Promise<void> {
    if (!(await makeFolders(real))) return;
    for (let made = real; made.length > this.root.length; made = dirname(made))
      this.#unflushed.add(dirname(made));
  }

  /** Runs `use` on what `path` leads to. */
  #at<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    return this.#confined(path, () => realPathOf(join(this.root, path)), use);
  }

  /** Like `#at`, but trusts the listing, which is enough for reading. */
  #reading<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    const find = () => this.#listed.get(path) ?? realPathOf(join(this.root, path));
    return this.#confined(path, find, (real) => retryIfBusy('read', () => use(real)));
  }

  /** Runs `use` on the entry itself, which may be a link. */
  #changing<T>(path: string, use: (real: string) => Promise<T>): Promise<T> {
    const full = join(this.root, path);
    // Any listed file may be about to give way to a link, or lie behind this one.
    this.#listed.clear();
    const find = () => join(realPathOf(dirname(full)), basename(full));
    return this.#confined(path, find, async (real) => {
      const result = await retryIfBusy('change', () => use(real));
      this.#unflushed.add(dirname(real));
      return result;
    });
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
}

function statOf(real: string): Stat | undefined {
  // Windows numbers files past what a double holds.
  const stats = statSync(real, { throwIfNoEntry: false, bigint: true });
  const kind = kindOf(stats);
  if (!stats || !kind) return undefined;
  return {
    kind,
    size: kind === 'file' ? Number(stats.size) : 0,
    modified: Number(stats.mtimeNs / 1000n) / 1000,
    mode: Number(stats.mode) & 0o7777,
    identity: identityOf(real, stats),
  };
}

function kindOf(entry?: Pick<Dirent, 'isFile' | 'isDirectory'>): Entry['kind'] | undefined {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
}

/** After a link, `..` leaves what the link leads to, which the text alone does not show. */
const STEPS_BACK = /(^|[\\/])(?!\.\.?[\\/])[^\\/]+[\\/]+\.\.([\\/]|$)/;

/** The symbolic links and junctions below the real folder `root`. */
function linksIn(root: string): Links {
  return {
    at: (path) => Promise.resolve(path === '' ? undefined : readLink(root, join(root, path))),
    async namesIn(folder) {
      // A folder that cannot be listed is reported by `list`.
      const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
      return entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name);
    },
  };
}

async function makeLink(root: string, place: string, link: Link): Promise<void> {
  const target = resolve(root, link.to);
  const text = link.isAbsolute ? target : relative(dirname(place), target) || '.';
  if (!link.toFolder) return symlink(text, place, 'file');
  // On Windows a junction is always absolute, and is the only link that needs no privilege.
  if (link.isAbsolute) return symlink(text, place, 'junction');
  await symlink(text, place, 'dir').catch(() => symlink(text, place, 'junction'));
}

function statThrough(link: string) {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

function readLink(root: string, path: string): Link | undefined {
  const text = linkTextAt(path);
  if (text === undefined) return undefined;
  const folder = realPathOf(dirname(path));
  const real = realPathOf(join(folder, basename(path)));
  const spelt = resolve(folder, text);
  // The links on the way are kept, where the project's own spelling of them is known.
  const isKept =
    !STEPS_BACK.test(text) &&
    foldName(spelt) !== foldName(real) &&
    (liesInside(root, spelt) || !liesInside(root, real));
  return {
    to: wayFrom(root, isKept ? spelt : real),
    isAbsolute: isAbsolute(text),
    toFolder: statThrough(path)?.isDirectory() ?? false,
  };
}
