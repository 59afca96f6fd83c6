import { QueryClient } from '@tanstack/react-query';

/** The time that one project is open. It owns the query cache, and cancels work on closing. */
export class Lifetime {
  readonly id = crypto.randomUUID();
  /** Files do not go stale with time, only by a change that is announced. */
  readonly queryClient = new QueryClient({
    defaultOptions: {
      queries: {
        staleTime: Infinity,
        gcTime: 30_000,
        retry: false,
        networkMode: 'always',
        structuralSharing: false,
      },
    },
  });
  readonly #closing = new AbortController();

  /** Throws a cancellation if the project has closed. Call it after an `await`. */
  readonly assertOpen = () => this.#closing.signal.throwIfAborted();

  isClosed(): boolean {
    return this.#closing.signal.aborted;
  }

  onClose(listener: (cancellation: unknown) => void): void {
    const { signal } = this.#closing;
    signal.addEventListener('abort', () => listener(signal.reason));
  }

  close(): void {
    this.#closing.abort(new DOMException('The project was closed.', 'AbortError'));
    this.queryClient.clear();
  }
}
