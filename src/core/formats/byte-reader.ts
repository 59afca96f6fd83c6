import { ProblemError } from '../base/problem';
import { decodeName, type RawName, rawName } from './text/names';

/** Reads little-endian values in turn. Running off the end is the problem `syntax`. */
export class ByteReader {
  at = 0;
  readonly view: DataView;

  /** `subject` opens error messages: "The model". */
  constructor(
    readonly bytes: Uint8Array,
    readonly subject: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps over `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.at;
    if (start + length > this.bytes.length) throw this.damaged('it ends too early');
    this.at += length;
    return start;
  }

  /** Steps over a zero-ended string and returns where it starts. */
  skipString(): number {
    const end = this.bytes.indexOf(0, this.at);
    if (end < 0) throw this.damaged('it ends in the middle of a name');
    return this.skip(end + 1 - this.at);
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  i64(): bigint {
    return this.view.getBigInt64(this.skip(8), true);
  }

  f32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  text(length: number): string {
    return decodeName(this.bytes.subarray(this.skip(length), this.at));
  }

  string(): string {
    return decodeName(this.bytes.subarray(this.skipString(), this.at - 1));
  }

  rawString(): RawName {
    return rawName(this.bytes.subarray(this.skipString(), this.at - 1));
  }

  damaged(cause: string): ProblemError {
    return new ProblemError('syntax', `${this.subject} is damaged at byte ${this.at}: ${cause}.`);
  }
}
