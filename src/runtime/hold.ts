import type { Item } from './catalogue';
import { unlessAborted } from './errors';
import { type Holder, type Job, jobOf, type Jobs } from './job';
import type { LoadOptions } from './types';

/**
 * Keeps some items loaded, with all that they need. It holds each of those itself, so assets that
 * need each other do not keep each other alive.
 */
export class Hold implements Holder {
  readonly items = new Set<Item>();
  readonly #held = new Set<Job>();
  #fail: ((error: Error) => void) | undefined;
  #credit: ((job: Job, received: number) => void) | undefined;

  constructor(
    private readonly jobs: Jobs,
    private readonly roots: () => readonly Job[],
  ) {
    jobs.holders.add(this);
  }

  /** Waits until all is loaded. A failure or a cancel releases it. */
  async load({ signal, onProgress }: LoadOptions = {}): Promise<void> {
    const loading = new Promise<void>((resolve, reject) => {
      this.#fail = (error) => {
        this.release();
        reject(error);
      };
      this.refresh();
      if (onProgress) this.#report(onProgress);
      this.#allDone().then(resolve, this.#fail);
    });
    try {
      await unlessAborted(loading, signal);
    } catch (error) {
      this.release();
      throw error;
    } finally {
      this.#fail = this.#credit = undefined;
    }
  }

  take(first: Job): void {
    const queue = [first];
    for (const job of queue) {
      if (this.#held.has(job)) continue;
      this.#held.add(job);
      this.items.add(job.item);
      job.holders.add(this);
      job.done
        .then(() => this.onBytes(job, Infinity))
        .catch((error: unknown) => this.#held.has(job) && this.#fail?.(error as Error));
      for (const need of job.needs) queue.push(jobOf(this.jobs, need, job.item));
      // After a reload that failed, these include old values that the job still uses.
      for (const input of job.inputs) queue.push(input);
    }
  }

  onBytes(job: Job, received: number): void {
    this.#credit?.(job, received);
  }

  /** Moves on to the current jobs of its items, and lets go of those that they replace. */
  refresh(): void {
    this.#keep(this.roots());
  }

  release(): void {
    this.jobs.holders.delete(this);
    this.#credit = undefined;
    this.#keep([]);
  }

  #keep(roots: readonly Job[]): void {
    const before = [...this.#held];
    this.#held.clear();
    this.items.clear();
    for (const job of roots) this.take(job);
    for (const job of before.sort((a, b) => b.order - a.order || 0)) {
      if (this.#held.has(job)) continue;
      job.holders.delete(this);
      if (job.holders.size === 0) job.end();
    }
  }

  async #allDone(): Promise<void> {
    // A Set's iterator also visits what is added on the way.
    for (const { done } of this.#held) await done;
  }

  /**
   * The total is fixed at the start, so the share that is done never falls. What a loader comes
   * upon later counts as part of the asset that needs it.
   */
  #report(onProgress: NonNullable<LoadOptions['onProgress']>): void {
    const { sizes } = this.jobs.catalogue.resolution.context.index;
    const paths = new Set(Array.from(this.#held, ({ item }) => item.path));
    paths.delete(undefined);
    const sizeOf = (path = '') => sizes.get(path) ?? NaN;
    const bytes = [...paths].reduce((sum, path) => sum + sizeOf(path), 0);
    const total = bytes || this.#held.size;
    const counted = new Map<unknown, number>(
      Array.from(bytes ? paths : this.#held, (key: unknown) => [key, 0]),
    );
    let done = 0;
    this.#credit = (job, received) => {
      const [key, size] = bytes ? [job.item.path, sizeOf(job.item.path)] : [job, 1];
      // The last byte counts when the asset is ready.
      const now = received === Infinity ? size : Math.min(received, size - 1);
      const gain = now - (counted.get(key) ?? now);
      if (!(gain > 0)) return;
      counted.set(key, now);
      onProgress({ done: (done += gain), total });
    };
    onProgress({ done, total });
  }
}
