import { wrap } from 'comlink';
import type { Bytes } from '../../core/base/bytes';
import type { buildDemoFiles } from './files';

/** The demo project's files by path. They are painted and modelled by code, off the main thread. */
export async function createDemoFiles(): Promise<Record<string, Bytes | string>> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error('The demo could not be loaded. Reload and try again.'));
  });
  try {
    return await Promise.race([wrap<typeof buildDemoFiles>(worker)(), failure]);
  } finally {
    worker.terminate();
  }
}
