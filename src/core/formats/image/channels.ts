import { type At, type Heap, withHeap } from '../kernels/kernels';
import type { RgbaImage } from './image';

type Channel = 'r' | 'g' | 'b' | 'a';
export type ChannelSource = Channel | `1-${Channel}` | '0' | '1';

/** Where the new R, G, B and A each come from. */
export type ChannelMap = readonly [ChannelSource, ChannelSource, ChannelSource, ChannelSource];

export const SWAP_RED_AND_BLUE: ChannelMap = ['b', 'g', 'r', 'a'];

/** A pick with this bit set reads as zero. */
const NOTHING = 0x80;

export function mapChannelsAt(heap: Heap, pixels: At, count: number, map: ChannelMap): void {
  let picks = 0;
  let flips = 0;
  for (const [slot, source] of map.entries()) {
    const channel = 'rgba'.indexOf(source.slice(-1));
    picks |= (channel < 0 ? NOTHING : channel) << (slot * 8);
    if (source.startsWith('1')) flips |= 0xff << (slot * 8);
  }
  heap.kernels.mapChannels(pixels, count, picks, flips);
}

export function mapChannels({ width, height, pixels }: RgbaImage, map: ChannelMap): RgbaImage {
  return withHeap((heap) => {
    const at = heap.put(pixels);
    mapChannelsAt(heap, at, width * height, map);
    return { width, height, pixels: heap.take(at, pixels.length) };
  });
}

const ALPHA_KINDS = ['opaque', 'blended', 'on-or-off'] as const;
export type AlphaKind = (typeof ALPHA_KINDS)[number];

export function alphaKindOf({ width, height, pixels }: RgbaImage): AlphaKind {
  return withHeap(
    (heap, kernels) => ALPHA_KINDS[kernels.alphaKind(heap.put(pixels), width * height)],
  );
}

export function toGrey({ width, height, pixels }: RgbaImage): RgbaImage {
  const words = new Int32Array(pixels.slice().buffer).map((word) => {
    const weighted = 77 * (word & 255) + 150 * ((word >> 8) & 255) + 29 * ((word >> 16) & 255);
    return (word & 0xff000000) | (((weighted + 128) >> 8) * 0x010101);
  });
  return { width, height, pixels: new Uint8Array(words.buffer) };
}
