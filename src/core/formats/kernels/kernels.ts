import type { Bytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { WASM_BASE64 } from './compiled.js';

/** An address in the kernels' memory. */
export type At = number;

/** What kernels/index.ts exports. Each function is described where it is defined. */
// prettier-ignore
interface Kernels {
  readonly memory: WebAssembly.Memory;
  heapStart(): At;
  decodeBlocks(blocks: At, out: At, width: number, height: number, format: number): void;
  encodeBlocks(pixels: At, out: At, width: number, height: number, format: number): void;
  mapChannels(pixels: At, count: number, picks: number, flips: number): void;
  alphaKind(pixels: At, count: number): 0 | 1 | 2;
  unpackWords(words: At, out: At, count: number, layout: number): void;
  packWords(pixels: At, out: At, count: number, layout: number): void;
  decompressLzo(data: At, size: number, out: At, outSize: number): 0 | 1;
  compressLzo(data: At, size: number, out: At): number;
  decompressLzss(data: At, size: number, out: At, outSize: number): number;
  compressLzss(data: At, size: number, out: At): number;
  signedSum(data: At, size: number): number;
  halve(pixels: At, out: At, width: number, height: number, filter: number): void;
  fade(pixels: At, count: number, neutral: At, kept: number): void;
  resampleRows(pixels: At, out: At, width: number, height: number, newWidth: number, weights: At, taps: number, hasCoverage: boolean): void;
  unfilterPngRows(data: At, out: At, rowBytes: number, rows: number, pixelBytes: number): 0 | 1;
  inflate(data: At, size: number, out: At, outSize: number): number;
  filterPngRows(data: At, out: At, rowBytes: number, rows: number): void;
  expandPngRows(data: At, out: At, width: number, rows: number, across: number, down: number, channels: number, depth: number, palette: At, key: At): void;
}

const PAGE = 65_536;
/** Kernels read and write whole vectors, even at the end of a buffer. */
const SPARE = 64;
/** WebAssembly memory never shrinks, so an instance that has grown past this is let go. */
const KEPT_MEMORY = 160 * 1024 * 1024;

/** Buffers in the kernels' memory, which last until `withHeap` returns. */
export class Heap {
  #top: At;

  constructor(readonly kernels: Kernels) {
    this.#top = kernels.heapStart();
  }

  /** The bytes start out as whatever was there before. */
  reserve(size: number): At {
    const at = Math.ceil(this.#top / 16) * 16;
    this.#top = at + size + SPARE;
    const { memory } = this.kernels;
    const missing = this.#top - memory.buffer.byteLength;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
    } catch {
      throw new ProblemError('too-large', 'There is not enough memory for an image this large.');
    }
    return at;
  }

  put(bytes: ArrayLike<number>): At {
    const at = this.reserve(bytes.length);
    this.view(at, bytes.length).set(bytes);
    return at;
  }

  /** Valid until the next `reserve` or `put`. */
  view(at: At, size: number): Bytes {
    return new Uint8Array(this.kernels.memory.buffer, at, size);
  }

  take(at: At, size: number): Bytes {
    return this.view(at, size).slice();
  }
}

let compiled: WebAssembly.Module | undefined;
let idle: Kernels | undefined;

function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(WASM_BASE64), (character) => character.charCodeAt(0)),
  );
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}

export function withHeap<T>(use: (heap: Heap, kernels: Kernels) => T): T {
  const kernels = idle ?? instantiate();
  idle = undefined;
  try {
    return use(new Heap(kernels), kernels);
  } finally {
    if (kernels.memory.buffer.byteLength <= KEPT_MEMORY) idle = kernels;
  }
}
