import type { Remote } from 'comlink';
import { type StartThread, Thread } from './remote';
import pLimit, { type LimitFunction } from 'p-limit';

/** Runs jobs on at most `size` threads, which start on demand. */
export class WorkerPool<Api> {
  readonly #limit: LimitFunction;
  readonly #free: Thread<Api>[] = [];

  constructor(
    private readonly start: StartThread,
    readonly size: number,
  ) {
    this.#limit = pLimit(size);
  }

  /**
   * Waits for a free worker and lends it to `use`. Read the input inside `use`, and memory is
   * bounded by the pool, however much work is queued.
   */
  withWorker<T>(use: (worker: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.#limit(() => {
      const thread = this.#free.pop() ?? new Thread(this.start);
      return thread.run(use, signal).finally(() => this.#free.push(thread));
    });
  }

  /** Ends the idle threads, which gives their memory back. Later work starts new ones. */
  release(): void {
    for (const thread of this.#free) thread.stop();
  }
}

/** One worker for each core, up to the point where their memory would outweigh the gain. */
export function poolSizeFor(cores: number): number {
  return Math.max(1, Math.min(cores, 8));
}
