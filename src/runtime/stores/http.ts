import { type Bytes, concatBytes } from '../../core/base/bytes';
import { messageOf, ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';
import { isRemote } from '../../core/formats/url';
import type { LoadOptions, StoreWith } from '../types';
import { ifMissing, reader, tidyPath } from './store';

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 60_000;
/** A shorter body is read in one piece, which is quicker. */
const STREAMED_BYTES = 65_536;

/** The files under a URL. It tries again after a network failure, 408, 429 and 5xx. */
export function http(
  base: string | URL,
  {
    retries = 3,
    fetch = globalThis.fetch,
  }: { retries?: number; fetch?: typeof globalThis.fetch } = {},
): StoreWith<'has'> {
  const root = String(base).replace(/[^/]$/, '$&/');

  async function request(
    method: string,
    path: string,
    { signal, onProgress }: LoadOptions = {},
    mayBeBlob = false,
  ) {
    const url = isRemote(path) ? path : root + tidyPath(path).replace(/[^/]+/g, encodeURIComponent);
    for (let attempt = 0; ; attempt++) {
      let response: Response | undefined;
      let fault: string;
      try {
        response = await fetch(url, { method, signal });
        const isPage = response.headers.get('content-type')?.includes('html');
        if (response.ok)
          return { isPage, body: await bodyOf(response, onProgress, mayBeBlob && !isPage) };
        fault = `the server answered ${response.status}`;
        await response.body?.cancel();
      } catch (error) {
        signal?.throwIfAborted();
        fault = messageOf(error);
      }
      const status = response?.status ?? 0;
      if (status === 404 || status === 410) throw notFound(path);
      const isFinal = status >= 300 && status < 500 && status !== 408 && status !== 429;
      if (isFinal || attempt >= retries)
        throw new ProblemError('io', `Cannot fetch ${url}: ${fault}.`);
      await pause(attempt, response?.headers.get('retry-after') ?? '', signal);
    }
  }

  const read = reader(async (path, options, mayBeBlob) => {
    const { isPage, body } = await request('GET', path, options, mayBeBlob);
    // The server of a single-page app answers with that page for any file that it lacks.
    if (
      isPage &&
      !/\.x?html?$/i.test(path) &&
      /^\s*</.test(new TextDecoder().decode(body as Bytes))
    )
      throw notFound(path);
    return body;
  });

  return {
    read,
    async has(path, options) {
      // Some servers refuse HEAD, and a page may be the file or stand in for it.
      const isSure = await request('HEAD', path, options).then(
        ({ isPage }) => (isPage ? undefined : true),
        (error: unknown) =>
          (error as ProblemError).code === 'io' ? undefined : ifMissing(false)(error),
      );
      return isSure ?? read(path, options).then(() => true, ifMissing(false));
    },
  };
}

async function bodyOf(
  response: Response,
  onProgress: LoadOptions['onProgress'],
  mayBeBlob: boolean,
): Promise<Bytes | Blob> {
  const total = Number(response.headers.get('content-length'));
  const stream = onProgress && !(total && total < STREAMED_BYTES) && response.body?.getReader();
  if (!stream) return mayBeBlob ? response.blob() : new Uint8Array(await response.arrayBuffer());
  const parts: Uint8Array[] = [];
  for (let done = 0, part; (part = (await stream.read()).value);) {
    parts.push(part);
    done += part.length;
    // The length is that of the compressed body, where it is given at all.
    onProgress({ done, total: Math.max(done, total) });
  }
  return concatBytes(parts);
}

/** `retryAfter` is in seconds, or a date. A cancel ends the pause, and the next fetch reports it. */
function pause(attempt: number, retryAfter: string, signal?: AbortSignal): Promise<void> {
  const asked = Number(retryAfter) * 1000 || Date.parse(retryAfter) - Date.now() || 0;
  const backoff = FIRST_PAUSE_MS * 2 ** attempt * (1 + Math.random() / 2);
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, Math.min(LONGEST_PAUSE_MS, Math.max(asked, backoff)));
    signal?.addEventListener('abort', end);
  });
}
