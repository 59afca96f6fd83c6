import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { join, sep } from 'node:path';
import { isSkippedFolder } from '../../core/files/file-index';
import { folderOf, isInside, joinPath, nameOf, segmentsOf } from '../../core/files/path';
import { isSwapFile } from '../../core/files/saving/swap-files';

/** A program's save is several events, and its file is whole only after the last. */
const QUIET_MS = 50;
/** Elsewhere Node imitates it with a watcher for each file, which loses a file that is replaced. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin';

/** Tells of each path that changes below `root`, outside tools' folders, until its result is called. */
export function watchFolder(root: string, onChange: (path: string) => void): () => void {
  const watchers = new Map<string, FSWatcher>();
  const timers = new Map<string, NodeJS.Timeout>();
  const isFolder = (path: string) =>
    statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory();

  function onEvent(event: string, path: string): void {
    if (isSwapFile(nameOf(path)) || segmentsOf(folderOf(path)).some(isSkippedFolder)) return;
    try {
      // Windows also reports a change to each folder whose file has changed.
      if (isFolder(path) && (event === 'change' || isSkippedFolder(nameOf(path)))) return;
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
    const watcher = watch(join(root, folder), { recursive: WATCHES_TREES }, (event, name) =>
      onEvent(name === null ? 'rename' : event, joinPath(folder, name?.replaceAll(sep, '/') ?? '')),
    );
    watchers.set(
      folder,
      watcher.on('error', () => stopBelow(folder)),
    );
    for (const entry of WATCHES_TREES
      ? []
      : readdirSync(join(root, folder), { withFileTypes: true }))
      if (entry.isDirectory() && !isSkippedFolder(entry.name)) start(joinPath(folder, entry.name));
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
