import { messageOf, ProblemError } from '../core/base/problem';
import type { PackError } from './types';

type Place = Pick<PackError, 'asset' | 'path' | 'pack'>;

/** `subject` opens the message: `Cannot load "hero"`. */
export function packError(subject: string, place: Place, cause: unknown): PackError {
  const isSyntax = cause instanceof SyntaxError;
  const code = cause instanceof ProblemError ? cause.code : isSyntax ? 'syntax' : 'load-failed';
  return Object.assign(new Error(`${subject}: ${messageOf(cause)}`, { cause }), { code }, place);
}

/** Settles like `work`, or rejects as soon as `signal` is aborted. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason as Error);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
