import pLimit, { type LimitFunction } from 'p-limit';
import { messageOf, ProblemError } from './problem';

type Jobs = Record<string, (input: never) => unknown>;

export interface Request {
  readonly job: string;
  readonly input: unknown;
}

export type Reply =
  | { readonly output: unknown }
  | { readonly failure: Pick<ProblemError, 'code' | 'message' | 'details'> };

/** A browser worker or a Node thread, whose script passes its messages to `answer`. */
interface Thread {
  post(request: Request): void;
  stop(): void;
}

export type StartThread = (
  onReply: (reply: Reply) => void,
  onCrash: (error: Error) => void,
) => Thread;

export interface PoolWorker<J extends Jobs> {
  /** One job at a time. The input is copied. */
  run<Name extends keyof J & string>(
    job: Name,
    input: Parameters<J[Name]>[0],
  ): Promise<ReturnType<J[Name]>>;
}

/** Runs a job inside a worker, and gives the arguments for posting its reply. */
export function answer(jobs: Jobs, { job, input }: Request): [Reply, ArrayBuffer[]] {
  try {
    const output = jobs[job]?.(input as never);
    return [{ output }, [...new Set(buffersIn(output))]];
  } catch (error) {
    const { code, details } = error instanceof ProblemError ? error : { code: 'io', details: {} };
    return [{ failure: { code, details, message: messageOf(error) } }, []];
  }
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}

/** Starts its thread for the first job, and again for the next job after it was stopped. */
class Seat {
  #thread: Thread | undefined;
  #waiting: { resolve(output: unknown): void; reject(error: unknown): void } | undefined;

  constructor(private readonly start: StartThread) {}

  run(request: Request): Promise<never> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      (this.#thread ??= this.#start()).post(request);
    });
  }

  stop(reason: unknown): void {
    this.#thread?.stop();
    this.#thread = undefined;
    this.#waiting?.reject(reason);
  }

  #start(): Thread {
    const thread: Thread = this.start(
      (reply) => {
        if (thread !== this.#thread) return;
        if ('output' in reply) return this.#waiting?.resolve(reply.output);
        const { code, message, details } = reply.failure;
        this.#waiting?.reject(new ProblemError(code, message, details));
      },
      (error) => {
        if (thread === this.#thread) this.stop(error);
      },
    );
    return thread;
  }
}

export class WorkerPool<J extends Jobs> {
  readonly #limit: LimitFunction;
  readonly #free: Seat[] = [];

  constructor(
    private readonly start: StartThread,
    readonly size: number,
  ) {
    this.#limit = pLimit(size);
  }

  /**
   * Waits for a free worker and lends it to `use`. Read the input inside `use`, and memory is
   * bounded by the pool, however much work is queued. Cancelling stops a job part-way.
   */
  withWorker<T>(use: (worker: PoolWorker<J>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.#limit(async () => {
      signal?.throwIfAborted();
      const seat = this.#free.pop() ?? new Seat(this.start);
      const stop = () => seat.stop(signal?.reason);
      signal?.addEventListener('abort', stop);
      try {
        return await use({
          run: async (job, input) => {
            signal?.throwIfAborted();
            return await seat.run({ job, input });
          },
        });
      } finally {
        signal?.removeEventListener('abort', stop);
        this.#free.push(seat);
      }
    });
  }

  /** Ends the idle threads, which gives their memory back. Later work starts new ones. */
  release(): void {
    for (const seat of this.#free) seat.stop(undefined);
  }
}

/** One worker for each core, up to the point where their memory would outweigh the gain. */
export function poolSizeFor(cores: number): number {
  return Math.max(1, Math.min(cores, 8));
}
