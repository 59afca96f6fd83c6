import { poolSizeFor, WorkerPool } from '../../core/base/worker-pool';
import type { TexturePool } from '../../core/textures/jobs';
import { threadOf } from './remote';

const startWorker = threadOf(
  () => new Worker(new URL('./texture-worker.ts', import.meta.url), { type: 'module' }),
);

/** For what is on screen. It is apart from the other, so that no picture waits for a batch. */
export const texturePool: TexturePool = new WorkerPool(startWorker, 2);

/** For batches. Release it after each. */
export const conversionPool: TexturePool = new WorkerPool(
  startWorker,
  poolSizeFor(navigator.hardwareConcurrency),
);
