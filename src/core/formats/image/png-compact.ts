// For pictures that players download. `encodePng` is quicker, and its files are twice the size.
import { zlibSync } from 'fflate';
import { type Bytes, concatBytes } from '../../base/bytes';
import { crc32 } from '../crc32';
import { withHeap } from '../kernels/kernels';
import { type RgbaImage, viewOf } from './image';
import { PNG_SIGNATURE } from './png';

const [INDEXED, RGBA] = [3, 6];
const PALETTE_SIZE = 256;

/** With a palette if one holds all the colours, and else with the best filter for each row. */
export function encodeCompactPng(image: RgbaImage): Bytes {
  const indexed = withPalette(image);
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, indexed ? INDEXED : RGBA, 0, 0, 0);
  viewOf(header).setUint32(0, image.width);
  viewOf(header).setUint32(4, image.height);
  const isAlpha = (_: number, at: number) => at % 4 === 3;
  const colours = indexed?.palette.filter((value, at) => !isAlpha(value, at));
  return concatBytes([
    Uint8Array.from(PNG_SIGNATURE),
    chunk('IHDR', header),
    ...(colours ? [chunk('PLTE', colours)] : []),
    ...(indexed ? [chunk('tRNS', indexed.palette.filter(isAlpha))] : []),
    chunk('IDAT', zlibSync(indexed?.rows ?? filtered(image), { level: 6 })),
    chunk('IEND', new Uint8Array()),
  ]);
}

function withPalette({ width, height, pixels }: RgbaImage) {
  const indexes = new Map<number, number>();
  const colours = new Uint32Array(pixels.buffer, pixels.byteOffset, width * height);
  const rows = new Uint8Array((width + 1) * height);
  for (let at = 0; at < colours.length; at++) {
    const colour = colours[at] ?? 0;
    let index = indexes.get(colour);
    if (index === undefined) indexes.set(colour, (index = indexes.size));
    if (index === PALETTE_SIZE) return undefined;
    rows[at + Math.floor(at / width) + 1] = index;
  }
  return { rows, palette: new Uint8Array(Uint32Array.from(indexes.keys()).buffer) };
}

function filtered({ width, height, pixels }: RgbaImage): Bytes {
  const size = (width * 4 + 1) * height;
  return withHeap((heap, kernels) => {
    const out = heap.reserve(size);
    kernels.filterPngRows(heap.put(pixels), out, width * 4, height);
    return heap.take(out, size);
  });
}

function chunk(name: string, data: Uint8Array): Bytes {
  const bytes = new Uint8Array(data.length + 12);
  viewOf(bytes).setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(name), 4);
  bytes.set(data, 8);
  viewOf(bytes).setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}
