import { expect, test } from 'vitest';
import { expose, Thread, transferring } from './remote';

test('a result’s arrays are moved to the caller, and its input is copied', async () => {
  const made = new Uint8Array([1, 2]);
  const given = new Uint8Array([3]);
  const thread = new Thread(() => {
    const { port1, port2 } = new MessageChannel();
    expose(
      { job: transferring(([first]) => ({ first, nested: [made, made.subarray(1)] })) },
      port2,
    );
    return { endpoint: port1, stop: () => port1.close() };
  });
  const { first, nested } = await thread.run((api) => api.job(given));
  thread.stop();
  expect([first, ...nested.map((part) => [...part])]).toEqual([3, [1, 2], [2]]);
  expect([made.length, given.length]).toEqual([0, 1]);
});
