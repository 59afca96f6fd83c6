import type { Bytes } from '../../base/bytes';

/** A write at a place in a file, in the form that a browser's file stream takes. */
export interface PlacedBytes {
  readonly type: 'write';
  readonly position: number;
  /** Valid until the write has ended, and then used again. */
  readonly data: Bytes;
}

const BLOCK_BYTES = 4 * 1024 * 1024;

/** Gathers small pieces into blocks, and fills one block while the other is written. */
export class Output {
  /** How much has been appended. */
  position = 0;
  #block = new Uint8Array(BLOCK_BYTES);
  #spare = new Uint8Array(BLOCK_BYTES);
  #filled = 0;
  #writing: Promise<void> = Promise.resolve();

  constructor(private readonly write: (bytes: PlacedBytes) => Promise<void>) {}

  async append(pieces: readonly Bytes[]): Promise<void> {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length;) {
        const part = piece.subarray(at, at + BLOCK_BYTES - this.#filled);
        this.#block.set(part, this.#filled);
        this.#filled += part.length;
        this.position += part.length;
        at += part.length;
        if (this.#filled === BLOCK_BYTES) await this.#sendBlock();
      }
    }
  }

  /** Replaces bytes that were appended earlier. */
  async correct(position: number, data: Bytes): Promise<void> {
    await this.flush();
    await this.write({ type: 'write', position, data });
  }

  async flush(): Promise<void> {
    await this.#sendBlock();
    await this.#writing;
  }

  async #sendBlock(): Promise<void> {
    await this.#writing;
    const data = this.#block.subarray(0, this.#filled);
    this.#writing = this.write({ type: 'write', position: this.position - data.length, data });
    // A failure surfaces where this is next awaited.
    this.#writing.catch(() => undefined);
    [this.#block, this.#spare, this.#filled] = [this.#spare, this.#block, 0];
  }
}
