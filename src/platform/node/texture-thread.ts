import { parentPort } from 'node:worker_threads';
import { answer, type Request } from '../../core/base/worker-pool';
import { textureJobs } from '../../core/textures/jobs';

parentPort?.on('message', (request: Request) => {
  parentPort?.postMessage(...answer(textureJobs, request));
});
