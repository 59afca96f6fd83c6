import { decode } from 'jpeg-js';
import type { Bytes } from '../../base/bytes';
import { messageOf } from '../../base/problem';
import { asciiAt, badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';

export const JPEG_SIGNATURE = [0xff, 0xd8, 0xff];

/** Baseline, extended and progressive. */
const FRAME_MARKERS = [0xffc0, 0xffc1, 0xffc2];
const [JFIF, EXIF, ADOBE, SCAN, FILL] = [0xffe0, 0xffe1, 0xffee, 0xffda, 0xffff];
const ORIENTATION = 0x112;
/** Each 8×8 block takes at least a bit. */
const MAX_PIXELS_PER_BYTE = 8 * 64;
/** What the library may set aside for each pixel, which is ample for four channels. */
const WORKING_BYTES_PER_PIXEL = 32;

export function decodeJpeg(bytes: Bytes): RgbaImage {
  const size = jpegSize(bytes);
  checkSize('JPEG', size);
  const count = size.width * size.height;
  if (count > bytes.length * MAX_PIXELS_PER_BYTE) throw cutShort('JPEG');
  try {
    const { width, height, data } = decode(bytes, {
      useTArray: true,
      colorTransform: holdsRgb(bytes) ? false : undefined,
      maxResolutionInMP: count / 1e6 + 1,
      maxMemoryUsageInMB: (count * WORKING_BYTES_PER_PIXEL) / 1e6 + 16,
    });
    return { width, height, pixels: data.slice() };
  } catch (error) {
    throw badImage('JPEG', `it is damaged or cut short (${messageOf(error)})`);
  }
}

export function jpegSize(bytes: Bytes): Size {
  const view = viewOf(bytes);
  const frame = segmentsOf(bytes).find(({ marker }) => FRAME_MARKERS.includes(marker));
  if (!frame) throw badImage('JPEG', 'it is cut short, or is neither baseline nor progressive');
  return { width: view.getUint16(frame.at + 3), height: view.getUint16(frame.at + 1) };
}

/** As in libjpeg: JFIF means YCbCr; else Adobe's marker decides; else the channels' names do. */
function holdsRgb(bytes: Bytes): boolean {
  const segments = segmentsOf(bytes);
  const named = (wanted: number, name: string) =>
    segments.find(({ marker, at }) => marker === wanted && asciiAt(bytes, at, 5) === name);
  if (named(JFIF, 'JFIF\0')) return false;
  const adobe = named(ADOBE, 'Adobe');
  if (adobe) return bytes[adobe.at + 11] === 0;
  return segments.some(
    ({ marker, at }) =>
      FRAME_MARKERS.includes(marker) && /^R..G..B$/s.test(asciiAt(bytes, at + 6, 7)),
  );
}

/** The segments before the pixels, each with the offset of its data. */
function segmentsOf(bytes: Bytes): { marker: number; at: number }[] {
  const view = viewOf(bytes);
  const segments = [];
  for (let at = 2; at + 9 <= bytes.length && view.getUint16(at) !== SCAN;) {
    const marker = view.getUint16(at);
    const isSegment = marker > 0xff00 && marker !== FILL;
    if ([JFIF, EXIF, ADOBE, ...FRAME_MARKERS].includes(marker))
      segments.push({ marker, at: at + 4 });
    at += isSegment ? 2 + view.getUint16(at + 2) : 1;
  }
  return segments;
}

/** Whether its Exif data has a browser turn or mirror it, which `decodeJpeg` does not. */
export function isTurnedJpeg(bytes: Bytes): boolean {
  const exif = segmentsOf(bytes).find(({ at }) => asciiAt(bytes, at, 6) === 'Exif\0\0');
  if (!exif) return false;
  const tiff = viewOf(bytes.subarray(exif.at + 6));
  try {
    const isLittle = asciiAt(bytes, exif.at + 6, 2) === 'II';
    const list = tiff.getUint32(4, isLittle);
    for (let left = tiff.getUint16(list, isLittle), at = list + 2; left > 0; left--, at += 12)
      if (tiff.getUint16(at, isLittle) === ORIENTATION) return tiff.getUint16(at + 8, isLittle) > 1;
  } catch {
    // Browsers, too, pass over Exif data that is cut short.
  }
  return false;
}
