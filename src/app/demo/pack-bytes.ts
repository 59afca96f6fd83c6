import { type Bytes, concatBytes } from '../../core/base/bytes';

/** Joins text and numbers into one file. */
export function pack(...parts: (string | ArrayBufferView)[]): Bytes {
  return concatBytes(
    parts.map((part) =>
      typeof part === 'string'
        ? new TextEncoder().encode(part)
        : new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
    ),
  );
}
