import { expect, onTestFinished, test } from 'vitest';
import { expose } from '../../base/remote';
import { WorkerPool } from '../../base/worker-pool';
import { flat, png } from '../../testing/images';
import { textureJobs } from '../jobs';
import { conversionOf } from './plan';
import { runConversions } from './run';

const source = png(flat([1, 2, 3]));
const conversions = Array.from({ length: 40 }, (_, n) => conversionOf(`${n}_co.png`));

/** Two workers on this thread. `fate` decides what becomes of each job. */
function poolWith(fate = () => 'answer') {
  const threads = { started: 0, stopped: 0 };
  const start = (onCrash) => {
    threads.started++;
    const { port1, port2 } = new MessageChannel();
    onTestFinished(() => port1.close());
    const convert = (input) => {
      const verdict = fate(input.from);
      if (verdict === 'crash') onCrash(new Error('Out of memory.'));
      return verdict === 'answer' ? textureJobs.convert(input) : new Promise(() => {});
    };
    expose({ convert }, port2);
    return { endpoint: port1, stop: () => threads.stopped++ };
  };
  return { pool: new WorkerPool(start, 2), threads };
}

const batchOn = (pool) => ({ pool, read: async () => source, save: async () => [] });

test('holds only a few files at a time, however many there are', async () => {
  const { pool, threads } = poolWith();
  const progress = [];
  let [held, most] = [0, 0];
  const { converted } = await runConversions(conversions, {
    pool,
    read: async () => ((most = Math.max(most, ++held)), source),
    save: () => new Promise((resolve) => setImmediate(() => (held--, resolve([])))),
    onProgress: (done) => progress.push(done),
  });
  expect([converted.length, most, threads.started]).toEqual([40, 4, 2]);
  expect(progress).toEqual([...Array(41).keys()]);
});

test('a worker that crashes fails its own file, and is replaced', async () => {
  const { pool, threads } = poolWith((from) => (from === '3_co.png' ? 'crash' : 'answer'));
  const { converted, problems } = await runConversions(conversions, batchOn(pool));
  expect(problems).toMatchObject([{ file: '3_co.png', message: 'Out of memory.' }]);
  expect([converted.length, threads]).toEqual([39, { started: 3, stopped: 1 }]);
});

test('cancelling stops the jobs under way, and leaves the pool fit for use', async () => {
  const cancel = new AbortController();
  const { pool, threads } = poolWith(() => (threads.started > 2 ? 'answer' : cancel.abort()));
  const run = runConversions(conversions, { ...batchOn(pool), signal: cancel.signal });
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  expect(threads).toEqual({ started: 2, stopped: 2 });
  expect((await runConversions(conversions, batchOn(pool))).converted).toHaveLength(40);
});

test('a problem keeps its code and details on its way from a worker', async () => {
  const { problems } = await runConversions(conversions.slice(0, 1), {
    ...batchOn(poolWith().pool),
    read: async () => png(flat([1, 2, 3], 30)),
  });
  expect(problems).toMatchObject([{ code: 'not-power-of-two', suggestion: '32×32' }]);
});
