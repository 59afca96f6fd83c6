import type { Bytes } from '../../core/base/bytes';

/** Long enough for the browser to have started reading the blob. */
const KEEP_URL_MS = 60_000;

export function download(name: string, bytes: Bytes): void {
  // With a known type, the browser would add that type's extension to the name.
  const url = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MS);
}
