import type { Bytes } from '../../core/base/bytes';
import { runInWorker } from '../../platform/browser/remote';
import type { buildDemoFiles } from './files';

export { BROKEN_MATERIALS } from './materials';

/** The demo project's files by path. They are painted and modelled by code, off the main thread. */
export function createDemoFiles(): Promise<Record<string, Bytes | string>> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return runInWorker<typeof buildDemoFiles, Record<string, Bytes | string>>(worker, (build) =>
    build(),
  );
}
