import { WorkerPool } from '../../core/base/worker-pool';
import type { JsonScan } from '../../core/formats/json/scan';
import type { JsonJobs } from './json-worker';
import { threadOf } from './remote';

const pool = new WorkerPool<JsonJobs>(
  threadOf(() => new Worker(new URL('./json-worker.ts', import.meta.url), { type: 'module' })),
  1,
);

export function scanJsonInWorker(text: string): Promise<JsonScan> {
  return pool.withWorker((worker) => worker.scan(text));
}
