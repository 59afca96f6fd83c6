import { constants, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { convertIndexedToRgb, decode } from 'fast-png';
import { expect, test } from 'vitest';
import { paint, psnr, waves } from '../../testing/images';
import { withHeap } from '../kernels/kernels';
import { decodeWebp } from '../webp-decode';
import { encodeCompactPng } from './png-compact';
import { encodeWebp } from './webp-encode';

function inflate(data, size) {
  return withHeap((heap, kernels) => {
    const [from, out] = [heap.put(data), heap.reserve(size)];
    const length = kernels.inflate(from, data.length, out, size);
    return length < 0 ? undefined : heap.take(out, length);
  });
}

test('inflate reads what zlib writes, and survives damage', () => {
  // Rare bytes get long codes, and repeats get matches.
  const run = fc.tuple(
    fc.uint8Array({ maxLength: 400, size: 'max' }),
    fc.integer({ min: 1, max: 40 }),
  );
  const data = fc.array(run, { maxLength: 30 }).map((runs) =>
    Uint8Array.from(
      runs.flatMap(([bytes, times]) =>
        Array(times)
          .fill([...bytes].map((byte) => (times > 9 ? byte % times : byte)))
          .flat(),
      ),
    ),
  );
  const options = fc.record({
    level: fc.constantFrom(0, 1, 9),
    strategy: fc.constantFrom(0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE),
  });
  fc.assert(
    fc.property(data, options, fc.nat(), (bytes, settings, spot) => {
      const packed = deflateRawSync(bytes, settings);
      expect(Buffer.from(inflate(packed, bytes.length)).equals(bytes)).toBe(true);
      packed[spot % packed.length] ^= 1 << (spot % 8);
      expect(inflate(packed, bytes.length)?.length ?? 0).toBeLessThanOrEqual(bytes.length);
    }),
  );
});

test.each([
  ['many colours', waves(37, 21, true), 4],
  ['256 colours', paint(16, 16, (x, y) => [x, y, 7, 16 * x + y]), 1],
])('a compact PNG of %s comes back exactly', (_, image, channels) => {
  const read = decode(encodeCompactPng(image), { checkCrc: true });
  expect(read.channels).toBe(channels);
  expect(read.palette ? convertIndexedToRgb(read) : read.data).toEqual(image.pixels);
});

test('WebP is exact without a quality, and keeps alpha within one at quality 80', async () => {
  const image = paint(64, 33, (x, y) => [3 * x, 7 * y, 90, (x + 64 * y) % 256]);
  const through = async (options) => decodeWebp(await encodeWebp(image, options));
  expect(await through({ keepsHidden: true })).toEqual(image);
  const lossy = await through({ quality: 80 });
  const errors = image.pixels.map(
    (alpha, at) => at % 4 === 3 && Math.abs(alpha - lossy.pixels[at]) * (alpha % 255 ? 1 : 9),
  );
  expect(Math.max(...errors)).toBe(1);
  expect(psnr(image, lossy)).toBeGreaterThan(35);
});
