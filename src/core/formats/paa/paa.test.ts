import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flat, paint, pixelAt, psnr, valuesIn, waves } from '../../testing/images';
import { withHeap } from '../kernels/kernels';
import { decodeMip } from './decode';
import { encodeMip } from './encode';
import { readPaa } from './read';
import { writePaa } from './write';

const roundTrip = (image, type) => decodeMip({ type }, encodeMip(image, type));
const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });

/** One pixel of a block, by the format's definition and without the kernels. */
function referencePixel(type, block, pixel) {
  const data = Buffer.from(block);
  const colour = data.subarray(-8);
  const [first, second] = [colour.readUInt16LE(0), colour.readUInt16LE(2)];
  const expand = (c) =>
    [(c >> 11) * 8.25, ((c >> 5) & 63) * 4.0625, (c & 31) * 8.25].map(Math.floor);
  const blend = (a, b, i, j) => Math.floor((a * i + b * j) / (i + j));
  const mixed = (i, j) => [...expand(first).map((a, c) => blend(a, expand(second)[c], i, j)), 255];
  const middle =
    type === 'DXT1' && first <= second ? [mixed(1, 1), [0, 0, 0, 0]] : [mixed(2, 1), mixed(1, 2)];
  const rgba = [mixed(1, 0), mixed(0, 1), ...middle][(colour.readUInt32LE(4) >>> (pixel * 2)) & 3];
  if (type === 'DXT2' || type === 'DXT3')
    rgba[3] = ((data[pixel >> 1] >> ((pixel % 2) * 4)) & 15) * 17;
  if (type === 'DXT4' || type === 'DXT5') {
    const [a, b] = data;
    const steps = a > b ? 7 : 5;
    const between = Array.from({ length: steps - 1 }, (_, i) => blend(a, b, steps - 1 - i, i + 1));
    rgba[3] = [a, b, ...between, 0, 255][Math.floor(data.readUIntLE(2, 6) / 8 ** pixel) % 8];
  }
  return rgba;
}

test.each(['DXT1', 'DXT2', 'DXT3', 'DXT4', 'DXT5'])('any %s block decodes as defined', (type) => {
  const side = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(bytes(type === 'DXT1' ? 8 : 16), side, side, (data, width, height) => {
      expect(decodeMip({ type }, { width, height, data })).toEqual(
        paint(width, height, (x, y) => referencePixel(type, data, y * 4 + x)),
      );
    }),
    { numRuns: 300 },
  );
});

describe('the block encoder', () => {
  const anyBlocks = fc.tuple(bytes(256), fc.constantFrom(0xff, 0x0f, 0x81, 0x03));
  const imageOf = ([data, mask], colour) =>
    paint(16, 4, (x, y) => colour(pixelAt({ width: 16, pixels: data }, x, y).map((v) => v & mask)));

  test('keeps the detail of a smooth image', () => {
    const image = waves(64, 64, true);
    expect(psnr(waves(64), roundTrip(waves(64), 'DXT1'))).toBeGreaterThan(38);
    expect(psnr(image, roundTrip(image, 'DXT5'))).toBeGreaterThan(38);
    expect(psnr(image, roundTrip(image, 'DXT5'), [3])).toBeGreaterThan(44);
  });

  test.each(['DXT1', 'DXT5'])('is within 1 of any flat colour in %s', (type) => {
    const image = paint(1024, 4, (x) => [x >> 2, x >> 2, 255 - (x >> 2)]);
    const { pixels } = roundTrip(image, type);
    expect(Math.max(...image.pixels.map((value, at) => Math.abs(value - pixels[at])))).toBe(1);
  });

  test('hits two flat colours exactly where a part of the palette can', () => {
    const image = paint(4, 4, (x) => (x % 2 ? [255, 0, 0] : [170, 0, 0]));
    const shifted = paint(4, 4, (x) => (x % 2 ? [255, 0, 0] : [127, 0, 0]));
    expect([image, shifted].map((each) => roundTrip(each, 'DXT1'))).toEqual([image, shifted]);
  });

  test('separates colours of equal brightness', () => {
    const image = paint(4, 4, (x) => (x % 2 ? [255, 0, 0] : [0, 255, 0]));
    expect(roundTrip(image, 'DXT1')).toEqual(image);
  });

  test('keeps constant channels constant, and opaque blocks opaque', () => {
    fc.assert(
      fc.property(anyBlocks, fc.constantFrom('DXT1', 'DXT5'), (blocks, type) => {
        const decoded = roundTrip(
          imageOf(blocks, ([, green]) => [255, green, 0]),
          type,
        );
        expect([0, 2, 3].map((channel) => valuesIn(decoded, channel))).toEqual([[255], [0], [255]]);
      }),
      { numRuns: 1000 },
    );
  });

  test('cuts out exactly the pixels under half alpha in DXT1', () => {
    fc.assert(
      fc.property(anyBlocks, (blocks) => {
        const image = imageOf(blocks, (rgba) => rgba);
        const alphas = ({ pixels }) => [...pixels].filter((_, at) => at % 4 === 3);
        expect(alphas(roundTrip(image, 'DXT1'))).toEqual(
          alphas(image).map((a) => (a < 128 ? 0 : 255)),
        );
      }),
    );
  });

  test('does not let cut-out pixels tint their neighbours', () => {
    const image = paint(
      4,
      4,
      (x) =>
        [
          [0, 255, 0, 0],
          [255, 0, 0],
          [0, 0, 255],
          [0, 0, 255],
        ][x],
    );
    const decoded = roundTrip(image, 'DXT1');
    expect([pixelAt(decoded, 1), pixelAt(decoded, 2)]).toEqual([
      pixelAt(image, 1),
      pixelAt(image, 2),
    ]);
  });

  test('keeps alphas of 0 and 255 exact in DXT5', () => {
    fc.assert(
      fc.property(anyBlocks, (blocks) => {
        const image = imageOf(blocks, ([r, g, , a]) => [0, 0, 0, r % 3 ? a : (g % 2) * 255]);
        const { pixels } = roundTrip(image, 'DXT5');
        expect(image.pixels.every((a, at) => a % 255 !== 0 || pixels[at] === a)).toBe(true);
      }),
    );
  });
});

