import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import type { Progress } from '../../core/base/work';
import { assertFitsInMemory } from '../../core/files/file-system';
import { expose } from './remote';

const INSTEAD = 'Download the file in your browser, and drop it here.';

async function download(address: string, onProgress: Progress): Promise<Bytes> {
  const url = URL.parse(address.trim());
  if (!url || !/^https?:$/.test(url.protocol))
    throw refusal('The address must start with https:// or http://.');
  if (url.username) throw refusal(`An address with a user name cannot be used. ${INSTEAD}`);

  const request = {
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    cache: 'no-store',
  } as const;
  const response = await fetch(url, request).catch(async () => {
    throw refusal(await whyUnanswered(url, request));
  });
  if (!response.ok) {
    throw refusal(`${url.host} answered ${`${response.status} ${response.statusText}`.trim()}.`);
  }

  const total = Number(response.headers.get('content-length'));
  const reader = response.body?.getReader();
  const chunks: Bytes[] = [];
  try {
    for (let received = 0, next; reader; received += next.value.length) {
      assertFitsInMemory(url.href, Math.max(total, received));
      onProgress(received, total && Math.max(total, received));
      if ((next = await reader.read()).done) break;
      chunks.push(next.value);
    }
  } catch (error) {
    void reader?.cancel().catch(() => undefined);
    if (error instanceof ProblemError) throw error;
    throw refusal(`The connection to ${url.host} broke before the file was complete.`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Why a fetch failed. The browser does not say, so a request that needs no CORS is tried. */
async function whyUnanswered(url: URL, request: RequestInit): Promise<string> {
  if (!navigator.onLine) return 'This computer is offline.';
  try {
    await fetch(url, { ...request, method: 'HEAD', mode: 'no-cors' });
    return `${url.host} does not let web pages read its files (CORS). ${INSTEAD}`;
  } catch {
    const isMixed = location.protocol === 'https:' && url.protocol === 'http:';
    return `${url.host} cannot be reached. ${isMixed ? 'A page on https may not load from http.' : 'Check the address and your connection.'}`;
  }
}

function refusal(message: string): ProblemError {
  return new ProblemError('io', message);
}

export type Download = typeof download;

expose(download);
