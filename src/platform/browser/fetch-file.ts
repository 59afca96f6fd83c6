import { proxy } from 'comlink';
import type { Bytes } from '../../core/base/bytes';
import { isCancellation, ProblemError } from '../../core/base/problem';
import type { Work } from '../../core/base/work';
import type { Download } from './fetch-worker';
import { runInWorker } from './remote';

/** The last part of a URL's path, as a start for a file name. */
export function fileNameIn(address: string): string {
  const name = URL.parse(address.trim())?.pathname.split('/').pop() ?? '';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/**
 * Downloads a file that the person asked for, without cookies. The total is 0 where unknown.
 * The page's security policy allows it no request to another origin; this worker alone makes one.
 */
export function fetchFile(
  address: string,
  { signal, onProgress = () => undefined }: Work = {},
): Promise<Bytes> {
  const worker = new Worker(new URL('./fetch-worker.ts', import.meta.url), { type: 'module' });
  return runInWorker<Download, Bytes>(
    worker,
    (download) => download(address, proxy(onProgress)),
    signal,
  ).catch((error: unknown) => {
    // Offline, the worker itself may fail to load.
    const isExplained = navigator.onLine || isCancellation(error) || error instanceof ProblemError;
    throw isExplained ? error : new ProblemError('io', 'This computer is offline.');
  });
}
