import { proxy } from 'comlink';
import type { Work } from '../../core/base/work';
import type { ExportEntry } from '../../core/export/plan';
import type { ReadableFileSystem } from '../../core/files/file-system';
import { runInWorker } from './remote';
import type { OnDisk, Zipper } from './zip-worker';

/** Streams a zip into a file from the save picker. A browser compresses in place, hence the worker. */
export async function zipToFile(
  { fs, ...onDisk }: OnDisk & { readonly fs: ReadableFileSystem },
  entries: readonly ExportEntry[],
  file: FileSystemFileHandle,
  { signal, onProgress = () => undefined }: Work = {},
): Promise<void> {
  const worker = new Worker(new URL('./zip-worker.ts', import.meta.url), { type: 'module' });
  try {
    await runInWorker<Zipper, undefined>(worker, async (zipper) => {
      // The worker is asked to stop, not ended, so that it can abandon the half-written file.
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => void zipper.cancel());
      await zipper.zip(proxy(fs), onDisk, entries, file, proxy(onProgress));
    });
  } catch (error) {
    await removeIfEmpty(file).catch(() => undefined);
    throw error;
  }
}

/** The picker makes the file before anything is written to it. */
async function removeIfEmpty(file: FileSystemFileHandle) {
  if ((await file.getFile()).size === 0) await file.remove();
}
