import type { Bytes } from '../base/bytes';
import { type Diagnostic, ProblemError } from '../base/problem';
import {
  type AlphaKind,
  alphaKindOf,
  type ChannelMap,
  mapChannels,
  toGrey,
} from '../formats/image/channels';
import { describeSize, type RgbaImage, type Size } from '../formats/image/image';
import { withHeap } from '../formats/kernels/kernels';
import { encodeMip } from '../formats/paa/encode';
import { isDxt, type Mip, mipSize } from '../formats/paa/paa';
import { storesOnlyAlpha, storingMap } from '../formats/paa/swizzle';
import { checkMipFits, writePaa } from '../formats/paa/write';
import { type MipFilter, ruleFor, type SuffixRule } from './suffixes';

const MIP_FILTERS: readonly MipFilter[] = ['average', 'linear-light', 'alpha-weighted', 'normal'];
const FLAT_NORMAL = [128, 128, 255, 255];
const MIDDLE_GREY = [128, 128, 128, 255];

export function halve(image: RgbaImage, filter: MipFilter): RgbaImage {
  const { width, height } = mipSize(image, 1);
  return withHeap((heap, kernels) => {
    const out = heap.reserve(width * height * 4);
    const filterNumber = MIP_FILTERS.indexOf(filter);
    kernels.halve(heap.put(image.pixels), out, image.width, image.height, filterNumber);
    return { width, height, pixels: heap.take(out, width * height * 4) };
  });
}

/** Moves the colours towards the value that changes nothing: not at all at 0, wholly at 1. */
function fade(image: RgbaImage, filter: MipFilter, amount: number): RgbaImage {
  const { width, height, pixels } = image;
  return withHeap((heap, kernels) => {
    const at = heap.put(pixels);
    const neutral = heap.put(filter === 'normal' ? FLAT_NORMAL : MIDDLE_GREY);
    kernels.fade(at, width * height, neutral, 1 - amount);
    return { width, height, pixels: heap.take(at, pixels.length) };
  });
}

function averageColour(image: RgbaImage): Bytes {
  while (image.width > 1 || image.height > 1) image = halve(image, 'average');
  return image.pixels;
}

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

function hasOneBitAlpha({ type }: SuffixRule): boolean {
  return type === 'DXT1' || type === 'ARGB1555';
}

function lostAlpha({ cutsOut }: SuffixRule, alpha: AlphaKind): Diagnostic[] {
  if (!cutsOut || alpha !== 'blended') return [];
  const message =
    'The image is partly transparent, but this suffix stores alpha as on or off: pixels under half are cut out. To keep them, end the name in _ca. A PBR export gets a _ca once its _co is deleted.';
  return [{ code: 'alpha-lost', severity: 'warning', message }];
}
