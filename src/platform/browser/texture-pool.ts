import { poolSizeFor, WorkerPool } from '../../core/base/worker-pool';
import type { BundlePool } from '../../core/bundle/jobs';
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

/** For a bundle and its preview. Release it when the bundle leaves the screen. */
export const bundlePool: BundlePool = new WorkerPool(
  startWorker,
  poolSizeFor(navigator.hardwareConcurrency),
);
