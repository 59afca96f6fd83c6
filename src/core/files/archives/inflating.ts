import { Gunzip, Inflate } from 'fflate';
import type { Bytes } from '../../base/bytes';
import { messageOf } from '../../base/problem';
import { yieldToEvents } from '../../base/work';
import { crc32 } from '../../formats/crc32';
import { type ByteSource, damaged } from './archive-format';

const READ_BYTES = 1024 * 1024;
/** Deflate expands a thousandfold at most, so one step cannot fill the memory. */
const STEP_BYTES = 32 * 1024;

/** Unpacks a compressed source from front to back, no further than it is asked to. */
export class Inflating {
  position = 0;
  /** Of all that has been unpacked. */
  crc = 0;
  readonly #chunks: AsyncGenerator<Uint8Array, undefined>;
  #chunk: Uint8Array = new Uint8Array();

  constructor(source: ByteSource, format: 'Inflate' | 'Gunzip') {
    this.#chunks = this.#unpack(source, format);
  }

  /** The next bytes; fewer where the data ends first. */
  async take(length: number): Promise<Bytes> {
    const bytes = new Uint8Array(length);
    const start = this.position;
    await this.skip(length, (part) => bytes.set(part, this.position - start));
    return bytes.subarray(0, this.position - start);
  }

  async skip(length: number, visit?: (part: Uint8Array) => void): Promise<void> {
    for (const end = this.position + length; this.position < end;) {
      const chunk = this.#chunk.length > 0 ? this.#chunk : (await this.#chunks.next()).value;
      if (!chunk) return;
      const part = chunk.subarray(0, end - this.position);
      visit?.(part);
      this.position += part.length;
      this.#chunk = chunk.subarray(part.length);
    }
  }

  async *#unpack(
    source: ByteSource,
    format: 'Inflate' | 'Gunzip',
  ): AsyncGenerator<Uint8Array, undefined> {
    const unpacked: Uint8Array[] = [];
    const inflater = new { Gunzip, Inflate }[format]((chunk: Uint8Array) => {
      this.crc = crc32(chunk, this.crc);
      unpacked.push(chunk);
    });
    for (let offset = 0; offset < source.size; offset += READ_BYTES) {
      const block = await source.read(offset, Math.min(source.size, offset + READ_BYTES));
      for (let at = 0; at < block.length; at += STEP_BYTES) {
        try {
          inflater.push(
            block.subarray(at, at + STEP_BYTES),
            offset + at + STEP_BYTES >= source.size,
          );
        } catch (error) {
          throw damaged(`its compressed data is damaged (${messageOf(error)})`);
        }
        yield* unpacked.splice(0);
        await yieldToEvents();
      }
    }
  }
}
