import { unzlibSync } from 'fflate';
import type { Bytes } from '../../base/bytes';
import { viewOf } from './image';

/** A profile stands before the pixels, and its name near its own start. */
const HEAD_BYTES = 64 * 1024;
const NAMES_BYTES = 4096;
const SRGB = /s\0?R\0?G\0?B/;

function textOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

/** Whether a PNG, JPEG or WebP has a profile other than sRGB, by which a browser changes its colours. */
export function hasOtherProfile(bytes: Bytes): boolean {
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  const { 0: mark, index } = /IDAT|iCCP[^\0]+\0\0|ICC_PROFILE\0|^RIFF.{26}ICCP/s.exec(head) ?? {
    0: 'IDAT',
    index: 0,
  };
  if (mark === 'IDAT') return false;
  if (!mark.startsWith('iCCP')) return !SRGB.test(head.slice(index, index + NAMES_BYTES));
  try {
    const packed = bytes.subarray(
      index + mark.length,
      index + 4 + viewOf(bytes).getUint32(index - 4),
    );
    return !SRGB.test(textOf(unzlibSync(packed, { out: new Uint8Array(NAMES_BYTES) })));
  } catch {
    // Browsers, too, pass over a damaged profile.
    return false;
  }
}
