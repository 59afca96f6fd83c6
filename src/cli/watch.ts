import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { isSkippedFolder } from '../core/files/file-index';
import { isSwapFile } from '../core/files/saving/swap-files';
import { liesInside, realPathOf } from '../platform/node/real-paths';
import { interruptibly, interruption } from './interruption';

/** An editor's save or a checkout is many changes, which make one run. */
const QUIET_MS = 150;
/** Elsewhere Node imitates it with a watcher for each file, which loses a file that is replaced. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin';

export interface Watched {
  readonly folder: string;
  /** Files and folders whose changes start no run, such as the output. */
  readonly ignored: readonly string[];
  /** The names of tools' folders that are watched all the same. */
  readonly toolFolders?: readonly string[];
}

/** Runs `run` now and after each change in a folder, one run at a time, until Ctrl+C. */
export async function runOnEachChange(watched: Watched, run: () => Promise<void>): Promise<void> {
  let isDue = true;
  let wake: () => void = () => undefined;
  let timer: NodeJS.Timeout | undefined;
  const watcher = new TreeWatcher(watched, () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      isDue = true;
      wake();
    }, QUIET_MS);
  });
  interruption.addEventListener('abort', () => wake());
  try {
    await interruptibly(async () => {
      while (!interruption.aborted) {
        if (isDue) {
          isDue = false;
          watcher.renew();
          await run();
          process.stderr.write('Watching for changes. Ctrl+C stops.\n');
        } else await new Promise<void>((done) => (wake = done));
      }
    });
  } finally {
    clearTimeout(timer);
    watcher.close();
  }
  // Ctrl+C is how a watch ends, whatever the last run found.
  process.exitCode = 0;
}

class TreeWatcher {
  readonly #root: string;
  readonly #ignored: readonly string[];
  #watchers: FSWatcher[] = [];

  constructor(
    private readonly watched: Watched,
    private readonly onChange: () => void,
  ) {
    this.#root = realPathOf(resolve(watched.folder));
    this.#ignored = watched.ignored.map((path) => realPathOf(resolve(path)));
  }

  /** Takes in the folders that have appeared. The old watchers end last, so that nothing is missed. */
  renew(): void {
    const old = this.#watchers;
    this.#watchers = [];
    this.#watch(this.#root);
    for (const watcher of old) watcher.close();
  }

  close(): void {
    for (const watcher of this.#watchers) watcher.close();
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, { recursive: WATCHES_TREES }, (_, name) => {
        const path = join(folder, name ?? '');
        // Writing an output also touches the folders above it.
        const isAboveOutput = this.#ignored.some((ignored) => liesInside(path, ignored));
        if (name === null || (this.#matters(path) && !isAboveOutput)) this.onChange();
      });
      this.#watchers.push(watcher.on('error', this.onChange));
      for (const entry of WATCHES_TREES ? [] : readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && this.#matters(path)) this.#watch(path);
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT') process.stderr.write(`Cannot watch ${folder}: ${message}\n`);
    }
  }

  #matters(path: string): boolean {
    const isTools = (name: string) =>
      isSkippedFolder(name) && !this.watched.toolFolders?.includes(name);
    return (
      !isSwapFile(basename(path)) &&
      !relative(this.#root, path).split(sep).some(isTools) &&
      !this.#ignored.some((ignored) => liesInside(ignored, path))
    );
  }
}
