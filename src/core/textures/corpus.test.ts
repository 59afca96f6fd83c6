import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeMip } from '../formats/paa/decode';
import { readPaa } from '../formats/paa/read';
import { corpus } from '../testing/corpus';
import { decodeImage } from './decode-image';
import { encodeTexture } from './encode-texture';

const read = (path) => new Uint8Array(readFileSync(join(corpus, path)));
const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex');

function meanOf({ pixels }) {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < pixels.length; at++) sums[at & 3] += pixels[at];
  return sums.map((sum) => sum / (pixels.length / 4));
}

describe.skipIf(!corpus)("files from Bohemia's converter", () => {
  test('read as an independent reader reads them', () => {
    const expected = Object.entries(JSON.parse(Buffer.from(read('paa-expected.json')).toString()));
    expect(expected).toHaveLength(87);
    for (const [path, { meanRgba, ...layout }] of expected) {
      const paa = readPaa(read(path));
      const tags = [...paa.tags].filter(([name]) => name !== 'OFFS');
      expect({
        type: paa.type,
        tags: Object.fromEntries(tags.map(([name, data]) => [name, hex(data)])),
        mips: paa.mips.map(
          (mip) => `${mip.width}x${mip.height}${mip.compression === 'LZO' ? ' lzo' : ''}`,
        ),
      }).toEqual(layout);
      const [mean] = paa.mips.map((mip) => meanOf(decodeMip(paa, mip)));
      for (const [channel, value] of mean.entries()) {
        expect(Math.abs(value - meanRgba[channel]), path).toBeLessThan(0.0051);
      }
    }
  });

  test('get the same type, swizzle and mips when written again', () => {
    const layout = ({ type, swizzle, mips }) => [type, swizzle, mips.map(({ width }) => width)];
    for (const name of readdirSync(join(corpus, 'paa-by-suffix'))) {
      if (!name.endsWith('.paa')) continue;
      const original = read(`paa-by-suffix/${name}`);
      const { bytes } = encodeTexture(decodeImage(original, name), name);
      expect(layout(readPaa(bytes)), name).toEqual(layout(readPaa(original)));
    }
  });

  test.each(['lco', 'nohq', 'sm'])('get the same average colour as _%s', (suffix) => {
    const name = `paa-by-suffix/test_${suffix}.paa`;
    const ours = readPaa(encodeTexture(decodeImage(read(name), name), name).bytes).tags.get('AVGC');
    for (const [channel, value] of readPaa(read(name)).tags.get('AVGC').entries()) {
      expect(Math.abs(ours[channel] - value)).toBeLessThanOrEqual(5);
    }
  });
});
