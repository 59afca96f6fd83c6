import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { StartThread } from '../../core/base/remote';
import { poolSizeFor, WorkerPool } from '../../core/base/worker-pool';
import type { bundleJobs } from '../../core/bundle/jobs';
import type { textureJobs } from '../../core/textures/jobs';

type Pool = WorkerPool<typeof textureJobs & typeof bundleJobs>;

/** The build puts texture-thread.ts beside the command line's other files. */
const SCRIPT = 'texture-thread.js';

/** Jobs make large buffers and few objects. With the default, dead buffers wait long for a collection. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

const startThread: StartThread = (onCrash) => {
  const worker = new Worker(new URL(SCRIPT, import.meta.url), { resourceLimits }).on(
    'error',
    onCrash,
  );
  return { endpoint: nodeEndpoint(worker), stop: () => void worker.terminate() };
};

/** The threads end with `use`, so that the process can. */
export async function withTexturePool<T>(use: (pool: Pool) => Promise<T>): Promise<T> {
  const pool: Pool = new WorkerPool(startThread, poolSizeFor(availableParallelism()));
  try {
    return await use(pool);
  } finally {
    pool.release();
  }
}
