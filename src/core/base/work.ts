import { append } from './collections';

/** What long-running functions take, so that callers can watch and cancel them. */
export interface Work {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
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

/** Work that yields wherever it may be put aside, for callers that can wait and those that cannot. */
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

export function flatMapYielding<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Result | Result[],
): Promise<Result[]> {
  return runYielding(flatMapInSteps(items, map));
}

export function runAtOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function runYielding<T>(steps: Steps<T>): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    const pause = yieldToEvents();
    if (pause) await pause;
  }
}
