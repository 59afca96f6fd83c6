// Decoded here because the libraries need Node's Buffer, or read only some layouts.
import type { Bytes } from '../../base/bytes';
import { badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';
import { fromPackedRows } from './samples';

const FILE_HEADER_BYTES = 14;
/** OS/2's header has 16-bit sides, no compression, and three bytes to a colour of its palette. */
const OLD_HEADER_BYTES = 12;
const [PLAIN, RUNS_OF_8, RUNS_OF_4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6];
const MASKS_AT = 54;
const HEADER_WITH_ALPHA_MASK = 56;
const USUAL_MASKS: Partial<Record<number, number[]>> = {
  16: [0x7c00, 0x3e0, 0x1f, 0],
  24: [0xff0000, 0xff00, 0xff, 0],
  32: [0xff0000, 0xff00, 0xff, 0xff000000],
};
const LONGEST_RUN = 255;

export function decodeBmp(bytes: Bytes): RgbaImage {
  if (bytes.length < FILE_HEADER_BYTES + OLD_HEADER_BYTES) throw cutShort('BMP');
  const view = viewOf(bytes);
  const [start, headerBytes] = [view.getUint32(10, true), view.getUint32(14, true)];
  if (Math.max(start, FILE_HEADER_BYTES + headerBytes) > bytes.length) throw cutShort('BMP');
  const isOld = headerBytes === OLD_HEADER_BYTES;
  const width = isOld ? view.getUint16(18, true) : view.getUint32(18, true);
  const rows = isOld ? view.getUint16(20, true) : view.getInt32(22, true);
  const height = Math.abs(rows);
  checkSize('BMP', { width, height });
  const depth = view.getUint16(isOld ? 24 : 28, true);
  const compression = headerBytes < 20 ? PLAIN : view.getUint32(30, true);

  const hasRuns = compression === (depth === 8 ? RUNS_OF_8 : RUNS_OF_4) && [4, 8].includes(depth);
  const hasMasks = [MASKS, MASKS_WITH_ALPHA].includes(compression) && depth >= 16;
  const usualMasks = USUAL_MASKS[depth];
  const isKnown = usualMasks !== undefined || [1, 2, 4, 8].includes(depth);
  if (!isKnown || !(compression === PLAIN || hasRuns || hasMasks)) {
    throw badImage('BMP', `compression ${compression} with ${depth} bits a pixel is not read`);
  }
  const rowBytes = Math.ceil((width * depth) / 32) * 4;
  const fewestBytes = hasRuns
    ? (width * height) / LONGEST_RUN
    : rowBytes * (height - 1) + (width * depth) / 8;
  if (start + fewestBytes > bytes.length) throw cutShort('BMP');
  const [top, stride] = rows < 0 ? [start, rowBytes] : [start + (height - 1) * rowBytes, -rowBytes];

  if (usualMasks) {
    const hasAlphaMask = compression === MASKS_WITH_ALPHA || headerBytes >= HEADER_WITH_ALPHA_MASK;
    const maskAt = (at: number) =>
      at < 3 || hasAlphaMask ? view.getUint32(MASKS_AT + at * 4, true) : 0;
    const masks = hasMasks ? [0, 1, 2, 3].map(maskAt) : usualMasks;
    const layout = { width, height, bytesPerPixel: depth / 8, stride, masks };
    return withoutPadding(fromPackedRows(bytes, top, layout));
  }

  const runs = hasRuns && unpackRuns(bytes.subarray(start), { width, height }, depth);
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const index = runs
        ? (runs[(rows < 0 ? y : height - 1 - y) * width + x] ?? 0)
        : indexAt(bytes, top + y * stride, x, depth);
      const colour = FILE_HEADER_BYTES + headerBytes + index * (isOld ? 3 : 4);
      for (let channel = 0; channel < 3; channel++)
        pixels[to + channel] = bytes[colour + 2 - channel] ?? 0;
    }
  }
  return { width, height, pixels };
}

/** Most writers fill the fourth byte with zeros, and Photoshop puts alpha there unannounced. */
function withoutPadding(image: RgbaImage): RgbaImage {
  const { pixels } = image;
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 0) return image;
  for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
  return image;
}

function indexAt(bytes: Bytes, row: number, x: number, depth: number): number {
  const bit = x * depth;
  return ((bytes[row + (bit >> 3)] ?? 0) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** A pair of bytes is a count and what repeats, or a zero and a command. */
function unpackRuns(data: Bytes, { width, height }: Size, depth: number): Bytes {
  const [END_OF_ROW, END, SKIP] = [0, 1, 2];
  const indexes = new Uint8Array(width * height);
  for (let [at, x, y] = [0, 0, 0]; y < height;) {
    const [count, code] = [data[at++], data[at++]];
    if (count === undefined || code === undefined) throw cutShort('BMP');
    if (count > 0 || code > SKIP) {
      for (let nth = 0; nth < (count || code) && x < width; nth++) {
        indexes[y * width + x++] =
          count > 0
            ? indexAt(data, at - 1, nth % (8 / depth), depth)
            : indexAt(data, at, nth, depth);
      }
      if (count === 0) at += Math.ceil((code * depth) / 16) * 2;
    } else if (code === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code === END) break;
    else [x, y] = [x + (data[at++] ?? 0), y + (data[at++] ?? 0)];
  }
  return indexes;
}
