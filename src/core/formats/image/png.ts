// Decoded here because the libraries either pass through a canvas, which changes the values, or
// trust the sizes in the file.
import { type Bytes, concatBytes } from '../../base/bytes';
import { getOrCreate } from '../../base/collections';
import { crc32 } from '../crc32';
import { type At, type Heap, withHeap } from '../kernels/kernels';
import { asciiAt, badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

const INDEXED = 3;
const COLOUR_TYPES: Partial<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** The passes of an image, each as its first column and row and the steps between them. */
type Grid = readonly [left: number, top: number, across: number, down: number];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
// prettier-ignore
const INTERLACED: readonly Grid[] = [
  [0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2],
];

const DEFLATE = 8;
const BEST_DEFLATE_RATIO = 1032;
const NEEDED_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];

interface Header extends Size {
  readonly depth: number;
  readonly channels: number;
  readonly isIndexed: boolean;
  readonly grids: readonly Grid[];
}

export function decodePng(bytes: Bytes): RgbaImage {
  const header = readHeader(bytes);
  const { width, height, depth, channels, isIndexed } = header;
  const chunks = readChunks(bytes);
  const passes = passesOf(header);
  const rawSize = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  const data = concatBytes(chunks.get('IDAT') ?? []);
  if (data.length * BEST_DEFLATE_RATIO < rawSize) throw cutShort('PNG');
  const transparency = chunks.get('tRNS')?.[0];

  return withHeap((heap, kernels) => {
    const palette = isIndexed ? heap.put(paletteOf(chunks.get('PLTE')?.[0], transparency)) : 0;
    const hasKey = !isIndexed && channels % 2 === 1 && transparency?.length === channels * 2;
    const key = hasKey ? heap.put(transparency) : 0;
    const out = heap.reserve(width * height * 4);
    const plain = heap.reserve(rawSize);
    let filtered = inflate(heap, data, rawSize);
    for (const { grid, columns, rows, rowBytes } of passes) {
      const [left, top, across, down] = grid;
      const pixelBytes = Math.ceil((channels * depth) / 8);
      if (!kernels.unfilterPngRows(filtered, plain, rowBytes, rows, pixelBytes)) throw damaged();
      const first = out + (top * width + left) * 4;
      // prettier-ignore
      kernels.expandPngRows(plain, first, columns, rows, across * 4, down * width * 4, channels, depth, palette, key);
      filtered += rows * (rowBytes + 1);
    }
    return { width, height, pixels: heap.take(out, width * height * 4) };
  });
}

const damaged = () => badImage('PNG', 'its pixel data is damaged');

function readHeader(bytes: Bytes): Header {
  if (bytes.length < 33) throw cutShort('PNG');
  if (asciiAt(bytes, 12, 4) !== 'IHDR') throw badImage('PNG', 'it has no header');
  const view = viewOf(bytes);
  const size = { width: view.getUint32(16), height: view.getUint32(20) };
  checkSize('PNG', size);
  const depth = view.getUint8(24);
  const colourType = view.getUint8(25);
  const type = COLOUR_TYPES[colourType];
  if (!type?.depths.includes(depth)) {
    throw badImage('PNG', `there is no colour type ${colourType} with ${depth} bits`);
  }
  const grids = view.getUint8(28) === 0 ? WHOLE : INTERLACED;
  return { ...size, depth, channels: type.channels, isIndexed: colourType === INDEXED, grids };
}

function readChunks(bytes: Bytes): Map<string, Bytes[]> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Bytes[]>();

  for (let at = PNG_SIGNATURE.length; at + 12 <= bytes.length;) {
    const name = asciiAt(bytes, at + 4, 4);
    const end = at + 8 + view.getUint32(at);
    if (name === 'IEND') break;
    if (end + 4 > bytes.length) throw cutShort('PNG');
    if (NEEDED_CHUNKS.includes(name)) {
      if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
        throw badImage('PNG', `its ${name} chunk is damaged (the checksum differs)`);
      }
      getOrCreate(chunks, name, () => []).push(bytes.subarray(at + 8, end));
    }
    at = end + 4;
  }
  return chunks;
}

function passesOf({ width, height, channels, depth, grids }: Header) {
  return grids
    .map((grid) => {
      const [left, top, across, down] = grid;
      const columns = Math.ceil((width - left) / across);
      const rows = Math.ceil((height - top) / down);
      return { grid, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** The chunks' checksums stand in for zlib's own, which ends the data. */
function inflate(heap: Heap, data: Bytes, size: number): At {
  const [method = 0, flags = 0] = data;
  if ((method & 15) !== DEFLATE || (method * 256 + flags) % 31 !== 0) throw damaged();
  const [from, out] = [heap.put(data), heap.reserve(size)];
  const length = heap.kernels.inflate(from + 2, data.length - 2, out, size);
  if (length < size) throw length < 0 ? damaged() : cutShort('PNG');
  return out;
}

function paletteOf(colours: Bytes | undefined, alphas: Bytes | undefined): Bytes {
  if (!colours) throw badImage('PNG', 'it has no palette');
  const palette = new Uint8Array(256 * 4);
  for (let index = 0; index < 256; index++) {
    palette.set(colours.subarray(index * 3, index * 3 + 3), index * 4);
    palette[index * 4 + 3] = alphas?.[index] ?? 255;
  }
  return palette;
}
