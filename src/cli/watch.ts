import { join, resolve } from 'node:path';
import { isSkippedFolder } from '../core/files/file-index';
import { nameOf } from '../core/files/path';
import { liesInside, realPathOf } from '../platform/node/real-paths';
import { watchFolder } from '../platform/node/watch-folder';
import { interruptibly, interruption } from './interruption';

/** An editor's save or a checkout is many changes, which make one run. */
const QUIET_MS = 150;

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
  const stop = watchSources(watched, () => {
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
          await run();
          process.stderr.write('Watching for changes. Ctrl+C stops.\n');
        } else await new Promise<void>((done) => (wake = done));
      }
    });
  } finally {
    stop();
    clearTimeout(timer);
  }
  // Ctrl+C is how a watch ends, whatever the last run found.
  process.exitCode = 0;
}

function watchSources({ folder, ignored, toolFolders }: Watched, onChange: () => void): () => void {
  const root = realPathOf(resolve(folder));
  const outputs = ignored.map((path) => realPathOf(resolve(path)));
  const skips = (path: string) =>
    (isSkippedFolder(nameOf(path)) && !toolFolders?.includes(nameOf(path))) ||
    outputs.some((output) => liesInside(output, join(root, path)));
  // Writing an output also touches the folders above it.
  const isAboveOutput = (path: string) =>
    outputs.some((output) => liesInside(join(root, path), output));
  return watchFolder(
    root,
    (path) => {
      if (path === '' || !(skips(path) || isAboveOutput(path))) onChange();
    },
    {
      skips,
      onError(path, { code, message }) {
        if (code !== 'ENOENT')
          process.stderr.write(`Cannot watch ${join(root, path)}: ${message}\n`);
      },
    },
  );
}
