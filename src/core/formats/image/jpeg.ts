import { decode } from 'jpeg-js';
import type { Bytes } from '../../base/bytes';
import { messageOf } from '../../base/problem';
import { badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';

export const JPEG_SIGNATURE = [0xff, 0xd8, 0xff];

/** Baseline, extended and progressive. */
const FRAME_MARKERS = [0xffc0, 0xffc1, 0xffc2];
const FILL = 0xffff;
/** Each 8×8 block takes at least a bit. */
const MOST_PIXELS_PER_BYTE = 8 * 64;
/** What the library may set aside for each pixel, which is ample for four channels. */
const WORKING_BYTES_PER_PIXEL = 32;

export function decodeJpeg(bytes: Bytes): RgbaImage {
  const size = jpegSize(bytes);
  checkSize('JPEG', size);
  const count = size.width * size.height;
  if (count > bytes.length * MOST_PIXELS_PER_BYTE) throw cutShort('JPEG');
  try {
    const { width, height, data } = decode(bytes, {
      useTArray: true,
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
  for (let at = 2; at + 9 <= bytes.length;) {
    const marker = view.getUint16(at);
    if (FRAME_MARKERS.includes(marker)) {
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    }
    const isSegment = marker > 0xff00 && marker !== FILL;
    at += isSegment ? 2 + view.getUint16(at + 2) : 1;
  }
  throw badImage('JPEG', 'it is cut short, or is neither baseline nor progressive');
}
