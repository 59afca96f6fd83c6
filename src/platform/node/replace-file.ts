import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { getOrCreate } from '../../core/base/collections';
import type { PlacedBytes } from '../../core/export/zip-to-stream';
import { swapNameOf } from '../../core/files/saving/swap-files';
import { explainDiskError, ReadOnlyFile, retryIfBusy } from './disk-errors';
import { isProcessAlive, PROCESS } from './process-presence';

const OWN_SWAP_FILE = /\.(?:([\da-f]{8}-\d+)-)?[\da-f]{8}\.pwswap$/;
/** How long a swap file must lie untouched, where its writer cannot be asked. */
const ABANDONED_MS = 60 * 60 * 1000;

const sweeps = new Map<string, Promise<void>>();

/**
 * Fills a swap file, forces it to the disk and renames it over `path`, so that a failure leaves
 * nothing behind. The folder must exist. Without a `mode`, a file that is replaced keeps its own.
 */
export async function replaceFile(
  path: string,
  fill: (file: fs.FileHandle) => Promise<void>,
  mode?: number,
): Promise<void> {
  const folder = dirname(path);
  await getOrCreate(sweeps, folder, () => sweep(folder));
  const replaced = await fs.stat(path).catch(() => undefined);
  const isReadOnly = replaced?.isFile() && (replaced.mode & 0o200) === 0;
  if (isReadOnly && process.platform === 'win32') throw new ReadOnlyFile();

  const unique = `${PROCESS}-${randomBytes(4).toString('hex')}`;
  const swap = join(folder, swapNameOf(basename(path), unique));
  const wanted = mode ?? replaced?.mode;
  const file = await retryIfBusy('change', () => fs.open(swap, 'wx', wanted));
  try {
    // The umask has narrowed the mode. Disks without modes refuse this.
    if (wanted !== undefined) await file.chmod(wanted).catch(() => undefined);
    await fill(file);
    if ((await file.stat()).size > 0) await file.sync().catch(unlessUnsupported);
    await file.close();
    await retryIfBusy('change', () => fs.rename(swap, path));
  } catch (error) {
    await file.close();
    await retryIfBusy('change', () => fs.rm(swap, { force: true })).catch(() => undefined);
    throw error;
  }
}

/** Writes one file atomically and durably, outside any save. Problems call it `name`. */
export async function writeWhole(
  path: string,
  name: string,
  fill: (file: fs.FileHandle) => Promise<void>,
): Promise<void> {
  try {
    await makeFolders(dirname(path));
    await replaceFile(path, fill);
    await syncFolder(dirname(path));
  } catch (error) {
    throw explainDiskError(error, name);
  }
}

/** Makes a folder and those above it. Returns whether any was missing. */
export async function makeFolders(path: string): Promise<boolean> {
  // Windows refuses to make the top of a drive, although it is there.
  if (dirname(path) === path) return false;
  return (await retryIfBusy('change', () => fs.mkdir(path, { recursive: true }))) !== undefined;
}

/** Forces a folder's list of names to the disk. */
export async function syncFolder(path: string): Promise<void> {
  // Windows flushes only what is open for writing. A folder that is gone has nothing to keep.
  const flags = process.platform === 'win32' ? 'r+' : 'r';
  const folder = await fs.open(path, flags).catch(() => undefined);
  try {
    await folder?.sync().catch(unlessUnsupported);
  } finally {
    await folder?.close();
  }
}

function unlessUnsupported(error: unknown): void {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (['EIO', 'ENOSPC', 'EDQUOT'].includes(code)) throw error;
}

/** Removes what killed processes left. It runs before this one has a swap file in the folder. */
async function sweep(folder: string): Promise<void> {
  for (const name of await fs.readdir(folder).catch(() => [])) {
    const [isOwn, writer = ''] = OWN_SWAP_FILE.exec(name) ?? [];
    if (!isOwn) continue;
    const path = join(folder, name);
    const age = Date.now() - ((await fs.stat(path).catch(() => undefined))?.mtimeMs ?? Infinity);
    const isInUse = writer !== PROCESS && (isProcessAlive(writer) ?? age < ABANDONED_MS);
    if (!isInUse) await fs.unlink(path).catch(() => undefined);
  }
}

/** An open file as the kind of stream that a browser's save picker gives. It is left open. */
export function streamInto(file: fs.FileHandle): WritableStream<PlacedBytes> {
  return new WritableStream({
    async write({ data, position }) {
      for (let at = 0; at < data.length;) {
        at += (await file.write(data, at, data.length - at, position + at)).bytesWritten;
      }
    },
  });
}
