import type { Bytes } from './bytes';

/** A page of 4096², as RGBA. */
const KEPT_BYTES = 64 * 1024 * 1024;

/**
 * Lends one large buffer again and again, zeroed. The collector frees such buffers late, so a
 * thread that makes one for each job holds several at a time.
 */
export class Scratch {
  #idle: Bytes | undefined;

  async lend<T>(size: number, use: (bytes: Bytes) => Promise<T>): Promise<T> {
    const idle = this.#idle;
    this.#idle = undefined;
    // The next job may be a little larger. Memory that is never touched costs nothing.
    const room = size > KEPT_BYTES ? size : 2 ** Math.ceil(Math.log2(size));
    const buffer = idle && idle.length >= size ? idle.fill(0, 0, size) : new Uint8Array(room);
    try {
      return await use(buffer.subarray(0, size));
    } finally {
      if (size <= KEPT_BYTES) this.#idle = buffer;
    }
  }
}
