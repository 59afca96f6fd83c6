// The reference graph lives in a worker, which hears of changes just before it is asked anything.
import type { UseQueryResult } from '@tanstack/react-query';
import { proxy, type Remote } from 'comlink';
import { getOrCreate } from '../../core/base/collections';
import type { Work } from '../../core/base/work';
import type { ReadableFileSystem } from '../../core/files/file-system';
import type { GraphService } from '../../platform/browser/graph-worker';
import { wrap } from '../../platform/browser/remote';
import { type FileChange, onFilesChanged } from './changes';
import type { Lifetime } from './lifetime';
import { outdate, outdateFiles, useProjectQuery } from './queries';
import { session } from './store';
import { runTask } from './tasks';

type Question<T> = (graph: Remote<GraphService>) => Promise<T>;

const INPUT_EVENTS = ['keydown', 'scroll'];

const connections = new WeakMap<Lifetime, GraphConnection>();

/** Queries the graph, once it has every change made so far. `signal` cancels the worker's job. */
export async function askGraph<T>(question: Question<T>, signal?: AbortSignal): Promise<T> {
  const { lifetime } = session();
  if (!connections.has(lifetime)) await untilListed(signal);
  const current = getOrCreate(connections, lifetime, () => new GraphConnection());
  signal?.addEventListener('abort', () => current.cancel());
  return current.ask(question);
}

/** `askGraph` as a hook, which asks again after every change. */
export function useGraphQuery<T>(
  key: readonly unknown[],
  question: Question<T> | undefined,
  options?: { readonly keepPrevious?: boolean },
): UseQueryResult<T> {
  return useProjectQuery(['graph', ...key], question && (() => askGraph(question)), options);
}

/** Checks the files that a cancelled check left out. */
export function resumeChecking(): Promise<void> {
  connections.get(session().lifetime)?.note({ paths: [], listingChanged: false });
  return outdate('project', (topic) => topic === 'graph');
}

/** Waits for the file listing, which the worker needs and which its start would slow. */
async function untilListed(signal?: AbortSignal): Promise<void> {
  const { assertOpen } = session().lifetime;
  await session().project.index.walk();
  signal?.throwIfAborted();
  assertOpen();
}

class GraphConnection {
  readonly #worker = new Worker(
    new URL('../../platform/browser/graph-worker.ts', import.meta.url),
    { type: 'module' },
  );
  readonly #service: Promise<Remote<GraphService>>;
  /** Fails whatever still waits once the worker is gone. */
  readonly #end: Promise<never>;
  #fail: (reason: unknown) => void = () => undefined;
  #changes: FileChange[] = [{ paths: [''], listingChanged: true }];
  #task: { onProgress: Work['onProgress']; finish: () => void } | undefined;

  constructor() {
    this.#end = new Promise((_, reject) => (this.#fail = reject));
    this.#end.catch(() => undefined);
    this.#worker.onerror = ({ message }) =>
      this.#fail(new Error(message || 'The checker stopped.'));
    const { project, source, lifetime } = session();
    const stopListening = onFilesChanged((change) => this.note(change));
    lifetime.onClose((cancellation) => {
      stopListening();
      this.#worker.terminate();
      this.#fail(cancellation);
      this.#task?.finish();
    });
    const files: ReadableFileSystem = {
      // Listings come from the page's index, which has them cached.
      list: async (folder) => [...(await project.index.list(folder))],
      stat: (path) => project.fs.stat(path),
      read: (path) => project.fs.read(path),
      readRange: (path, start, end) => project.fs.readRange(path, start, end),
    };
    const Service = wrap<typeof GraphService>(this.#worker);
    const onProgress = proxy((done: number, total: number) => this.#showProgress(done, total));
    this.#service = new Service(project.name, source.folder?.handle, proxy(files), onProgress);
  }

  note(change: FileChange): void {
    this.#changes.push(change);
  }

  async ask<T>(question: Question<T>): Promise<T> {
    const service = await Promise.race([this.#service, this.#end]);
    const [, answer] = await Promise.race([
      Promise.all([this.#flush(service), question(service)]),
      this.#end,
    ]);
    return answer;
  }

  cancel(): void {
    void this.#service.then((service) => service.cancel());
  }

  async #flush(service: Remote<GraphService>): Promise<void> {
    const changes = this.#changes.splice(0);
    if (changes.length === 0) return;
    const pathsOf = (some: readonly FileChange[]) => [
      ...new Set(some.flatMap(({ paths }) => paths)),
    ];
    const { project, staging } = session();
    const dependents = await service.update({
      paths: pathsOf(changes),
      external: pathsOf(changes.filter(({ onDisk }) => onDisk)),
      listingChanged: changes.some(({ listingChanged }) => listingChanged),
      staged: staging.pending.map(({ path }) => path),
      prefixes: project.prefixes,
    });
    if (dependents.length > 0) void outdateFiles(dependents);
  }

  /** Shows a slow check as a task in the status bar. A total of 0 ends the task. */
  #showProgress(done: number, total: number): void {
    if (total === 0) {
      this.#task?.finish();
      this.#task = undefined;
    } else if (this.#task) this.#task.onProgress?.(done, total);
    else {
      void runTask('Checking', ({ signal, onProgress }) => {
        signal.addEventListener('abort', () => this.cancel());
        const done = new Promise<void>((finish) => (this.#task = { onProgress, finish }));
        return this.#givingWayUntil(done);
      });
    }
  }

  async #givingWayUntil(done: Promise<void>): Promise<void> {
    const giveWay = () => void this.#service.then((service) => service.giveWay());
    for (const type of INPUT_EVENTS) addEventListener(type, giveWay, true);
    await done;
    for (const type of INPUT_EVENTS) removeEventListener(type, giveWay, true);
  }
}
