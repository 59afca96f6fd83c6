import { yieldToEvents } from '../../../core/base/work';
import type { RgbaImage } from '../../../core/formats/image/image';
import { resize } from '../../../core/formats/image/resize';
import { isNormalMap } from '../../../core/textures/suffixes';
import { greysOf } from './channels';

/** Errors of compression are too faint to see as they are. */
export const DIFFERENCE_GAIN = 8;

export interface Difference {
  /** Each channel's error, times the gain. */
  readonly image: RgbaImage;
  /** The peak signal-to-noise ratio. Infinite where nothing differs. */
  readonly decibels: number;
}

/**
 * How far a PAA is from its source, in the channels that the game reads from a file of that name.
 * In a picture, an error of colour counts as much as the pixel is opaque.
 */
export async function differenceOf(
  source: RgbaImage,
  { width, height, pixels: after }: RgbaImage,
  paaPath: string,
  signal?: AbortSignal,
): Promise<Difference> {
  const before = resize(source, { width, height }).pixels;
  const named = greysOf(paaPath).map(({ channel }) => 'rgba'.indexOf(channel));
  const isPicture = named.length === 0 && !isNormalMap(paaPath);
  const channels = named.length > 0 ? named : [0, 1, 2];
  const pixels = new Uint8ClampedArray(after.length);
  let [squares, hasAlpha] = [0, false];
  for (let row = 0; row < height; row++) {
    await yieldToEvents(signal);
    for (let at = row * width * 4, end = at + width * 4; at < end; at += 4) {
      const alpha = isPicture ? (before[at + 3] ?? 0) : 255;
      const newAlpha = isPicture ? (after[at + 3] ?? 0) : 255;
      const weight = Math.min(alpha, newAlpha) / 255;
      hasAlpha ||= weight < 1;
      squares += (alpha - newAlpha) ** 2;
      pixels[at + 3] = Math.abs(alpha - newAlpha) * DIFFERENCE_GAIN;
      for (const channel of channels) {
        const error = Math.abs((before[at + channel] ?? 0) - (after[at + channel] ?? 0)) * weight;
        squares += error * error;
        pixels[at + channel] = error * DIFFERENCE_GAIN;
      }
    }
  }
  const mean = squares / (width * height * (channels.length + Number(hasAlpha)));
  return {
    image: { width, height, pixels: new Uint8Array(pixels.buffer) },
    decibels: 10 * Math.log10(255 ** 2 / mean),
  };
}
