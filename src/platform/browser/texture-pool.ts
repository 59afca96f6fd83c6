import { poolSizeFor, WorkerPool } from '../../core/base/worker-pool';
import type { bundleJobs } from '../../core/bundle/jobs';
import type { textureJobs } from '../../core/textures/jobs';
import { threadOf } from './remote';

type Pool = WorkerPool<typeof textureJobs & typeof bundleJobs>;

const startWorker = threadOf(
  () => new Worker(new URL('./texture-worker.ts', import.meta.url), { type: 'module' }),
);

/** For what is on screen. It is apart from the other, so that no picture waits for a batch. */
export const texturePool: Pool = new WorkerPool(startWorker, 2);

/** For batches. Release it after each. */
export const conversionPool: Pool = new WorkerPool(
  startWorker,
  poolSizeFor(navigator.hardwareConcurrency),
);
