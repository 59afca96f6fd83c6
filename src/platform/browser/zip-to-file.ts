import { proxy, wrap } from 'comlink';
import type { Work } from '../../core/base/work';
import type { ExportEntry } from '../../core/export/plan';
import type { ReadableFileSystem } from '../../core/files/file-system';
import type { Zipper } from './zip-worker';

/** Streams a zip into a file from the save picker. A browser compresses in place, hence the worker. */
export async function zipToFile(
  fs: ReadableFileSystem,
  entries: readonly ExportEntry[],
  file: FileSystemFileHandle,
  { signal, onProgress = () => undefined }: Work = {},
): Promise<void> {
  const worker = new Worker(new URL('./zip-worker.ts', import.meta.url), { type: 'module' });
  const crash = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message || 'The export worker stopped.'));
  });
  const zipper = wrap<Zipper>(worker);
  const cancel = () => void zipper.cancel();
  signal?.addEventListener('abort', cancel);
  try {
    signal?.throwIfAborted();
    await Promise.race([zipper.zip(proxy(fs), entries, file, proxy(onProgress)), crash]);
  } catch (error) {
    await removeIfEmpty(file).catch(() => undefined);
    throw error;
  } finally {
    signal?.removeEventListener('abort', cancel);
    worker.terminate();
  }
}

/** The picker makes the file before anything is written to it. */
async function removeIfEmpty(file: FileSystemFileHandle) {
  if ((await file.getFile()).size === 0) await file.remove();
}
