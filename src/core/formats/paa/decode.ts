import { mapChannelsAt, SWAP_RED_AND_BLUE } from '../image/channels';
import { badImage, checkSize, describeSize, type RgbaImage, viewOf } from '../image/image';
import { type At, type Heap, withHeap } from '../kernels/kernels';
import { blockFormatOf, inWholeBlocks, mipBytes, wordLayoutOf } from './layouts';
import { isDxt, type Mip, type PaaType, type Swizzle } from './paa';
import { restoringMap } from './swizzle';

/** No stream unpacks to more than this many times its size. */
const BEST_RATIO = { LZO: 256, LZSS: 9 };

/** The pixels as the artist saved them or, without the swizzle, as they are stored. */
export function decodeMip(
  { type, swizzle }: { readonly type: PaaType; readonly swizzle?: Swizzle },
  mip: Mip,
): RgbaImage {
  checkSize('PAA', mip);
  const { width, height } = mip;
  return withHeap((heap) => {
    const pixels = toRgba(heap, unpack(heap, mip, mipBytes(type, mip)), type, mip);
    if (swizzle) mapChannelsAt(heap, pixels, width * height, restoringMap(swizzle));
    return { width, height, pixels: heap.take(pixels, width * height * 4) };
  });
}

function unpack(heap: Heap, mip: Mip, size: number): At {
  const { data, compression } = mip;
  const fail = (reason: string) => badImage('PAA', `its ${describeSize(mip)} mip ${reason}`);
  if (data.length * (compression ? BEST_RATIO[compression] : 1) < size) {
    throw fail('has too few bytes for that size');
  }
  const stored = heap.put(data);
  if (!compression) return stored;

  const out = heap.reserve(size);
  const { kernels } = heap;
  if (compression === 'LZO') {
    if (kernels.decompressLzo(stored, data.length, out, size)) return out;
  } else {
    const used = kernels.decompressLzss(stored, data.length, out, size);
    const hasSum = used >= 0 && used + 4 <= data.length;
    if (hasSum && viewOf(data).getInt32(used, true) === kernels.signedSum(out, size)) return out;
  }
  throw fail(`is damaged (its ${compression} data does not unpack)`);
}

function toRgba(heap: Heap, data: At, type: PaaType, { width, height }: Mip): At {
  if (type === 'ARGB8888') {
    mapChannelsAt(heap, data, width * height, SWAP_RED_AND_BLUE);
    return data;
  }
  const padded = inWholeBlocks({ width, height });
  const size = padded.width * padded.height * 4;
  const out = heap.reserve(size);
  if (!isDxt(type)) {
    heap.kernels.unpackWords(data, out, width * height, wordLayoutOf(type));
    return out;
  }
  heap.kernels.decodeBlocks(data, out, padded.width, padded.height, blockFormatOf(type));
  if (padded.width === width) return out;
  const pixels = heap.view(out, size);
  for (let row = 1; row < height; row++) {
    const start = row * padded.width * 4;
    pixels.copyWithin(row * width * 4, start, start + width * 4);
  }
  return out;
}
