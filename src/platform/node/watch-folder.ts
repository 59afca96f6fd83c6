import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { join, sep } from 'node:path';
import { isSkippedFolder } from '../../core/files/file-index';
import { foldersAbove, isInside, joinPath, nameOf } from '../../core/files/path';
import { isSwapFile } from '../../core/files/saving/swap-files';

/** A program's save is several events, and its file is whole only after the last. */
const QUIET_MS = 50;
/** Elsewhere Node imitates it with a watcher for each file, which loses a file that is replaced. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin';

interface Options {
  /** Tells the folders that are not watched. By default they are those of tools. */
  readonly skips?: (folder: string) => boolean;
  /** Hears of a folder that cannot be watched. Without it, one that is there at the start throws. */
  readonly onError?: (folder: string, error: NodeJS.ErrnoException) => void;
}

/** Tells of each path that changes below `root`, until its result is called. */
export function watchFolder(
  root: string,
  onChange: (path: string) => void,
  { skips = (folder) => isSkippedFolder(nameOf(folder)), onError }: Options = {},
): () => void {
  const watchers = new Map<string, FSWatcher>();
  const timers = new Map<string, NodeJS.Timeout>();
  const isSkipped = (folder: string) => folder !== '' && skips(folder);
  const isFolder = (path: string) =>
    statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory();

  function onEvent(event: string, path: string): void {
    if (isSwapFile(nameOf(path)) || foldersAbove(path).some(isSkipped)) return;
    try {
      // Windows also reports a change to each folder whose file has changed.
      if (isFolder(path) && (event === 'change' || isSkipped(path))) return;
      if (!WATCHES_TREES && event === 'rename') {
        stopBelow(path);
        if (isFolder(path)) start(path);
      }
    } catch {
      // It has gone again, or is closed to us.
    }
    clearTimeout(timers.get(path));
    const tell = () => timers.delete(path) && onChange(path);
    timers.set(path, setTimeout(tell, QUIET_MS));
  }

  function start(folder: string): void {
    const place = join(root, folder);
    try {
      const watcher = watch(place, { recursive: WATCHES_TREES }, (event, name) =>
        onEvent(
          name === null ? 'rename' : event,
          joinPath(folder, name?.replaceAll(sep, '/') ?? ''),
        ),
      );
      watchers.set(folder, watcher);
      watcher.on('error', (error) => {
        stopBelow(folder);
        onError?.(folder, error);
      });
      for (const entry of WATCHES_TREES ? [] : readdirSync(place, { withFileTypes: true })) {
        const path = joinPath(folder, entry.name);
        if (entry.isDirectory() && !skips(path)) start(path);
      }
    } catch (error) {
      if (!onError) throw error;
      onError(folder, error as NodeJS.ErrnoException);
    }
  }

  function stopBelow(folder: string): void {
    for (const [path, watcher] of watchers)
      if (isInside(folder, path) && watchers.delete(path)) watcher.close();
  }

  start('');
  return () => {
    stopBelow('');
    for (const timer of timers.values()) clearTimeout(timer);
  };
}
