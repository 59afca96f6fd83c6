import { type Bytes, startsWithBytes } from '../base/bytes';
import { type Diagnostic, messageOf, ProblemError } from '../base/problem';
import { extensionOf } from '../files/path';
import { decodeBmp } from '../formats/image/bmp';
import { mapChannels } from '../formats/image/channels';
import { decodeDds } from '../formats/image/dds';
import { asciiAt, badImage, type RgbaImage } from '../formats/image/image';
import { decodeJpeg, JPEG_SIGNATURE } from '../formats/image/jpeg';
import { decodePng, PNG_SIGNATURE } from '../formats/image/png';
import { decodeTga } from '../formats/image/tga';
import { checkNotLfsPointer } from '../formats/lfs';
import { decodeMip } from '../formats/paa/decode';
import type { Mip } from '../formats/paa/paa';
import { type Paa, type PaaHeader, paaTypeOf, readPaa } from '../formats/paa/read';
import { storesOnlyAlpha } from '../formats/paa/swizzle';
import { isPaa, refusalOf, SOURCE_FORMATS } from './image-files';
import { pbrMapOf } from './pbr/map-names';
import { isColourMap } from './suffixes';

const DECODERS = {
  PAA: decodePaa,
  PNG: decodePng,
  TGA: decodeTga,
  JPEG: decodeJpeg,
  BMP: decodeBmp,
  DDS: decodeDds,
};

/** These need a library, which loads when the first such file is met. */
const ON_DEMAND = {
  TIFF: async () => (await import('../formats/image/tiff')).decodeTiff,
  PSD: async () => (await import('../formats/image/psd')).decodePsd,
  EXR: async () => (await import('../formats/image/exr')).decodeExr,
  WebP: async () => (await import('../formats/webp-decode')).decodeWebp,
};

export type ImageFormat = keyof typeof DECODERS | keyof typeof ON_DEMAND;

const SIGNATURES: readonly (readonly [ImageFormat, RegExp])[] = [
  ['BMP', /^BM/],
  ['DDS', /^DDS /],
  ['TIFF', /^(II[*+]\0|MM\0[*+])/],
  ['PSD', /^8BPS/],
  ['EXR', /^v\/1/],
  ['WebP', /^RIFF.{4}WEBP/s],
];

/** Goes by content where a format has a signature, because files get renamed. */
export function formatOf(bytes: Bytes, path: string): ImageFormat {
  checkNotLfsPointer(bytes);
  if (bytes.length === 0) throw new ProblemError('bad-image', 'The file is empty.');
  if (startsWithBytes(bytes, PNG_SIGNATURE)) return 'PNG';
  if (startsWithBytes(bytes, JPEG_SIGNATURE)) return 'JPEG';
  const refusal = refusalOf(path);
  if (refusal) throw new ProblemError('bad-image', refusal);
  const [signed] = SIGNATURES.find(([, start]) => start.test(asciiAt(bytes, 0, 12))) ?? [];
  if (signed) return signed;
  if (isPaa(path) || paaTypeOf(bytes)) return 'PAA';
  if (extensionOf(path) === 'tga') return 'TGA';
  const message = `The file is not a PAA, ${SOURCE_FORMATS} image, or its start is damaged.`;
  throw new ProblemError('bad-image', message);
}

/** The pixels as the artist saved them. For a PAA, those of its first mip. */
export async function decodeAnyImage(
  bytes: Bytes,
  path: string,
  isColour = isNamedAsColour(path),
): Promise<RgbaImage> {
  const format = formatOf(bytes, path);
  if (!isOnDemand(format)) return DECODERS[format](bytes);
  const decode = await ON_DEMAND[format]();
  try {
    return await decode(bytes, { isColour });
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    const reason = `it is damaged, cut short or of a rare kind (${messageOf(error).replace(/^THREE\S+ |\.$/g, '')})`;
    throw badImage(format, reason);
  }
}

/** Like `decodeAnyImage`, at once, for a format that needs no library. */
export function decodeImage(bytes: Bytes, path: string): RgbaImage {
  const format = formatOf(bytes, path);
  if (isOnDemand(format)) throw new Error(`A ${format} file needs decodeAnyImage.`);
  return DECODERS[format](bytes);
}

function isOnDemand(format: ImageFormat): format is keyof typeof ON_DEMAND {
  return format in ON_DEMAND;
}

function isNamedAsColour(path: string): boolean {
  const map = pbrMapOf(path);
  return map ? 'colour' in map.kind.layout : isColourMap(path);
}

function decodePaa(bytes: Bytes): RgbaImage {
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
