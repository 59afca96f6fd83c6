import { afterEach, expect, test, vi } from 'vitest';
import { WorkerFiles } from './worker-files';

afterEach(() => vi.useRealTimers());

test('a read waits out a pause, and then goes ahead', async () => {
  vi.useFakeTimers();
  const page = { read: vi.fn(async () => Uint8Array.of(7)) };
  const files = new WorkerFiles(page, undefined);
  files.pause(250);
  const reading = files.read('a.ogg');
  await vi.advanceTimersByTimeAsync(249);
  expect(page.read).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(await reading).toEqual(Uint8Array.of(7));
});
