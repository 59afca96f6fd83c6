import type { Bytes } from '../base/bytes';
import type { Span } from '../base/problem';

/** Replaces a span of a binary file. */
export interface Splice extends Span {
  readonly bytes: Uint8Array;
}

/** The splices come in the order of the file, and do not overlap. */
export function spliceBytes(file: Uint8Array, splices: readonly Splice[]): Bytes {
  const growth = splices.reduce(
    (sum, { start, end, bytes }) => sum + bytes.length - end + start,
    0,
  );
  const result = new Uint8Array(file.length + growth);
  let [from, to] = [0, 0];
  for (const { start, end, bytes } of splices) {
    result.set(file.subarray(from, start), to);
    result.set(bytes, (to += start - from));
    [from, to] = [end, to + bytes.length];
  }
  result.set(file.subarray(from), to);
  return result;
}
