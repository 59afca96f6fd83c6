import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MemoryFileSystem } from '../memory-file-system';
import { intercepted, treeOf } from '../testing/stores';
import { withSaveLock } from './save-lock';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The store as one program sees it, which gets `answer` when it asks if another is alive. */
function seenBy(identity, store, answer) {
  const presence = { identify: async () => identity, isAlive: async () => answer };
  return { ...intercepted(store, (_name, _args, proceed) => proceed()), presence };
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test.each([true, undefined])('savers that come at once take turns (alive: %s)', async (answer) => {
  const store = new MemoryFileSystem();
  const log = [];
  // Each works for longer than a silent claim lasts.
  const work = async () => log.push('start') && pause(22_000).then(() => log.push('end'));
  const both = Promise.all(
    ['a', 'b'].map((name) => withSaveLock(seenBy(name, store, answer), work)),
  );
  await vi.advanceTimersByTimeAsync(50_000);
  await both;
  expect(log).toEqual(['start', 'end', 'start', 'end']);
  expect(await treeOf(store)).toEqual({});
});

test('a saver that is seen at work is waited for, however long it takes', async () => {
  const store = new MemoryFileSystem();
  await store.write('.packwright-save/saver.other.1', new Uint8Array());
  const beating = setInterval(
    () => store.write('.packwright-save/saver.other.1', new Uint8Array()),
    4_000,
  );
  const turn = withSaveLock(seenBy('me', store, true), async () => 'ran').catch(({ code }) => code);
  await vi.advanceTimersByTimeAsync(200_000);
  clearInterval(beating);
  await store.remove('.packwright-save/saver.other.1');
  await vi.advanceTimersByTimeAsync(1_000);
  expect(await turn).toBe('ran');
});

test.each([
  ['dead', false, 0, 'ran'],
  ['out of sight', undefined, 21_000, 'ran'],
  ['alive, but has gone silent', true, 51_000, 'busy'],
])('a claim whose saver is %s', async (_, answer, wait, expected) => {
  const store = new MemoryFileSystem();
  await store.write('.packwright-save/saver.other.1', new Uint8Array());
  let outcome;
  withSaveLock(seenBy('me', store, answer), async () => (outcome = 'ran')).catch(
    ({ code }) => (outcome = code),
  );
  if (wait > 0) await vi.advanceTimersByTimeAsync(wait - 2_000);
  expect(outcome).toBeUndefined();
  await vi.advanceTimersByTimeAsync(wait > 0 ? 2_000 : 0);
  expect(outcome).toBe(expected);
});
