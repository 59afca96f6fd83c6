import { type Bytes, startsWithBytes } from '../base/bytes';
import { type Diagnostic, ProblemError } from '../base/problem';
import { extensionOf } from '../files/path';
import { mapChannels } from '../formats/image/channels';
import type { RgbaImage } from '../formats/image/image';
import { decodeJpeg, JPEG_SIGNATURE } from '../formats/image/jpeg';
import { decodePng, PNG_SIGNATURE } from '../formats/image/png';
import { decodeTga } from '../formats/image/tga';
import { checkNotLfsPointer } from '../formats/lfs';
import { decodeMip } from '../formats/paa/decode';
import type { Mip } from '../formats/paa/paa';
import { type Paa, type PaaHeader, paaTypeOf, readPaa } from '../formats/paa/read';
import { storesOnlyAlpha } from '../formats/paa/swizzle';
import { isPaa } from './image-files';

export type ImageFormat = 'PAA' | 'PNG' | 'TGA' | 'JPEG';

/** Goes by content where a format has a signature, because files get renamed. */
export function formatOf(bytes: Bytes, path: string): ImageFormat {
  checkNotLfsPointer(bytes);
  if (bytes.length === 0) throw new ProblemError('bad-image', 'The file is empty.');
  if (startsWithBytes(bytes, PNG_SIGNATURE)) return 'PNG';
  if (startsWithBytes(bytes, JPEG_SIGNATURE)) return 'JPEG';
  if (isPaa(path) || paaTypeOf(bytes)) return 'PAA';
  if (extensionOf(path) === 'tga') return 'TGA';
  const message = 'The file is not a PNG, TGA, JPEG or PAA image, or its start is damaged.';
  throw new ProblemError('bad-image', message);
}

/** The pixels as the artist saved them. For a PAA, those of its first mip. */
export function decodeImage(bytes: Bytes, path: string): RgbaImage {
  const format = formatOf(bytes, path);
  if (format !== 'PAA') return { PNG: decodePng, TGA: decodeTga, JPEG: decodeJpeg }[format](bytes);
  const paa = readPaa(bytes);
  return pictureOf(paa, paa.mips[0]);
}

/** Undoes the swizzle, and shows a detail map's one channel as grey. */
export function pictureOf(header: PaaHeader, mip: Mip): RgbaImage {
  const image = decodeMip(header, mip);
  return storesOnlyAlpha(header.swizzle) ? mapChannels(image, ['a', 'a', 'a', '1']) : image;
}

export function missingMips({ isCutShort }: Paa): Diagnostic[] {
  const message =
    'The file is cut short. Its full-size picture is whole, but smaller mips are lost.';
  return isCutShort ? [{ code: 'missing-mips', severity: 'warning', message }] : [];
}
