/** What long-running functions take, so that callers can watch and cancel them. */
export interface Work {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

const SLICE_MS = 12;
let sliceStart = 0;

/** Await this in a long loop: it lets the event loop run whenever a time slice is used up. */
export function breathe(signal?: AbortSignal): Promise<void> | undefined {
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
