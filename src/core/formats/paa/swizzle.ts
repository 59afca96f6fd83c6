import type { ChannelMap, ChannelSource } from '../image/channels';
import type { Swizzle } from './paa';

const SOURCES = ['a', 'r', 'g', 'b', '1-a', '1-r', '1-g', '1-b', '1', '0'] as const;
const FIRST_CONSTANT = 8;
const INVERTED = 4;

function mapOf([alpha, red, green, blue]: readonly number[]): ChannelMap {
  const source = (code = FIRST_CONSTANT): ChannelSource => SOURCES[code] ?? '1';
  return [source(red), source(green), source(blue), source(alpha)];
}

/** From the artist's channels to the stored ones. */
export function storingMap(swizzle: Swizzle): ChannelMap {
  return mapOf(swizzle);
}

/** The way back. A channel that lent its place to another, and was not stored itself, is full. */
export function restoringMap(swizzle: Swizzle): ChannelMap {
  const codes = swizzle.map((code, slot) => (code < FIRST_CONSTANT ? FIRST_CONSTANT : slot));
  for (const [slot, code] of swizzle.entries()) {
    if (code < FIRST_CONSTANT) codes[code % INVERTED] = slot + (code & INVERTED);
  }
  return mapOf(codes);
}

/** Whether all that is stored is the source's alpha, as in a detail map. */
export function storesOnlyAlpha(swizzle: Swizzle | undefined): boolean {
  return swizzle?.slice(1).every((code) => code === 0) ?? false;
}
