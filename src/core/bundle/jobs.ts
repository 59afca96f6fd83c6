import { type Bytes, startsWithBytes } from '../base/bytes';
import { Scratch } from '../base/scratch';
import type { WorkerPool } from '../base/worker-pool';
import { hasOtherProfile } from '../formats/image/colour-profile';
import { asciiAt, checkSize, type RgbaImage, type Size } from '../formats/image/image';
import { isTurnedJpeg, JPEG_SIGNATURE } from '../formats/image/jpeg';
import { encodeCompactPng } from '../formats/image/png-compact';
import { decodeImage } from '../textures/decode-image';
import { digestOf } from './digest';
import { layOut, type Rect } from './layout';
import { cutOut, drawExtruded, scaled, scaledSize, visiblePart } from './pixels';

/** A picture's file, and how many times its size is wanted. */
export interface Source {
  readonly path: string;
  readonly bytes: Bytes;
  readonly factor: number;
}

/** What of a picture goes on a page. */
export interface Sprite {
  /** Of the whole picture. */
  readonly size: Size;
  readonly trim: Rect;
  /** The same for all that have the same pixels inside `trim`. */
  readonly key: string;
  readonly hasOtherProfile: boolean;
}

/** PNG, lossless WebP, or the quality of a lossy one. */
export type Encoding = boolean | number;

const ANIMATED = 0x02;

const canvas = new Scratch();

function isWebp(bytes: Bytes): boolean {
  return asciiAt(bytes, 0, 4) === 'RIFF' && asciiAt(bytes, 8, 4) === 'WEBP';
}

export function isJpeg(bytes: Bytes): boolean {
  return startsWithBytes(bytes, JPEG_SIGNATURE);
}

/** Whether a browser would show more or other than the pixels that can be decoded here. */
export function isBeyondDecoding(bytes: Bytes): boolean {
  if (isWebp(bytes)) return asciiAt(bytes, 12, 4) === 'VP8X' && ((bytes[20] ?? 0) & ANIMATED) > 0;
  return isJpeg(bytes) ? isTurnedJpeg(bytes) : /^(GIF8|BM|....ftyp)/s.test(asciiAt(bytes, 0, 8));
}

async function decode({ bytes, path, factor }: Source): Promise<RgbaImage> {
  const image = isWebp(bytes)
    ? await (await import('../formats/webp-decode')).decodeWebp(bytes)
    : decodeImage(bytes, path);
  checkSize('scaled', scaledSize(image, factor));
  return scaled(image, factor);
}

/** Pixel art is often smaller without loss. A lossy result larger than its sources gives that away. */
async function encode(image: RgbaImage, webp: Encoding, sourceBytes: number, keepsHidden = false) {
  if (webp === false) return encodeCompactPng(image);
  const { encodeWebp } = await import('../formats/image/webp-encode');
  const lossy = webp === true ? undefined : await encodeWebp(image, { quality: webp, keepsHidden });
  if (lossy && lossy.length < sourceBytes) return lossy;
  const lossless = await encodeWebp(image, { keepsHidden });
  return lossy && lossy.length < lossless.length ? lossy : lossless;
}

/** What a worker does for a bundle. Each job takes plain data and returns plain data. */
export const bundleJobs = {
  async measure(source: Source, trims: boolean): Promise<Sprite> {
    const image = await decode(source);
    const { width, height } = image;
    const trim = trims ? visiblePart(image) : { x: 0, y: 0, w: width, h: height };
    const key = `${trim.w} ${await digestOf(cutOut(image, trim).pixels)}`;
    return { size: { width, height }, trim, key, hasOtherProfile: hasOtherProfile(source.bytes) };
  },

  layOut,

  drawPage(
    size: Size,
    sprites: readonly (Source & { readonly trim: Rect; readonly place: Rect })[],
    webp: Encoding,
  ): Promise<Bytes> {
    const sourceBytes = sprites.reduce((sum, { bytes }) => sum + bytes.length, 0);
    return canvas.lend(size.width * size.height * 4, async (pixels) => {
      const page = { ...size, pixels };
      for (const sprite of sprites)
        drawExtruded(page, await decode(sprite), sprite.trim, sprite.place);
      return encode(page, webp, sourceBytes);
    });
  },

  /** A picture as a file of its own. A JPEG that would only grow comes back as it is. */
  async recode(source: Source, webp: Encoding, keepsHidden: boolean): Promise<Bytes> {
    const { bytes, factor } = source;
    const image = await decode(source);
    if (!isJpeg(bytes)) return encode(image, webp, bytes.length, keepsHidden);
    const result = await encode(image, webp, Infinity);
    return factor === 1 && bytes.length < result.length ? bytes : result;
  },
};

export type BundlePool = WorkerPool<typeof bundleJobs>;
