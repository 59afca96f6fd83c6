import { poolSizeFor, type Reply, type StartThread, WorkerPool } from '../../core/base/worker-pool';
import type { TexturePool } from '../../core/textures/jobs';

const startWorker: StartThread = (onReply, onCrash) => {
  const worker = new Worker(new URL('./texture-worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = ({ message }) => onCrash(new Error(message || 'The image worker stopped.'));
  return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

/** For what is on screen. It is apart from the other, so that no picture waits for a batch. */
export const texturePool: TexturePool = new WorkerPool(startWorker, 2);

/** For batches. Release it after each. */
export const conversionPool: TexturePool = new WorkerPool(
  startWorker,
  poolSizeFor(navigator.hardwareConcurrency),
);
