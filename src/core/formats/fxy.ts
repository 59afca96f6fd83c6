import { startsWithBytes } from '../base/bytes';

const SIGNATURE = [0x42, 0x49, 0x46, 0x6f];
const VERSION_1 = [...SIGNATURE, 0x01, 0x01];

/**
 * The numbers of the pages that a font's glyphs lie on, in order. A glyph is a record of 16-bit
 * numbers, and the page is the second. Undefined for the later version, which has kerning.
 */
export function fontPagesOf(bytes: Uint8Array): number[] | undefined {
  const hasHeader = startsWithBytes(bytes, SIGNATURE);
  const [first, size] = hasHeader ? [8, 14] : [0, 12];
  if ((hasHeader && !startsWithBytes(bytes, VERSION_1)) || (bytes.length - first) % size !== 0)
    return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pages = new Set<number>();
  for (let at = first; at < bytes.length; at += size) pages.add(view.getUint16(at + 2, true));
  const numbers = [...pages].sort((a, b) => a - b);
  return numbers.length > 0 && numbers.every((page) => page >= 1 && page <= 99)
    ? numbers
    : undefined;
}
