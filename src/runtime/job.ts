import { getOrCreate } from '../core/base/collections';
import { ProblemError } from '../core/base/problem';
import type { Item } from './catalogue';
import { type Library, Reading } from './reading';
import { ifMissing, isMissing } from './stores/store';

/** Whoever keeps a job's value loaded. */
export interface Holder {
  take(job: Job): void;
  refresh(): void;
  onBytes(job: Job, received: number): void;
}

/** What is loaded or loading in one pack. */
export interface Jobs extends Library {
  /** The job whose value an item has, or is about to have. */
  readonly current: Map<Item, Job>;
  readonly holders: Set<Holder>;
}

let finished = 0;

/** Starts a job for the item if it has none. The caller must hold it at once. */
export function jobOf(jobs: Jobs, item: Item, neededBy?: Item): Job {
  return getOrCreate(jobs.current, item, () => {
    item.asset.status = 'loading';
    return new Job(jobs, item, neededBy);
  });
}

/** One loading of an item, and the value that it gave. A reload is another job. */
export class Job {
  readonly holders = new Set<Holder>();
  /** All that it needs, which may need it in turn. */
  readonly needs: Item[];
  /** The jobs whose values it was given. These never form a cycle. */
  readonly inputs: Job[] = [];
  /** Absent for an asset that names no file. */
  readonly reading: Reading | undefined;
  /** What the pack said of the item when the job began. */
  readonly definition: string;
  readonly done: Promise<void>;
  /** Its place among the finished jobs, so higher than that of its inputs. */
  order = Infinity;
  value: unknown;
  readonly #controller = new AbortController();

  constructor(
    private readonly jobs: Jobs,
    readonly item: Item,
    neededBy?: Item,
  ) {
    this.needs = jobs.catalogue.needsOf(item);
    this.definition = definitionOf(item, this.needs);
    const onBytes = (received: number) =>
      this.holders.forEach((holder) => holder.onBytes(this, received));
    this.reading =
      item.path === undefined ? undefined : new Reading(jobs, item, item.path, onBytes);
    // It starts when its holder has taken it.
    this.done = Promise.resolve()
      .then(() => this.#load())
      .catch((cause: unknown) => {
        // A loader that took no notice of a cancel may have made a value after all.
        this.reading?.close();
        if (this.#isCurrent) item.asset.status = isMissing(cause) ? 'missing' : 'failed';
        throw jobs.catalogue.failure('load', item, cause, neededBy);
      });
  }

  /** Cancels it, or unloads its value. */
  end(): void {
    const { asset } = this.item;
    if (this.#isCurrent) {
      this.jobs.current.delete(this.item);
      if (asset.status !== 'missing' && asset.status !== 'failed') asset.status = 'unloaded';
    }
    if (this.order === Infinity) this.#controller.abort();
    this.reading?.close();
  }

  get #isCurrent(): boolean {
    return this.jobs.current.get(this.item) === this;
  }

  async #load(): Promise<void> {
    const { jobs, item, reading } = this;
    const { signal } = this.#controller;
    const { path, problem } = item;
    // A file that was missing may have come since, with a mod.
    if (problem && !(await reading?.asset.bytes().catch(ifMissing(undefined))))
      throw new ProblemError(problem.code, problem.message);
    const loader = await reading?.loader();
    const named = new Map<string, Item[]>();
    for (const name of (reading && (await loader?.dependencies?.(reading.asset))) ?? [])
      named.set(name, await jobs.catalogue.select(name, path));

    signal.throwIfAborted();
    for (const need of [...named.values()].flat()) this.needs.push(need);
    for (const need of this.needs) {
      const job = jobOf(jobs, need, item);
      for (const holder of this.holders) holder.take(job);
      if (!job.#waitsFor(item)) this.inputs.push(job);
    }
    await Promise.all(this.inputs.map(({ done }) => done));

    signal.throwIfAborted();
    const get = (name: string) => {
      const meant = jobs.catalogue.meantBy(name, named.get(name));
      const input = this.inputs.find((job) => meant.includes(job.item));
      if (input) return input.value;
      const message = `"${name}" is none of its dependencies, or is in a cycle with it.`;
      throw new ProblemError('missing-asset', message);
    };
    this.value =
      reading && loader ? await loader.load(reading.asset, { get, signal }) : item.asset.value;
    reading?.whenClosed.push(() => loader?.unload?.(this.value));
    signal.throwIfAborted();
    reading?.finish(true);
    this.order = finished++;
    if (this.#isCurrent) item.asset.status = 'ready';
  }

  #waitsFor(item: Item): boolean {
    const reached = new Set<Job>([this]);
    for (const job of reached) {
      if (job.item === item) return true;
      for (const input of job.inputs) reached.add(input);
    }
    return false;
  }
}

export function definitionOf({ path, source, asset }: Item, needs: readonly Item[]): string {
  return JSON.stringify([path, source, asset.type, needs.map((need) => need.asset.id)]);
}
