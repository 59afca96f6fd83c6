import type { RgbaImage, Size } from './image';

export interface Decoding {
  /** Floating-point files hold linear light. A colour map is brought to sRGB, and data is not. */
  readonly isColour: boolean;
}

/** A picture as a library gives it: grey or RGB, then perhaps alpha, then channels of no use. */
export interface Samples extends Size {
  readonly values: ArrayLike<number>;
  readonly channels: number;
  readonly colourChannels: 1 | 3;
  /** The value of full brightness. */
  readonly white: number;
  readonly toSrgb?: boolean;
  readonly isPremultiplied?: boolean;
  readonly isUpsideDown?: boolean;
}

export function fromSamples(samples: Samples): RgbaImage {
  const { width, height, values, channels, colourChannels, white } = samples;
  const { toSrgb, isPremultiplied, isUpsideDown } = samples;
  const pixels = new Uint8ClampedArray(width * height * 4);
  const step = colourChannels === 1 ? 0 : 1;
  for (let y = 0, to = 0; y < height; y++) {
    let from = (isUpsideDown ? height - 1 - y : y) * width * channels;
    for (let x = 0; x < width; x++, from += channels) {
      const alpha = channels > colourChannels ? (values[from + colourChannels] ?? 0) : white;
      const full = isPremultiplied && alpha > 0 ? alpha : white;
      for (let channel = 0; channel < 3; channel++) {
        const value = (values[from + channel * step] ?? 0) / full;
        pixels[to++] = 255 * (toSrgb ? srgbOf(value) : value);
      }
      pixels[to++] = (255 * alpha) / white;
    }
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer) };
}

export function srgbOf(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** Rows of little-endian pixels, as in BMP and DDS files. */
export interface PackedRows extends Size {
  readonly bytesPerPixel: number;
  /** From one row to the next. It is negative where they are stored from the bottom. */
  readonly stride: number;
  /** The bits of R, G, B and A. Without bits, a colour is 0 and alpha is opaque. */
  readonly masks: readonly number[];
}

export function fromPackedRows(bytes: Uint8Array, topRow: number, rows: PackedRows): RgbaImage {
  const { width, height, bytesPerPixel, stride, masks } = rows;
  const pixels = new Uint8ClampedArray(width * height * 4);
  for (const [channel, mask] of masks.entries()) {
    const shift = 31 - Math.clz32(mask & -mask);
    const scale = 255 / (mask >>> shift);
    const absent = channel === 3 ? 255 : 0;
    for (let y = 0, to = channel; y < height; y++) {
      for (let x = 0, from = topRow + y * stride; x < width; x++, to += 4) {
        let word = 0;
        for (let byte = 0; byte < bytesPerPixel; byte++) word |= (bytes[from++] ?? 0) << (byte * 8);
        pixels[to] = mask === 0 ? absent : ((word & mask) >>> shift) * scale;
      }
    }
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer) };
}
