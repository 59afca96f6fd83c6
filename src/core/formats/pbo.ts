// The directory of a PBO. The entries' data follows it in order, then a zero and the SHA-1 of all that.
import type { Bytes } from '../base/bytes';
import { ByteWriter } from './byte-writer';
import type { RawName } from './text/names';

export const METHODS = {
  stored: 0,
  properties: 0x56657273,
  lzss: 0x43707273,
  encrypted: 0x456e6372,
};
export const TRAILER_BYTES = 21;
export const MAX_ENTRY_BYTES = 2 ** 32 - 1;

export interface PboEntry<Name = RawName> {
  /** Relative, with backslashes. */
  readonly name: Name;
  readonly size: number;
}

const utf8 = new TextEncoder();

export function bytesOfName(name: RawName): Uint8Array {
  return typeof name === 'string' ? utf8.encode(name) : name;
}

/** A name's bytes with A to Z lowered, one to a character, so that they compare as text. */
export function sortKeyOf(name: RawName): string {
  if (typeof name === 'string' && /^[ -~]*$/.test(name)) return name.toLowerCase();
  return String.fromCharCode(...bytesOfName(name)).replace(/[A-Z]/g, (each) => each.toLowerCase());
}

/** Every entry is uncompressed and has the time 0, so that the same files give the same bytes. */
export function writeDirectory(
  properties: ReadonlyMap<string, string>,
  entries: readonly PboEntry<string>[],
): Bytes {
  const out = new ByteWriter();
  const header = (name: string, method: number, size: number) =>
    out.string(name).u32(method).u32(0).u32(0).u32(0).u32(size);
  header('', METHODS.properties, 0);
  for (const [key, value] of properties) out.string(key).string(value);
  out.u8(0);
  for (const { name, size } of entries) header(name, METHODS.stored, size);
  return header('', METHODS.stored, 0).written;
}
