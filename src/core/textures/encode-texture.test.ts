import { describe, expect, test } from 'vitest';
import { decodeMip } from '../formats/paa/decode';
import { readPaa } from '../formats/paa/read';
import { flat, paint, pixelAt, psnr, valuesIn, waves } from '../testing/images';
import { decodeImage, pictureOf } from './decode-image';
import { encodeTexture, halve } from './encode-texture';

const write = (image, name) => readPaa(encodeTexture(image, name).bytes);
const tag = (paa, name) =>
  paa.tags.has(name) ? Buffer.from(paa.tags.get(name)).toString('hex') : '';
const stripes = (even, odd) => paint(2, 2, (x) => (x ? odd : even));

test.each([
  ['a_co', 'DXT1', ''],
  ['a_TI_CA', 'DXT5', ''],
  ['a_NoHQ', 'DXT5', '05040203'],
  ['a_novhq', 'DXT5', '05080208'],
  ['a_nopx', 'DXT5', '05000203'],
  ['a_no', 'DXT1', '08010203'],
  ['a_smdi', 'DXT1', '08080203'],
  ['a_as', 'DXT1', '08080208'],
  ['a_adshq', 'DXT5', '02090309'],
  ['a_dt', 'DXT1', '08000000'],
  ['a_sky', 'DXT5', '06010403'],
  ['a_gs', 'AI88', ''],
  ['a_4444', 'ARGB4444', ''],
  ['x_nohq/icon', 'DXT1', ''],
  ['a_constructor', 'DXT1', ''],
])('%s is %s with the swizzle "%s"', (name, type, swizzle) => {
  const paa = write(waves(16), `${name}.paa`);
  expect([paa.type, tag(paa, 'SWIZ')]).toEqual([type, swizzle]);
});

test('the tags describe the source', () => {
  const tagsOf = (image) => {
    const paa = write(image, 'icon.paa');
    return [paa.type, tag(paa, 'AVGC'), tag(paa, 'FLAG')];
  };
  expect(tagsOf(flat([1, 2, 3]))).toEqual(['DXT1', '030201ff', '']);
  expect(tagsOf(stripes([0, 0, 0, 10], [2, 4, 6, 30]))).toEqual(['DXT5', '03020114', '01000000']);
  expect(tagsOf(stripes([0, 0, 0, 0], [0, 0, 0]))).toEqual(['DXT5', '00000080', '02000000']);
});

test.each([
  [512, 16, 'a_co', ['512×16 LZO', '256×8 LZO', '128×4']],
  [2, 1, 'a_co', ['2×1']],
  [4, 2, 'a_88', ['4×2 LZSS', '2×1 LZSS', '1×1 LZSS']],
])('the mips of %i×%i %s', (width, height, name, expected) => {
  const { mips } = write(waves(width, height), `${name}.paa`);
  const described = mips.map((mip) => `${mip.width}×${mip.height} ${mip.compression ?? ''}`.trim());
  expect(described).toEqual(expected);
});

test('a normal map is stored with X in alpha, and comes back as it was', () => {
  const image = waves(64);
  const paa = write(image, 'a_nohq.paa');
  const stored = decodeMip({ type: paa.type }, paa.mips[0]);
  expect(valuesIn(stored, 0)).toEqual([0]);
  expect(Math.abs(pixelAt(stored)[3] - (255 - pixelAt(image)[0]))).toBeLessThan(3);
  expect(psnr(image, pictureOf(paa, paa.mips[0]))).toBeGreaterThan(39);
});

test('channels that a rule makes constant are so in every mip', () => {
  const paa = write(waves(64, 64, true), 'a_as.paa');
  for (const mip of paa.mips) {
    const stored = decodeMip({ type: paa.type }, mip);
    expect([0, 2, 3].map((channel) => valuesIn(stored, channel))).toEqual([[255], [255], [255]]);
  }
});

describe('mip filters', () => {
  test.each([
    ['average', [0, 0, 0], [254, 254, 254], [127, 127, 127, 255]],
    ['linear-light', [0, 0, 0], [255, 255, 255], [188, 188, 188, 255]],
    ['alpha-weighted', [0, 255, 0, 0], [200, 0, 0, 200], [200, 0, 0, 100]],
    ['alpha-weighted', [9, 9, 9, 0], [9, 9, 9, 0], [9, 9, 9, 0]],
    ['normal', [38, 128, 218], [218, 128, 218], [128, 128, 255, 255]],
  ])('%s', (filter, even, odd, expected) => {
    expect(pixelAt(halve(stripes(even, odd), filter))).toEqual(expected);
  });

  test('linear light keeps every flat value', () => {
    const ramp = (width) => paint(width, 1, (x) => [Math.floor((x * 256) / width), 0, 0]);
    expect(halve(ramp(512), 'linear-light')).toEqual(ramp(256));
  });

  test.each([
    ['a_cdt', [0, 0, 0], [128, 128, 128]],
    ['a_dt', [0, 0, 0], [128, 128, 128]],
    ['a_nofhq', [255, 130, 132], [128, 128, 255]],
  ])('%s fades to neutral', (name, colour, neutral) => {
    const paa = write(flat(colour, 32), `${name}.paa`);
    const colourOf = (mip) => pixelAt(pictureOf(paa, mip)).slice(0, 3);
    expect([colourOf(paa.mips[0]), colourOf(paa.mips.at(-1))]).toEqual([colour, neutral]);
  });
});

test("a detail map holds the source's alpha, or its grey if it has none", () => {
  const shown = (colour) =>
    pixelAt(decodeImage(encodeTexture(flat(colour), 'a_dt.paa').bytes, 'a.paa'));
  expect(shown([255, 0, 0, 65])).toEqual([65, 65, 65, 255]);
  expect(shown([65, 65, 65])).toEqual([65, 65, 65, 255]);
});

test('_co warns that it cuts out soft alpha, and _mask ignores alpha', () => {
  const source = flat([255, 0, 0, 100]);
  const [colour, mask] = ['a_co.paa', 'a_mask.paa'].map((name) => encodeTexture(source, name));
  expect(colour.diagnostics).toMatchObject([{ code: 'alpha-lost' }]);
  expect(pixelAt(decodeImage(colour.bytes, 'a.paa'))[3]).toBe(0);
  expect(pixelAt(decodeImage(mask.bytes, 'a.paa'))).toEqual([255, 0, 0, 255]);
});

test('other sides than powers of two are refused, with the nearest that would do', () => {
  expect(() => encodeTexture(waves(100, 20), 'a_co.paa')).toThrow(/100×20.*128×16/);
});
