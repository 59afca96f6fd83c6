// Both ends of a Comlink worker import from here, so that both know how a problem travels.
import { expose, type Remote, transferHandlers, wrap } from 'comlink';
import { ProblemError } from '../../core/base/problem';

export { expose, wrap };

type SentProblem = Pick<ProblemError, 'code' | 'message' | 'details'>;

// Comlink keeps only an error's name and message.
const thrown = transferHandlers.get('throw');
if (thrown) {
  transferHandlers.set('throw', {
    ...thrown,
    serialize(wrapper: { value: unknown }) {
      if (!(wrapper.value instanceof ProblemError)) return thrown.serialize(wrapper);
      const { code, message, details } = wrapper.value;
      return [{ problem: { code, message, details } }, []];
    },
    deserialize(sent: { problem?: SentProblem }) {
      if (!sent.problem) return thrown.deserialize(sent);
      throw new ProblemError(sent.problem.code, sent.problem.message, sent.problem.details);
    },
  });
}

/** Gives a new worker one job, and ends it when that is done, has failed or is cancelled. */
export async function runInWorker<Api, T>(
  worker: Worker,
  job: (api: Remote<Api>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const interruption = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) =>
      reject(new Error(message || 'A part of the app could not be loaded. Reload and try again.'));
    signal?.addEventListener('abort', () => reject(signal.reason as Error));
  });
  try {
    signal?.throwIfAborted();
    return await Promise.race([job(wrap<Api>(worker)), interruption]);
  } finally {
    worker.terminate();
  }
}
