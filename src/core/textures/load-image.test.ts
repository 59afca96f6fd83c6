import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, test, vi } from 'vitest';
import { ProblemError } from '../base/problem';
import { MemoryFileSystem } from '../files/memory-file-system';
import { paint, png, tga, waves } from '../testing/images';
import { decodeImage } from './decode-image';
import { encodeTexture } from './encode-texture';
import { loadImage, loadThumbnail } from './load-image';

const paa = (image, suffix) => encodeTexture(image, `a_${suffix}.paa`).bytes;
const sizeOf = ({ width, height }) => [width, height];

describe('loading', () => {
  const noise = paint(512, 512, (x, y) => [3, 5, 7, 11].map((n) => (x * x * n + y * y * y) % 251));

  test.each([
    ['co', 256],
    ['ca', 128],
    ['8888', 64],
  ])('a thumbnail of _%s reads under 64 KB', async (suffix, side) => {
    const fs = new MemoryFileSystem({ 'a.paa': paa(noise, suffix) });
    const ranges = vi.spyOn(fs, 'readRange');
    const thumbnail = await loadThumbnail({ readRange: fs.readRange.bind(fs) }, 'a.paa');
    const read = await Promise.all(ranges.mock.results.map(({ value }) => value));
    expect(thumbnail.width).toBeGreaterThanOrEqual(side);
    expect(read.reduce((sum, { length }) => sum + length, 0)).toBeLessThan(64_000);
  });

  test('a wrong table of offsets falls back on the whole file', async () => {
    const bytes = paa(waves(64, 32), 'co');
    const table = Buffer.from(bytes).indexOf('SFFO') + 8;
    const fs = new MemoryFileSystem({ 'a.paa': bytes.fill(3, table, table + 64) });
    expect(sizeOf(await loadImage(fs, 'a.paa', { maxSize: 16 }))).toEqual([16, 8]);
  });

  test('goes by content where the extension is wrong', async () => {
    const fs = new MemoryFileSystem({ 'a.paa': png(waves(8)), 'b.jpg': png(waves(8)) });
    expect(await loadThumbnail(fs, 'a.paa')).toEqual(waves(8));
    expect(await loadImage(fs, 'b.jpg')).toEqual(waves(8));
  });
});

describe('damaged files', () => {
  const small = waves(16, 16, true);
  const samples = {
    'lzo.paa': paa(waves(256, 4), 'co'),
    'dxt5.paa': paa(small, 'nohq'),
    'lzss.paa': paa(small, '4444'),
    'a.png': png(small),
    'plain.tga': tga(small),
    'runs.tga': tga(small, { rle: true, bits: 24 }),
    'a.jpg': new Uint8Array(encodeJpeg({ ...small, data: small.pixels }, 80).data),
  };

  function outcomeOf(bytes, name) {
    try {
      const { width, height, pixels } = decodeImage(bytes, name);
      expect(pixels).toHaveLength(width * height * 4);
      return 'decoded';
    } catch (error) {
      if (error instanceof ProblemError) return error.code;
      throw error;
    }
  }

  /** So that damage to a PNG gets past its checksums, and reaches the decoder. */
  function withChecksums(bytes) {
    const file = Buffer.from(bytes.buffer);
    for (let at = 8; at + 12 <= file.length;) {
      const end = at + 8 + file.readUInt32BE(at);
      if (end + 4 <= file.length) file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end);
      at = end + 4;
    }
    return bytes;
  }

  test.each(Object.entries(samples))('%s gives pixels or a problem', (name, sample) => {
    const place = fc.oneof(fc.nat(200), fc.nat(sample.length - 1));
    const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff));
    const outcomes = new Set();
    fc.assert(
      fc.property(
        fc.array(fc.tuple(place, value), { maxLength: 6 }),
        fc.option(place, { freq: 2 }),
        (edits, end) => {
          const bytes = sample.slice(0, end ?? undefined);
          for (const [at, byte] of edits) bytes[at] = byte;
          outcomes.add(outcomeOf(name === 'a.png' ? withChecksums(bytes) : bytes, name));
        },
      ),
      { numRuns: 1000 },
    );
    outcomes.delete('too-large');
    expect([...outcomes].sort()).toEqual(['bad-image', 'decoded']);
  });

  test.each(Object.entries(samples))('%s says so when cut in half', (name, sample) => {
    expect(() => decodeImage(sample.slice(0, sample.length / 2), name)).toThrow('cut short');
  });

  test.each([
    ['dxt5.paa', (file, side) => file.writeUInt32LE(side * 0x10001, 144)],
    ['a.png', (file, side) => [16, 20].map((at) => file.writeUInt32BE(side, at))],
    ['runs.tga', (file, side) => file.writeUInt32LE(side * 0x10001, 12)],
    ['a.jpg', (file, side) => file.writeUInt32BE(side * 0x10001, file.indexOf('ffc0', 'hex') + 5)],
  ])('%s is refused if it claims a size that it cannot hold', (name, setSides) => {
    const claiming = (side) => {
      const bytes = samples[name].slice();
      setSides(Buffer.from(bytes.buffer), side);
      return outcomeOf(name === 'a.png' ? withChecksums(bytes) : bytes, name);
    };
    expect([claiming(16_384), claiming(30_000)]).toEqual(['bad-image', 'too-large']);
  });

  test.each(Object.keys(samples))('a Git LFS pointer in place of %s is named', (name) => {
    const pointer = new TextEncoder().encode('version https://git-lfs.github.com/spec/v1\n');
    expect(outcomeOf(pointer, name)).toBe('lfs-pointer');
  });
});
