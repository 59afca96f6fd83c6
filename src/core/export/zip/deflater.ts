import { deflateSync } from 'fflate';
import type { Bytes } from '../../base/bytes';

/** Up to this size, setting up the platform's Deflate takes longer than deflating in JavaScript. */
const SMALL_BYTES = 8 * 1024;

export async function deflate(bytes: Bytes): Promise<Bytes[]> {
  // The smallest hash table, which is ample for so little and quick to clear.
  if (bytes.length <= SMALL_BYTES) return [deflateSync(bytes, { mem: 0 })];
  const deflater = new Deflater();
  return [...(await deflater.push(bytes)), ...(await deflater.end())];
}

/** The platform's own Deflate, which hands back after each input what it has made so far. */
export class Deflater {
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  readonly #made: Bytes[] = [];
  readonly #ended: Promise<void>;

  constructor() {
    const { readable, writable } = new CompressionStream('deflate-raw');
    this.#writer = writable.getWriter();
    this.#ended = this.#collect(readable.getReader());
  }

  async push(bytes: Bytes): Promise<Bytes[]> {
    await this.#writer.write(bytes);
    return this.#made.splice(0);
  }

  async end(): Promise<Bytes[]> {
    await Promise.all([this.#writer.close(), this.#ended]);
    return this.#made.splice(0);
  }

  async #collect(reader: ReadableStreamDefaultReader<Bytes>): Promise<void> {
    for (let next; !(next = await reader.read()).done;) this.#made.push(next.value);
  }
}
