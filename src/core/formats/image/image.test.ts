import fc from 'fast-check';
import { decode as decodeWithLibrary } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import {
  flat,
  paint,
  pixelAt,
  png,
  psnr,
  rawPng,
  tga,
  valuesIn,
  waves,
} from '../../testing/images';
import { decodeJpeg } from './jpeg';
import { decodePng } from './png';
import { encodePng } from './png-write';
import { resize, shrinkToFit } from './resize';
import { decodeTga } from './tga';

const side = fc.integer({ min: 1, max: 19 });
const scramble = (x, y, channel) =>
  Math.imul(x * 31 + y * 977 + channel * 7 + 1, 0x9e3779b1) >>> 16;

describe('PNG', () => {
  const layouts = [
    ...[1, 2, 4, 8, 16].map((depth) => [0, depth, ([v]) => [v, v, v], 1]),
    ...[8, 16].flatMap((depth) => [
      [2, depth, (rgb) => rgb, 3],
      [4, depth, ([v, a]) => [v, v, v, a], 2],
      [6, depth, (rgba) => rgba, 4],
    ]),
  ];

  test.each(layouts)('colour type %i at %i bits', (type, depth, toRgba, channels) => {
    const top = 2 ** depth - 1;
    const samplesAt = (x, y) => Array.from({ length: channels }, (_, c) => scramble(x, y, c) & top);
    const bytesAt = (x, y) => samplesAt(x, y).map((sample) => Math.round((sample * 255) / top));
    fc.assert(
      fc.property(side, side, fc.boolean(), (width, height, interlaced) => {
        const file = rawPng({ width, height, type, depth, interlaced, samplesAt });
        expect(decodePng(file)).toEqual(paint(width, height, (x, y) => toRgba(bytesAt(x, y))));
      }),
      { numRuns: 20 },
    );
  });

  test.each([1, 2, 4, 8])('a %i-bit palette, with alpha for its first colour', (depth) => {
    const chunks = { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] };
    const samplesAt = (x, y) => [(x + y) % 2];
    const file = rawPng({
      width: 9,
      height: 5,
      type: 3,
      depth,
      interlaced: true,
      chunks,
      samplesAt,
    });
    expect(decodePng(file)).toEqual(
      paint(9, 5, (x, y) => ((x + y) % 2 ? [4, 5, 6] : [1, 2, 3, 9])),
    );
  });

  test('a colour that means transparent', () => {
    const chunks = { tRNS: [0, 1, 0, 2, 0, 3] };
    const file = rawPng({ width: 2, height: 1, type: 2, chunks, samplesAt: (x) => [1, 2, 3 + x] });
    expect([...decodePng(file).pixels]).toEqual([1, 2, 3, 0, 1, 2, 4, 255]);
  });

  test('applies no gamma, and keeps the colour of transparent pixels', () => {
    const chunks = { gAMA: [0, 1, 0x86, 0xa0] };
    const file = rawPng({
      width: 1,
      height: 1,
      type: 6,
      chunks,
      samplesAt: () => [10, 99, 200, 0],
    });
    expect(pixelAt(decodePng(file))).toEqual([10, 99, 200, 0]);
  });

  test('a flipped bit is caught by the checksum', () => {
    const file = png(waves(16));
    file[100] ^= 1;
    expect(() => decodePng(file)).toThrow('IDAT chunk is damaged');
  });

  test('is written without loss', () => {
    const image = waves(13, 7, true);
    expect(decodeWithLibrary(encodePng(image), { checkCrc: true }).data).toEqual(image.pixels);
  });
});

