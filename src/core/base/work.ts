import { append } from './collections';

export type Progress = (done: number, total: number) => void;

/** What long-running functions take, so that callers can watch and cancel them. */
export interface Work {
  readonly signal?: AbortSignal;
  readonly onProgress?: Progress;
}

/** Passes on at most one progress report every `ms`, counted from the time `since`. */
export function throttleProgress(
  report: Progress,
  ms: number,
  since = performance.now(),
): Progress {
  return (done, total) => {
    if (performance.now() - since < ms) return;
    since = performance.now();
    report(done, total);
  };
}

const SLICE_MS = 12;
let sliceStart = 0;

/** Await this in a long loop: it lets the event loop run whenever a time slice is used up. */
export function yieldToEvents(signal?: AbortSignal): Promise<void> | undefined {
  signal?.throwIfAborted();
  if (performance.now() - sliceStart < SLICE_MS) return undefined;
  // Unlike a timer, a message is not delayed in a background tab.
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      sliceStart = performance.now();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Work as a generator that yields at each point where it may pause. */
export type Steps<T> = Generator<undefined, T>;

/** `flatMap`, a step for each item. */
export function* flatMapInSteps<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Result | Result[],
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    const mapped = map(item);
    if (Array.isArray(mapped)) append(results, mapped);
    else results.push(mapped);
    yield;
  }
  return results;
}

const SORTED_AT_ONCE = 1024;

/** `toSorted` in steps, as a merge sort. */
export function* sortInSteps<T>(items: readonly T[], compare: (a: T, b: T) => number): Steps<T[]> {
  yield;
  if (items.length <= SORTED_AT_ONCE) return items.toSorted(compare);
  const left = yield* sortInSteps(items.slice(0, items.length >> 1), compare);
  const right = yield* sortInSteps(items.slice(items.length >> 1), compare);
  const merged: T[] = [];
  let [inLeft, inRight] = [0, 0];
  while (inLeft < left.length && inRight < right.length) {
    const isLeft = compare(left[inLeft] as T, right[inRight] as T) <= 0;
    if (merged.push((isLeft ? left[inLeft++] : right[inRight++]) as T) % SORTED_AT_ONCE === 0)
      yield;
  }
  return merged.concat(left.slice(inLeft), right.slice(inRight));
}

/** `flatMap` for a long list, which lets the event loop run between items. */
export function flatMapYielding<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Result | Result[],
): Promise<Result[]> {
  return runYielding(flatMapInSteps(items, map));
}

/** Runs the steps to their end, and lets the event loop run between them. */
export async function runYielding<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    const pause = yieldToEvents(signal);
    if (pause) await pause;
  }
}
