import type { Bytes } from '../base/bytes';

/** The first half of the SHA-256 of some bytes, or of plain data as JSON, in hexadecimal. */
export async function digestOf(value: Bytes | readonly unknown[]): Promise<string> {
  const bytes =
    value instanceof Uint8Array ? value : new TextEncoder().encode(JSON.stringify(value));
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
