import { type Bytes, concatBytes } from '../../base/bytes';
import { type ChannelMap, mapChannelsAt, SWAP_RED_AND_BLUE } from '../image/channels';
import type { RgbaImage } from '../image/image';
import { type At, type Heap, withHeap } from '../kernels/kernels';
import { blockFormatOf, mipBytes, wordLayoutOf } from './layouts';
import { isDxt, type Mip, type WritablePaaType } from './paa';

const LZO_FROM_WIDTH = 256;

/** Stores the pixels after putting them through `channels`. AI88 takes them as grey already. */
export function encodeMip(image: RgbaImage, type: WritablePaaType, channels?: ChannelMap): Mip {
  const { width, height } = image;
  const size = mipBytes(type, image);
  return withHeap((heap, kernels) => {
    const pixels = heap.put(image.pixels);
    if (channels) mapChannelsAt(heap, pixels, width * height, channels);

    const out = type === 'ARGB8888' ? pixels : heap.reserve(size);
    if (isDxt(type)) kernels.encodeBlocks(pixels, out, width, height, blockFormatOf(type));
    else if (type === 'ARGB8888') mapChannelsAt(heap, out, width * height, SWAP_RED_AND_BLUE);
    else kernels.packWords(pixels, out, width * height, wordLayoutOf(type));

    if (!isDxt(type)) return { width, height, compression: 'LZSS', data: lzss(heap, out, size) };
    return width >= LZO_FROM_WIDTH
      ? { width, height, compression: 'LZO', data: lzo(heap, out, size) }
      : { width, height, compression: undefined, data: heap.take(out, size) };
  });
}

function lzo(heap: Heap, data: At, size: number): Bytes {
  const out = heap.reserve(size + Math.ceil(size / 16) + 64);
  return heap.take(out, heap.kernels.compressLzo(data, size, out));
}

function lzss(heap: Heap, data: At, size: number): Bytes {
  const out = heap.reserve(size + Math.ceil(size / 8));
  const sum = Int32Array.of(heap.kernels.signedSum(data, size));
  const packed = heap.view(out, heap.kernels.compressLzss(data, size, out));
  return concatBytes([packed, new Uint8Array(sum.buffer)]);
}
