import type { Bytes } from '../base/bytes';

const utf8 = new TextEncoder();
const MOST_BYTES_PER_UNIT = 3;

/** Writes little-endian values in turn. */
export class ByteWriter {
  length = 0;
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);

  get written(): Bytes {
    return this.#bytes.slice(0, this.length);
  }

  u8(value: number): this {
    return this.#put(1, (at) => this.#view.setUint8(at, value));
  }

  /** Also takes an i32. */
  u32(value: number): this {
    return this.#put(4, (at) => this.setU32(at, value));
  }

  i64(value: bigint): this {
    return this.#put(8, (at) => this.#view.setBigInt64(at, value, true));
  }

  f32(value: number): this {
    return this.#put(4, (at) => this.#view.setFloat32(at, value, true));
  }

  bytes(bytes: ArrayLike<number>): this {
    return this.#put(bytes.length, (at) => this.#bytes.set(bytes, at));
  }

  /** In UTF-8, and ended by a zero. */
  string(text: string): this {
    this.#reserve(text.length * MOST_BYTES_PER_UNIT);
    this.length += utf8.encodeInto(text, this.#bytes.subarray(this.length)).written;
    return this.u8(0);
  }

  /** Replaces a value that was written earlier. */
  setU32(at: number, value: number): void {
    this.#view.setUint32(at, value, true);
  }

  #put(size: number, write: (at: number) => void): this {
    this.#reserve(size);
    write(this.length);
    this.length += size;
    return this;
  }

  #reserve(size: number): void {
    if (this.length + size <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + size));
    larger.set(this.#bytes);
    [this.#bytes, this.#view] = [larger, new DataView(larger.buffer)];
  }
}
