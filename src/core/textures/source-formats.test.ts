import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concatBytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import { FORMAT_SAMPLES, PIXELS } from '../testing/format-samples';
import { paint, pixelAt, png } from '../testing/images';
import { makeFile, makeImage } from './convert/make-file';
import { conversionOf } from './convert/plan';
import { copyOf } from './convert/recipe';
import { decodeAnyImage, decodeImage } from './decode-image';

const ascii = (text) => new TextEncoder().encode(text);
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const opaque = PIXELS.map(([red, green, blue]) => [red, green, blue, 255]);

/** Without layers, and with its channels uncompressed. */
function psd(channels, resources = []) {
  const header = [0, 1, 0, 0, 0, 0, 0, 0, 0, channels, 0, 0, 0, 2, 0, 0, 0, 2, 0, 8, 0, 3];
  const sections = [0, 0, 0, 0, 0, 0, 0, resources.length, ...resources, 0, 0, 0, 0, 0, 0];
  const planes = [0, 1, 2, 3].slice(0, channels).flatMap((at) => PIXELS.map((pixel) => pixel[at]));
  return new Uint8Array([...ascii('8BPS'), ...header, ...sections, ...planes]);
}
const resource = (id, data) => [
  ...ascii('8BIM'),
  id >> 8,
  id & 255,
  0,
  0,
  0,
  0,
  0,
  data.length,
  ...data,
];

function dds(code, blocks, dxgi = []) {
  const header = words(124, 0x1007, 4, 4, ...Array(14).fill(0), 32, 4);
  const rest = words(...Array(10).fill(0), ...dxgi);
  return concatBytes([ascii('DDS '), header, ascii(code), rest, new Uint8Array(blocks)]);
}

/** `indexes` are two rows of runs, from the bottom. */
function bmpWithRuns(runs) {
  const palette = opaque.flatMap(([red, green, blue]) => [blue, green, red, 0]);
  const header = words(0, 0, 70, 40, 2, 2, 0x80001, 1, 0, 0, 0, 4, 0);
  return concatBytes([ascii('BM'), header, new Uint8Array([...palette, ...runs])]);
}

const FILES = {
  ...FORMAT_SAMPLES,
  'runs.bmp': bmpWithRuns([1, 2, 1, 3, 0, 0, 1, 0, 1, 1, 0, 1]),
  'plain.psd': psd(3),
  'alpha.psd': psd(4, resource(1006, [7, ...ascii('Alpha 1')])),
};
const HAS_ALPHA = ['lzw.tif', 'alpha.bmp', 'lossless.webp', 'plain.dds', 'alpha.psd'];

test.each(Object.keys(FILES))('%s gives its pixels', async (name) => {
  const { pixels } = await decodeAnyImage(FILES[name], `a_nohq_${name}`, false);
  expect([...pixels]).toEqual((HAS_ALPHA.includes(name) ? PIXELS : opaque).flat());
});

test.each(Object.keys(FILES))('%s is refused wherever it is cut', async (name) => {
  const bytes = FILES[name];
  const whole = await decodeAnyImage(bytes, name);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: bytes.length - 1 }), async (length) => {
      const result = await decodeAnyImage(bytes.slice(0, length), name).catch((error) => error);
      // Some formats end in padding or tags that the picture does without.
      if (!(result instanceof ProblemError)) expect(result).toEqual(whole);
    }),
    { numRuns: 25 },
  );
});

describe.each(['half.exr', 'float.tif'])('%s holds linear values', (name) => {
  const lastPixel = async (from, to) => {
    const files = new Map([[from, FILES[name]]]);
    return pixelAt((await makeImage({ from, to, files, recipe: copyOf(from) })).image, 1, 1);
  };
  test('so a colour map is brought to sRGB, and data is not', async () => {
    expect(await lastPixel(`a_rough_${name}`, 'a_co.paa')).toEqual([137, 188, 225, 255]);
    expect(await lastPixel(`a_diff_${name}`, 'a_nohq.paa')).toEqual([64, 128, 192, 255]);
  });
  test('and a preview goes by the name', async () => {
    const extension = name.split('.')[1];
    const green = async (map) =>
      pixelAt(await decodeAnyImage(FILES[name], `a_${map}_1k.${extension}`), 1, 1)[1];
    expect([await green('diff'), await green('nor_gl')]).toEqual([188, 128]);
  });
});

const RED = [0x00, 0xf8, 0x00, 0xf8, 0, 0, 0, 0];
const level = (value) => [value, value, 0, 0, 0, 0, 0, 0];

test.each([
  ['BC1', dds('DXT1', RED), [255, 0, 0, 255]],
  ['BC2', dds('DXT3', [...Array(8).fill(0x55), ...RED]), [255, 0, 0, 85]],
  ['BC3', dds('DX10', [...level(99), ...RED], [77, 3, 0, 1, 0]), [255, 0, 0, 99]],
  ['BC4', dds('ATI1', level(70)), [70, 70, 70, 255]],
  [
    'BC5, with the blue of a normal',
    dds('ATI2', [...level(204), ...level(128)]),
    [204, 128, 229, 255],
  ],
  ['signed BC5', dds('BC5S', [...level(76), ...level(0)]), [204, 128, 229, 255]],
])('a DDS of %s', (_, bytes, pixel) => {
  expect(pixelAt(decodeImage(bytes, 'a.dds'), 3, 3)).toEqual(pixel);
});

const noComposite = resource(1057, [0, 0, 0, 1, 0, ...Array(8).fill(0), 0, 0, 0, 1, 0]);

test.each([
  ['a.dds', dds('DX10', Array(16).fill(0), [98, 3, 0, 1, 0]), /BC7/],
  ['a.gif', ascii('GIF89a'), /GIF files are not read/],
  ['a.psd', psd(3, noComposite), /Maximize Compatibility/],
  [
    'a.bmp',
    concatBytes([ascii('BM'), words(0, 0, 54, 40, 1e5, 1e5, 0x180001, 0, 0, 0, 0, 0, 0)]),
    /limit/,
  ],
])('%s is refused for what it is', async (name, bytes, reason) => {
  await expect(decodeAnyImage(bytes, name)).rejects.toThrow(reason);
});

test('resizing keeps the colour of a cut-out to its edge, and mixes data as it is', async () => {
  const leaf = png(paint(24, 24, (x) => (x < 11 ? [200, 80, 40, 255] : [0, 0, 0, 0])));
  const edgeOf = async (name) => {
    const conversion = conversionOf(name);
    const { bytes } = await makeFile({
      ...conversion,
      files: new Map([[name, leaf]]),
      resize: true,
    });
    return pixelAt(decodeImage(bytes, conversion.to), 14, 4);
  };
  const [colour, data] = [await edgeOf('a_ca.png'), await edgeOf('a_dxt5.png')];
  expect(colour[3]).toBeLessThan(200);
  expect(colour[0]).toBeGreaterThan(190);
  expect(data[0]).toBeLessThan(160);
});
