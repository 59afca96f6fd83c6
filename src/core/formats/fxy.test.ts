import { expect, it } from 'vitest';
import { fontPagesOf } from './fxy';

const header = (minor) => [...new TextEncoder().encode('BIFo'), minor, 1, 0, 0];
const glyphs = (size, ...pages) =>
  pages.flatMap((page) => [65, 0, page % 256, page >> 8, ...new Array(size - 4).fill(7)]);

it.each([
  ['a font without a header', glyphs(12, 10, 2, 10), [2, 10]],
  ['a font with a header', [...header(1), ...glyphs(14, 3, 1)], [1, 3]],
  ['the later version', [...header(2), ...glyphs(14, 1)], undefined],
  ['a font that is cut short', glyphs(12, 1, 2).slice(0, -1), undefined],
  ['a header that is cut short', header(1).slice(0, 6), undefined],
  ['no glyphs', header(1), undefined],
  ['page 0', glyphs(12, 0), undefined],
  ['a page past two digits', glyphs(12, 257), undefined],
])('reads the pages of %s', (_, bytes, pages) => {
  expect(fontPagesOf(Uint8Array.from([9, ...bytes]).subarray(1))).toEqual(pages);
});