describe('TGA', () => {
  test('every depth and origin, plain or in runs', () => {
    const flag = fc.boolean();
    const bits = fc.constantFrom(8, 24, 32);
    const options = fc.record({ bits, rle: flag, fromTop: flag, fromRight: flag });
    fc.assert(
      fc.property(side, side, options, (width, height, { bits, ...rest }) => {
        const image = paint(width, height, (x, y) => {
          const [r, g, b, a] = [0, 1, 2, 3].map((c) => scramble(x >> 2, y, c) & 255);
          return bits === 8 ? [r, r, r] : [r, g, b, bits === 32 ? a : 255];
        });
        expect(decodeTga(tga(image, { bits, ...rest }))).toEqual(image);
      }),
    );
  });

  const version2 = (alphaKind) => [
    ...new Uint8Array(495).fill(alphaKind, 494),
    ...[26, 0, 0, 0, 0, 0, 0, 0, ...Buffer.from('TRUEVISION-XFILE.\0')],
  ];

  test.each([
    ['zeros that are not declared are padding', 0, [0, 0], [], [255, 255]],
    ['zeros that are declared are alpha', 8, [0, 0], [], [0, 0]],
    ['other values are alpha, declared or not', 0, [0, 9], [], [0, 9]],
    ['an extension may say that there is no alpha', 8, [0, 0], version2(0), [255, 255]],
    ['or that there is', 0, [0, 0], version2(3), [0, 0]],
  ])('in the fourth byte, %s', (_, alphaBits, [a, b], rest, [first, second]) => {
    const header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, alphaBits];
    const file = Uint8Array.from([...header, 1, 2, 3, a, 4, 5, 6, b, ...rest]);
    expect([...decodeTga(file).pixels]).toEqual([3, 2, 1, first, 6, 5, 4, second]);
  });

  test('a palette that starts at index 4', () => {
    const header = [0, 1, 1, 4, 0, 2, 0, 24, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0];
    const file = Uint8Array.from([...header, 1, 2, 3, 4, 5, 6, 5, 4]);
    expect([...decodeTga(file).pixels]).toEqual([6, 5, 4, 255, 3, 2, 1, 255]);
  });
});

test('JPEG', () => {
  const image = waves(40, 24);
  const decoded = decodeJpeg(new Uint8Array(encodeJpeg({ ...image, data: image.pixels }, 95).data));
  expect([decoded.width, decoded.height, valuesIn(decoded, 3)]).toEqual([40, 24, [255]]);
  expect(psnr(image, decoded)).toBeGreaterThan(38);
});

describe('a JPEG is RGB', () => {
  const adobe = (transform) => `\xff\xee\0\x0eAdobe\0\x64\0\0\0\0${transform}`;
  // Grey is stored as Y 200, Cb 128 and Cr 128.
  const [AS_YCC, AS_RGB] = [
    [200, 200, 200, 255],
    [200, 128, 128, 255],
  ];
  const grey = flat(AS_YCC, 8, 8);
  const file = encodeJpeg({ ...grey, data: grey.pixels }, 100).data.toString('latin1');
  const [jfif, numbered] = [file.slice(2, 20), file.slice(20)];
  const lettered = numbered
    .replace('\x01\x11\0\x02\x11\x01\x03', 'R\x11\0G\x11\x01B')
    .replace('\x03\x01\0\x02\x11\x03', '\x03R\0G\x11B');

  test.each([
    ["if Adobe's marker says so", adobe('\0') + numbered, AS_RGB],
    ['if its channels are called so', lettered, AS_RGB],
    ["but not if Adobe's marker says YCbCr", adobe('\x01') + lettered, AS_YCC],
    ['nor if it is JFIF', jfif + adobe('\0') + numbered, AS_YCC],
    ['nor if nothing says so', numbered, AS_YCC],
  ])('%s', (_, body, colour) => {
    const bytes = new Uint8Array(Buffer.from(`\xff\xd8${body}`, 'latin1'));
    expect(pixelAt(decodeJpeg(bytes))).toEqual(colour);
  });
});

describe('resizing', () => {
  test('keeps a flat colour exactly, at any size', () => {
    fc.assert(
      fc.property(side, side, side, side, (a, b, width, height) => {
        const colour = [255, 0, 77, 3];
        expect(resize(flat(colour, a, b), { width, height })).toEqual(flat(colour, width, height));
      }),
    );
  });

  test('does not shift a ramp', () => {
    const ramp = paint(16, 8, (x, y) => [8 + x * 16, 16 + y * 32, 0]);
    expect(pixelAt(resize(ramp, { width: 32, height: 32 }), 10, 20)).toEqual([84, 164, 0, 255]);
  });

  test('averages fine detail away, rather than pick from it', () => {
    const stripes = paint(64, 32, (x) => [(x % 2) * 200, 0, 0]);
    const small = shrinkToFit(stripes, 16);
    expect([small.width, small.height, pixelAt(small, 8, 4)[0]]).toEqual([16, 8, 100]);
  });
});
