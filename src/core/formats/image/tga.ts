import type { Bytes } from '../../base/bytes';
import { asciiAt, badImage, checkSize, cutShort, type RgbaImage, viewOf } from './image';

const HEADER_BYTES = 18;
const [INDEXED, COLOUR, GREY] = [1, 2, 3];
const RUN_LENGTH = 8;
const LONGEST_RUN = 128;
const FROM_RIGHT = 0x10;
const FROM_TOP = 0x20;
const ALPHA_BITS = 0x0f;
const OPAQUE = 255 << 24;
const FOOTER = { bytes: 26, signature: 'TRUEVISION-XFILE' };
/** In the extension of version 2, the values from `isAlphaFrom` up say that alpha is alpha. */
const EXTENSION = { bytes: 495, alphaKindAt: 494, isAlphaFrom: 3 };

/** Reads one pixel as a little-endian RGBA word. */
type PixelReader = (at: number) => number;

const rgba = (red: number, green: number, blue: number, alpha = 255) =>
  red | (green << 8) | (blue << 16) | (alpha << 24);

export function decodeTga(bytes: Bytes): RgbaImage {
  if (bytes.length < HEADER_BYTES) throw cutShort('TGA');
  const view = viewOf(bytes);
  const type = view.getUint8(2);
  const kind = type & ~RUN_LENGTH;
  if (view.getUint8(1) > 1 || ![INDEXED, COLOUR, GREY].includes(kind)) {
    throw badImage('TGA', 'it does not start with a TGA header');
  }
  const width = view.getUint16(12, true);
  const height = view.getUint16(14, true);
  checkSize('TGA', { width, height });

  const depth = view.getUint8(16);
  const paletteAt = HEADER_BYTES + view.getUint8(0);
  const paletteBytes = view.getUint8(1) * view.getUint16(5, true) * bytesFor(view.getUint8(7));
  const start = paletteAt + paletteBytes;
  const read = readerFor(view, kind, depth, paletteAt);
  const step = bytesFor(depth);
  const count = width * height;
  const fewestBytes = type & RUN_LENGTH ? (count / LONGEST_RUN) * (step + 1) : count * step;
  if (start + fewestBytes > bytes.length) throw cutShort('TGA');

  const words = new Int32Array(count);
  if (type & RUN_LENGTH) readRuns(view, start, step, read, words);
  else for (let pixel = 0; pixel < count; pixel++) words[pixel] = read(start + pixel * step);
  if (lacksAlpha(bytes, words)) words.set(words.map((word) => word | OPAQUE));
  turnUpright(words, width, view.getUint8(17));
  return { width, height, pixels: new Uint8Array(words.buffer) };
}

/**
 * Some writers fill the fourth byte with zeros as padding, and others put real alpha there without
 * declaring it. So it is padding only where it is all zeros, and the file does not call it alpha.
 */
function lacksAlpha(bytes: Bytes, words: Int32Array): boolean {
  if (words.some((word) => word & OPAQUE)) return false;
  const view = viewOf(bytes);
  const footerAt = bytes.length - FOOTER.bytes;
  const hasFooter = footerAt > 0 && asciiAt(bytes, footerAt + 8, 16) === FOOTER.signature;
  const extensionAt = hasFooter ? view.getUint32(footerAt, true) : 0;
  return extensionAt > 0 && extensionAt + EXTENSION.bytes <= footerAt
    ? view.getUint8(extensionAt + EXTENSION.alphaKindAt) < EXTENSION.isAlphaFrom
    : (view.getUint8(17) & ALPHA_BITS) === 0;
}

function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

function readerFor(view: DataView, kind: number, depth: number, paletteAt: number): PixelReader {
  const byte = (at: number) => view.getUint8(at);
  const grey = (value: number, alpha?: number) => rgba(value, value, value, alpha);
  if (kind === GREY && depth === 8) return (at) => grey(byte(at));
  if (kind === GREY && depth === 16) return (at) => grey(byte(at), byte(at + 1));
  if (kind === COLOUR && depth === 24) return (at) => rgba(byte(at + 2), byte(at + 1), byte(at));
  if (kind === COLOUR && depth === 32) {
    return (at) => rgba(byte(at + 2), byte(at + 1), byte(at), byte(at + 3));
  }
  if (kind === COLOUR && (depth === 15 || depth === 16)) {
    const field = (at: number, shift: number) =>
      Math.round((((view.getUint16(at, true) >> shift) & 31) * 255) / 31);
    return (at) => rgba(field(at, 10), field(at, 5), field(at, 0));
  }
  if (kind === INDEXED && depth === 8 && byte(1) === 1) {
    const colour = readerFor(view, COLOUR, byte(7), 0);
    return (at) => {
      const index = byte(at) - view.getUint16(3, true);
      if (index < 0 || index >= view.getUint16(5, true)) {
        throw badImage('TGA', 'a pixel lies outside its palette');
      }
      return colour(paletteAt + index * bytesFor(byte(7)));
    };
  }
  throw badImage('TGA', `${depth} bits a pixel is not a known layout for its type`);
}

function readRuns(view: DataView, at: number, step: number, read: PixelReader, out: Int32Array) {
  for (let pixel = 0; pixel < out.length;) {
    if (at >= view.byteLength) throw cutShort('TGA');
    const packet = view.getUint8(at++);
    const end = Math.min(out.length, pixel + (packet % LONGEST_RUN) + 1);
    const repeats = packet >= LONGEST_RUN;
    if (at + (repeats ? 1 : end - pixel) * step > view.byteLength) throw cutShort('TGA');
    if (repeats) {
      out.fill(read(at), pixel, end);
      pixel = end;
      at += step;
    } else for (; pixel < end; pixel++, at += step) out[pixel] = read(at);
  }
}

function turnUpright(words: Int32Array, width: number, descriptor: number): void {
  const isUpsideDown = !(descriptor & FROM_TOP);
  // Reversing everything turns the image half way round, which mirrors its rows too.
  if (isUpsideDown) words.reverse();
  if (isUpsideDown === Boolean(descriptor & FROM_RIGHT)) return;
  for (let row = 0; row < words.length; row += width) words.subarray(row, row + width).reverse();
}
