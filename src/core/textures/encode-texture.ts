import type { Bytes } from '../base/bytes';
import { type Diagnostic, ProblemError } from '../base/problem';
import {
  type AlphaKind,
  alphaKindOf,
  type ChannelMap,
  mapChannels,
} from '../formats/image/channels';
import { describeSize, type RgbaImage, type Size } from '../formats/image/image';
import { encodeMip } from '../formats/paa/encode';
import { isDxt, type Mip } from '../formats/paa/paa';
import { storesOnlyAlpha, storingMap } from '../formats/paa/swizzle';
import { checkMipFits, writePaa } from '../formats/paa/write';
import { averageColour, fade, halve } from './mips';
import { ruleFor, type SuffixRule } from './suffixes';

export interface EncodedTexture {
  readonly bytes: Bytes;
  /** What the texture's type could not keep. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A PAA file with all its mips, by the rule for the suffix that `path` ends in. */
export function encodeTexture(source: RgbaImage, path: string): EncodedTexture {
  checkPowersOfTwo(source);
  const sourceAlpha = alphaKindOf(source);
  const rule = ruleFor(path, sourceAlpha !== 'opaque');
  const { type, swizzle, filter } = rule;

  let image = prepare(source, rule, sourceAlpha);
  const channels = channelsFor(rule);
  const last = lastLevel(source, rule);
  const mips: Mip[] = [checkMipFits(encodeMip(image, type, channels))];
  for (let level = 1; level <= last; level++) {
    image = halve(image, filter);
    const shown = rule.fades ? fade(image, filter, (level / last) ** 2) : image;
    mips.push(encodeMip(shown, type, channels));
  }

  const alpha = sourceAlpha === 'blended' && hasOneBitAlpha(rule) ? 'on-or-off' : sourceAlpha;
  return {
    bytes: writePaa({ type, swizzle, mips, alpha, averageColour: averageColour(source) }),
    diagnostics: lostAlpha(rule, sourceAlpha),
  };
}

export function nearestPowersOfTwo({ width, height }: Size): Size {
  const nearest = (side: number) => {
    const below = 2 ** Math.floor(Math.log2(side));
    return side < below * 1.5 ? below : below * 2;
  };
  return { width: nearest(width), height: nearest(height) };
}

function checkPowersOfTwo(size: Size): void {
  const [actual, nearest] = [describeSize(size), describeSize(nearestPowersOfTwo(size))];
  if (actual === nearest) return;
  const message = `The image is ${actual}, and a texture's sides must be powers of two. Resize it to ${nearest} (--resize does that).`;
  throw new ProblemError('not-power-of-two', message, { target: actual, suggestion: nearest });
}

/** A chain of blocks ends when a side reaches one block; any other, at one pixel. */
function lastLevel({ width, height }: Size, { type }: SuffixRule): number {
  const span = isDxt(type) ? Math.min(width, height) / 4 : Math.max(width, height);
  return Math.max(0, Math.log2(span));
}

function prepare(source: RgbaImage, rule: SuffixRule, alpha: AlphaKind): RgbaImage {
  if (rule.type === 'AI88') return toGrey(source);
  if (!storesOnlyAlpha(rule.swizzle)) return source;
  // Spread over the colour channels, a detail map's data is filtered and faded like any other.
  return alpha === 'opaque' ? toGrey(source) : mapChannels(source, ['a', 'a', 'a', '1']);
}

function channelsFor({ type, swizzle, cutsOut }: SuffixRule): ChannelMap | undefined {
  if (storesOnlyAlpha(swizzle)) return undefined;
  if (swizzle) return storingMap(swizzle);
  return type === 'DXT1' && !cutsOut ? ['r', 'g', 'b', '1'] : undefined;
}

function toGrey({ width, height, pixels }: RgbaImage): RgbaImage {
  const words = new Int32Array(pixels.slice().buffer).map((word) => {
    const weighted = 77 * (word & 255) + 150 * ((word >> 8) & 255) + 29 * ((word >> 16) & 255);
    return (word & 0xff000000) | (((weighted + 128) >> 8) * 0x010101);
  });
  return { width, height, pixels: new Uint8Array(words.buffer) };
}

function hasOneBitAlpha({ type }: SuffixRule): boolean {
  return type === 'DXT1' || type === 'ARGB1555';
}

function lostAlpha({ cutsOut }: SuffixRule, alpha: AlphaKind): Diagnostic[] {
  if (!cutsOut || alpha !== 'blended') return [];
  const message =
    'The image is partly transparent, but this suffix stores alpha as on or off: pixels under half are cut out. To keep them, end the name in _ca or give a PBR export an Opacity map.';
  return [{ code: 'alpha-lost', severity: 'warning', message }];
}
