// Both ends of every worker import from here, so that both know how a problem travels.
import { type Endpoint, expose, type Remote, transfer, transferHandlers, wrap } from 'comlink';
import { ProblemError } from './problem';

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

/** Starts a browser worker or a Node thread, whose script calls `expose`. */
export type StartThread = (onCrash: (error: Error) => void) => { endpoint: Endpoint; stop(): void };

/** A thread that starts for its first job, and again for the next one after it was stopped. */
export class Thread<Api> {
  #running: { api: Remote<Api>; stop(): void } | undefined;
  #interrupt: ((reason: unknown) => void) | undefined;

  constructor(private readonly start: StartThread) {}

  /** One job at a time. Cancelling ends the thread, which stops the job part-way. */
  async run<T>(job: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const cancel = () => this.stop(signal?.reason);
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#interrupt = reject;
        job((this.#running ??= this.#connect()).api).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.#interrupt = undefined;
    }
  }

  stop(reason?: unknown): void {
    this.#running?.stop();
    this.#running = undefined;
    this.#interrupt?.(reason);
  }

  #connect() {
    const started = this.start((error) => {
      if (this.#running === running) this.stop(error);
    });
    const running = { api: wrap<Api>(started.endpoint), stop: () => started.stop() };
    return running;
  }
}

/** The job, with the arrays in its result moved to the caller rather than copied. */
export function transferring<Input, Output>(
  job: (input: Input) => Output | Promise<Output>,
): (input: Input) => Promise<Output> {
  return async (input) => {
    const output = await job(input);
    return transfer(output, [...new Set(buffersIn(output))]);
  };
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}
