import { type BigIntStats, existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { MAX_HOPS } from '../../core/files/links';

/** Whether an absolute path is `folder` or lies below it. */
export function liesInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from `folder` to `path`, with `/`. It is absolute if `path` is on another drive. */
export function wayFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Follows the links in a path, also one that leads to what does not exist yet. */
export function realPathOf(path: string, hops = 0): string {
  const isRoot = dirname(path) === path;
  try {
    // Asked first, because a failure costs many times more than the answer.
    if (existsSync(path)) return realpathSync.native(path);
  } catch (error) {
    // A save that runs beside this one may take the file away at any moment.
    if (isRoot || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  if (isRoot) return path;
  const entry = join(realPathOf(dirname(path), hops), basename(path));
  const text = hops < MAX_HOPS ? linkTextAt(entry) : undefined;
  return text === undefined ? entry : realPathOf(resolve(dirname(entry), text), hops + 1);
}

/** What the link at `path` says. Undefined if there is none, or none that can be seen. */
export function linkTextAt(path: string): string | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** A file's device and inode, or its real path on network drives that number every file 0. */
export function identityOf(real: string, { dev, ino }: BigIntStats): string {
  return ino === 0n ? real : `${dev}:${ino}`;
}
