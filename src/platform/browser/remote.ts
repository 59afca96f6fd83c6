import type { Remote } from 'comlink';
import { type StartThread, Thread } from '../../core/base/remote';

export { expose, wrap } from '../../core/base/remote';

export function threadOf(create: () => Worker): StartThread {
  return (onCrash) => {
    const worker = create();
    worker.onerror = ({ message }) =>
      onCrash(new Error(message || 'A part of the app could not be loaded. Reload and try again.'));
    return { endpoint: worker, stop: () => worker.terminate() };
  };
}

/** Gives a new worker one job, and ends it when that is done, has failed or is cancelled. */
export function runInWorker<Api, T>(
  worker: Worker,
  job: (api: Remote<Api>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  return new Thread<Api>(threadOf(() => worker)).run(job, signal).finally(() => worker.terminate());
}
