import type { EncodeOptions, WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js';
import createEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.js';
import wasm from '@jsquash/webp/codec/enc/webp_enc_simd.wasm?url&inline';
import { defaultOptions } from '@jsquash/webp/meta.js';
import { type Bytes, concatBytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { Scratch } from '../../base/scratch';
import { asciiAt, describeSize, type RgbaImage, viewOf } from './image';

export interface WebpOptions {
  /** From 0 to 100. Without it, every visible pixel comes back exactly. */
  readonly quality?: number;
  /** Keeps the colour of transparent pixels too, which premultiplied pictures and data need. */
  readonly keepsHidden?: boolean;
}

/** Method 3 gives the colours what the default of 4 does. Alpha is left raw, to be replaced. */
const COLOURS = { method: 3, alpha_compression: 0 };
/** Without loss, `quality` is effort. Up to 25, matches are sought in too few rows for a sprite sheet. */
const ALPHA = { lossless: 1, method: 1, quality: 30 };
/** Where the first chunk starts, the one after `VP8X`, and the data after a `VP8L` chunk's own header. */
const [FIRST_CHUNK, SECOND_CHUNK, LOSSLESS_DATA] = [12, 30, 25];
const LOSSLESS_ALPHA = 1;

const alphaPlane = new Scratch();
let encoder: Promise<WebPModule> | undefined;

/** The codec is part of this module, so that Node and a page that is offline both have it. */
function start(): Promise<WebPModule> {
  const text = atob(wasm.slice(wasm.indexOf(',') + 1));
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return (createEncoder as (settings: object) => Promise<WebPModule>)({ wasmBinary: bytes });
}

export async function encodeWebp(
  image: RgbaImage,
  { quality, keepsHidden = false }: WebpOptions = {},
): Promise<Bytes> {
  const exact = Number(keepsHidden);
  if (quality === undefined) return encode(image, { lossless: 1, exact });
  const file = await encode(image, { ...COLOURS, quality, exact });
  if (asciiAt(file, SECOND_CHUNK, 4) !== 'ALPH') return file;
  // Alpha is half of a page's bytes. Coded apart, it is smaller than libwebp makes it, in half the time.
  const alpha = await alphaPlane.lend(image.pixels.length, (out) =>
    encode(alphaAsGreen(image, quality, out), ALPHA),
  );
  return withAlpha(file, alpha.subarray(LOSSLESS_DATA, endOfChunk(alpha, FIRST_CHUNK)));
}

async function encode(image: RgbaImage, options: Partial<EncodeOptions>): Promise<Bytes> {
  const { pixels, width, height } = image;
  const codec = await (encoder ??= start());
  const bytes = codec.encode(pixels, width, height, { ...defaultOptions, ...options });
  if (bytes) return bytes.slice();
  throw new ProblemError('too-large', `A picture of ${describeSize(image)} is too much for WebP.`);
}

/** The form in which WebP keeps alpha. At quality 80 it is off by one at most, and 0 and 255 always stay. */
function alphaAsGreen(image: RgbaImage, quality: number, out: Bytes): RgbaImage {
  const step = 255 / Math.round(255 / (1 + (100 - quality) / 10));
  const greens = Uint32Array.from(
    { length: 256 },
    (_, alpha) => 0xff000000 | (Math.round(Math.round(alpha / step) * step) << 8),
  );
  const { pixels } = image;
  const words = new Uint32Array(out.buffer, 0, pixels.length / 4);
  for (let at = 0; at < words.length; at++) words[at] = greens[pixels[4 * at + 3] ?? 0] ?? 0;
  return { ...image, pixels: out };
}

/** Before the byte that pads a chunk to an even length. */
function endOfChunk(file: Bytes, start: number): number {
  return start + 8 + viewOf(file).getUint32(start + 4, true);
}

function withAlpha(file: Bytes, stream: Bytes): Bytes {
  const [size, oldEnd] = [1 + stream.length, endOfChunk(file, SECOND_CHUNK)];
  const whole = concatBytes([
    file.subarray(0, SECOND_CHUNK + 8),
    Uint8Array.of(LOSSLESS_ALPHA),
    stream,
    new Uint8Array(size % 2),
    file.subarray(oldEnd + (oldEnd % 2)),
  ]);
  viewOf(whole).setUint32(4, whole.length - 8, true);
  viewOf(whole).setUint32(SECOND_CHUNK + 4, size, true);
  return whole;
}
