import { join } from 'node:path';
import { withHeap } from '../../src/core/formats/kernels/kernels';
import { decodeMip } from '../../src/core/formats/paa/decode';
import { paint, pixelAt, psnr, rawPng } from '../../src/core/testing/images';
import { decodeImage } from '../../src/core/textures/decode-image';
import { encodeTexture } from '../../src/core/textures/encode-texture';
import { loadThumbnail } from '../../src/core/textures/load-image';
import { expect, test } from '../support/cli';
import { corpus } from '../support/folder';
import { medianTime, report } from './report';
import { clusterFit, debianImages, imagesIn, otherPaaReader } from './textures/baselines';

const gameTextures = () =>
  debianImages('neverball-common', 'usr/share/games/neverball/textures/mtrl');

const IMAGE_SETS = {
  'Arma colour, specular and shadow maps': () =>
    corpus && imagesIn(join(corpus, 'source-textures')).filter(({ name }) => !/nohq/.test(name)),
  "scikit-image's photographs": () =>
    debianImages('python3-skimage', 'usr/lib/python3/dist-packages/skimage/data'),
  "Neverball's textures, which the encoder was not tuned on": gameTextures,
  'the folder in PACKWRIGHT_BENCH_IMAGES': () =>
    process.env.PACKWRIGHT_BENCH_IMAGES && imagesIn(process.env.PACKWRIGHT_BENCH_IMAGES),
};

const sum = (values) => values.reduce((total, value) => total + value, 0);

function ourBlocks({ width, height, pixels }) {
  const start = process.cpuUsage();
  const data = withHeap((heap, kernels) => {
    const out = heap.reserve(pixels.length / 8);
    kernels.encodeBlocks(heap.put(pixels), out, width, height, 1);
    return heap.take(out, pixels.length / 8);
  });
  const { user, system } = process.cpuUsage(start);
  return { data, ms: (user + system) / 1000 };
}

/** A large picture made of real ones at their own scale, since scaling up would smooth them. */
function mosaic(images, side, first) {
  const tiles = images.filter(({ width, height }) => width >= 256 && height >= 256);
  return paint(side, side, (x, y) => {
    const tile = tiles[(first + (y >> 8) * (side >> 8) + (x >> 8)) % tiles.length];
    return pixelAt(tile, x & 255, y & 255);
  });
}

for (const [title, load] of Object.entries(IMAGE_SETS)) {
  test(`DXT1 against libsquish's cluster fit: ${title}`, () => {
    const images = load();
    test.skip(!images);
    const rows = images.map((image) => {
      const [theirs, ours] = [clusterFit(image), ourBlocks(image)].map(({ data, ms }) => {
        return { ms, dB: psnr(image, decodeMip({ type: 'DXT1' }, { ...image, data })) };
      });
      return { name: image.name, theirs, ours, loss: theirs.dB - ours.dB };
    });
    const total = (who, what) => sum(rows.map((row) => row[who][what]));
    const mean = (who) => (total(who, 'dB') / rows.length).toFixed(2);
    const rate = (who) =>
      (sum(images.map(({ width, height }) => width * height)) / total(who, 'ms') / 1000).toFixed(1);
    const [worst] = rows.toSorted((a, b) => b.loss - a.loss);

    report('mean loss', sum(rows.map(({ loss }) => loss)) / rows.length, {
      unit: ' dB',
      atMost: 0.3,
      detail: `${mean('ours')} against ${mean('theirs')} dB on ${rows.length} images`,
    });
    report('worst loss', worst.loss, { unit: ' dB', atMost: 0.75, detail: worst.name });
    report('speed', total('theirs', 'ms') / total('ours', 'ms'), {
      atLeast: 10,
      detail: `${rate('ours')} against ${rate('theirs')} Mpixel/s`,
    });
  });
}

test('convert on sixteen 1024² PNG files', async ({ folder, cli }) => {
  const tiles = gameTextures();
  let baseline = 0;
  for (let n = 0; n < 16; n++) {
    const image = mosaic(tiles, 1024, n * 7);
    const samplesAt = (x, y) => pixelAt(image, x, y).slice(0, 3);
    const name = `set${n >> 2}_${['co', 'nohq', 'as', 'smdi'][n % 4]}.png`;
    folder.write({ [name]: rawPng({ ...image, type: 2, filter: 4, samplesAt }) });
    baseline += clusterFit(image).ms;
  }
  const ms = await medianTime(() => {
    expect(cli('convert', '.', '--overwrite', '--json').json.converted).toHaveLength(16);
  });
  report("whole command, over cluster fit's blocks alone", ms / baseline, {
    atMost: 0.333,
    detail: `${Math.round(ms)} against ${Math.round(baseline)} ms`,
  });
});

for (const [type, suffix] of Object.entries({ DXT1: 'co', DXT5: 'nohq' })) {
  test(`reading a 2048² ${type} PAA`, async () => {
    const { bytes } = encodeTexture(mosaic(gameTextures(), 2048, 0), `a_${suffix}.paa`);
    const readWithOther = await otherPaaReader();
    const theirs = await medianTime(() => readWithOther(Buffer.from(bytes.buffer)), 7);
    const ours = await medianTime(() => decodeImage(bytes, 'a.paa'), 7);
    report('speed against @bis-toolkit/paa', theirs / ours, {
      atLeast: 3,
      detail: `${ours.toFixed(1)} against ${theirs.toFixed(1)} ms`,
    });

    let read = 0;
    const readRange = async (_path, start, end) => {
      const range = bytes.slice(start, end);
      read += range.length;
      return range;
    };
    await loadThumbnail({ readRange }, 'a.paa');
    report('read for a thumbnail', read / 1024, { unit: ' KB', atMost: 64 });
  });
}