test.each([
  ['ARGB8888', [1, 2, 3, 4], [1, 2, 3, 4]],
  ['ARGB4444', [16, 100, 250, 128], [17, 102, 255, 136]],
  ['ARGB1555', [8, 100, 250, 128], [8, 99, 247, 255]],
  ['AI88', [77, 77, 77, 9], [77, 77, 77, 9]],
])('%s holds the nearest colour it can', (type, colour, nearest) => {
  expect(roundTrip(flat(colour), type)).toEqual(flat(nearest));
});

describe('compression', () => {
  /** Noise, runs, and copies of what came before at every distance that the formats tell apart. */
  const piece = fc.record({
    length: fc.constantFrom(1, 2, 3, 4, 8, 9, 18, 19, 33, 34, 273, 274, 289, 3000, 17_000),
    distance: fc.constantFrom(
      0,
      0,
      0,
      1,
      7,
      16,
      2048,
      2049,
      4095,
      4096,
      16_384,
      16_385,
      32_768,
      49_151,
      49_152,
    ),
  });
  const streams = fc.array(piece, { minLength: 1, maxLength: 40, size: 'max' }).map((pieces) => {
    const data = [];
    let seed = 1;
    const noise = () => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24;
    for (const { length, distance } of pieces) {
      for (let i = 0; i < length; i++) data.push(data[data.length - distance] ?? noise());
    }
    return Buffer.from(data);
  });

  test.each(['Lzo', 'Lzss'])('%s gives back what it was given', (coder) => {
    fc.assert(
      fc.property(streams, (data) =>
        withHeap((heap, kernels) => {
          const [packed, out] = [heap.reserve(data.length * 2), heap.reserve(data.length)];
          const size = kernels[`compress${coder}`](heap.put(data), data.length, packed);
          const result = kernels[`decompress${coder}`](packed, size, out, data.length);
          return result > 0 && data.equals(heap.view(out, data.length));
        }),
      ),
    );
  });

  test('LZSS reads spaces before the start, and checks a signed sum', () => {
    const mip = (sum) => ({
      width: 1,
      height: 1,
      compression: 'LZSS',
      data: Uint8Array.of(0b10, 9, 0, 0xff, sum, 0, 0, 0),
    });
    expect(pixelAt(decodeMip({ type: 'ARGB8888' }, mip(95)))).toEqual([32, 32, 32, 255]);
    expect(() => decodeMip({ type: 'ARGB8888' }, mip(96))).toThrow('damaged');
  });
});

describe('the file', () => {
  const mips = [8, 4].map((side) => encodeMip(flat([255, 0, 0], side), 'DXT1'));
  const contents = { type: 'DXT1', averageColour: [1, 2, 3, 4], alpha: 'on-or-off', mips };
  const file = writePaa({ ...contents, swizzle: [8, 8, 2, 3] });

  test('is laid out byte for byte as the game expects', () => {
    const tag = (name, hex) => Buffer.from(`GGAT${name}`).toString('hex') + hex;
    const hex = (data) => Buffer.from(data).toString('hex');
    expect(hex(file)).toBe(
      [
        '01ff',
        tag('CGVA', '0400000003020104'),
        tag('CXAM', '04000000ffffffff'),
        tag('GALF', '0400000002000000'),
        tag('ZIWS', '0400000008080203'),
        tag('SFFO', `4000000090000000b7000000${'00'.repeat(56)}`),
        '0000',
        `08000800200000${hex(mips[0].data)}`,
        `04000400080000${hex(mips[1].data)}`,
        '000000000000',
      ].join(''),
    );
  });

  test('opens without its closing zeros, without tags, or with a small mip cut off', () => {
    expect(readPaa(file.subarray(0, -6))).toMatchObject({ mips, isCutShort: false });
    expect(readPaa(Uint8Array.of(1, 255, ...file.subarray(142)))).toMatchObject({ mips });
    expect(readPaa(file.subarray(0, -9))).toMatchObject({ mips: [mips[0]], isCutShort: true });
  });

  test('refuses a mip whose length does not fit 24 bits', () => {
    const mip = { width: 4096, height: 4096, compression: 'LZO', data: new Uint8Array(2 ** 24) };
    expect(() => writePaa({ ...contents, mips: [mip] })).toThrow(/under 16 MB.*4096×4096/);
  });
});
