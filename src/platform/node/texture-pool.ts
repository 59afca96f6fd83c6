import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { poolSizeFor, type StartThread, WorkerPool } from '../../core/base/worker-pool';
import type { TexturePool } from '../../core/textures/jobs';

/** The build puts texture-thread.ts beside the command line's other files. */
const SCRIPT = 'texture-thread.js';

const startThread: StartThread = (onReply, onCrash) => {
  const worker = new Worker(new URL(SCRIPT, import.meta.url));
  worker.on('message', onReply).on('error', onCrash);
  return { post: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
};

/** The threads end with `use`, so that the process can. */
export async function withTexturePool<T>(use: (pool: TexturePool) => Promise<T>): Promise<T> {
  const pool: TexturePool = new WorkerPool(startThread, poolSizeFor(availableParallelism()));
  try {
    return await use(pool);
  } finally {
    pool.release();
  }
}
