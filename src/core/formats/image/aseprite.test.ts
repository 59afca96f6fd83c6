import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeAseprite, isAseprite } from './aseprite';

const words = (...values) => Buffer.from(Int16Array.from(values).buffer);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunk = (type, ...parts) => join(words(join(...parts).length + 6, 0, type), ...parts);
const layer = (flags, depth = 0, opacity = 255) =>
  chunk(0x2004, words(flags, 0, depth, 0, 0, 0, opacity, 0, 0));
const cel = (index, x, width, data, type = 2) =>
  chunk(
    0x2005,
    words(index, x, 0),
    [255],
    words(type),
    Buffer.alloc(7),
    words(width, 1),
    deflateSync(Buffer.from(data)),
  );

/** Two pixels wide and one high. */
function file(depth, ...chunks) {
  const header = Buffer.alloc(128);
  words(0, 0, 0xa5e0, 1, 2, 1, depth, 1).copy(header);
  return join(
    header,
    words(join(...chunks).length + 16, 0, 0xf1fa, chunks.length, 0, 0, 0, 0),
    ...chunks,
  );
}

const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];
const pixelsOf = (bytes) => [...decodeAseprite(bytes).pixels];

test('layers are blended, but not those of a hidden group', () => {
  const layers = [layer(1), layer(1, 0, 51), layer(0), layer(1, 1)];
  const bytes = file(
    32,
    ...layers,
    cel(0, -1, 2, [...BLUE, ...RED]),
    cel(1, 0, 2, [...BLUE, ...BLUE]),
    cel(3, 0, 1, BLUE),
  );
  expect(isAseprite(bytes)).toBe(true);
  expect(pixelsOf(bytes)).toEqual([204, 0, 51, 255, 0, 0, 255, 51]);
});

test.each([
  ['new', chunk(0x2019, words(2, 0, 0, 0, 1, 0, 0, 0, 0, 0), words(0), BLUE, words(0), RED)],
  ['old', chunk(0x0004, words(1), [0, 2], BLUE.slice(0, 3), RED.slice(0, 3))],
])('indexes are looked up in the %s palette, and one of them is clear', (_, palette) => {
  expect(pixelsOf(file(8, palette, layer(1), cel(0, 0, 2, [0, 1])))).toEqual([0, 0, 0, 0, ...RED]);
});

test('a tile map layer, and a file that is cut short, are refused', () => {
  expect(() => decodeAseprite(file(32, layer(1), cel(0, 0, 1, RED, 3)))).toThrow('tile map layer');
  expect(() => decodeAseprite(file(32, layer(1), cel(0, 0, 1, RED)).subarray(0, -3))).toThrow(
    'cut short',
  );
});
