import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodeJpeg } from 'jpeg-js';
import { expect, test } from 'vitest';
import { ReferenceGraph } from '../project/graph/graph';
import { decodePng } from '../formats/image/png';
import { decodeWebp } from '../formats/webp-decode';
import { FILE_TABLE } from '../packs/dialects/packfile/parse';
import { openProject } from '../project/open-project';
import { flat, paint, pixelAt, png, rawPng, waves } from '../testing/images';
import { applyTo, projectWith, textOf } from '../testing/project';
import { makeBundle } from './bundle';
import { storeChoices } from './choices';
import { bundleJobs } from './jobs';

const pool = { withWorker: (use) => use(bundleJobs) };
const dot = (shade) => png(flat([shade, 0, 0], 4));

/** Bundles `game.json`. `named` finds a file whatever its hash. */
async function bundled(files, choices) {
  const project = await projectWith(files);
  const { bundle, problems } = await makeBundle(project, 'game.json', choices, { pool });
  const out = {};
  for (const { path, source } of bundle?.files ?? [])
    out[path] = typeof source === 'string' ? await project.fs.read(source) : source;
  const plain = (path) => path.replace(/-[\da-f]{8}/, '');
  const named = (name) => Object.keys(out).find((path) => plain(path) === name);
  const text = (name) => new TextDecoder().decode(out[named(name)]);
  return {
    ...{ bundle, out, named, text },
    names: Object.keys(out).map(plain).sort(),
    json: (name = bundle.manifest) => JSON.parse(text(name)),
    notes: problems.map(({ code, file }) => `${code} ${file}`),
  };
}

test('every visible pixel comes back from a Packfile’s pages, with its edges extruded', async () => {
  const side = fc.integer({ min: 1, max: 14 });
  const picture = fc
    .tuple(side, side, fc.nat(5), fc.nat(3))
    .map(([width, height, margin, seed]) =>
      paint(width, height, (x, y) => [
        x * 9,
        y * 9,
        seed,
        x < margin || height - y < margin ? 0 : 1 + ((x * 83 + y) % 255),
      ]),
    );
  await fc.assert(
    fc.asyncProperty(
      fc.array(picture, { minLength: 1, maxLength: 12 }),
      fc.boolean(),
      async (pictures, webp) => {
        const assets = Object.fromEntries(pictures.map((_, at) => [`p${at}x`, `${at}.png`]));
        const files = Object.fromEntries(pictures.map((each, at) => [`${at}.png`, png(each)]));
        const { out, json } = await bundled(
          { ...files, 'game.json': { assets } },
          { atlas: ['**'], maxSize: 24, webp },
        );
        for (const [at, source] of pictures.entries()) {
          const {
            path,
            frame,
            trim = { x: 0, y: 0, w: frame.w, h: frame.h },
          } = json().assets[`p${at}x`];
          const page = await (webp ? decodeWebp : decodePng)(out[path]);
          const visible = (pixel) => (pixel[3] === 0 ? [0, 0, 0, 0] : pixel);
          const onPage = (x, y) => visible(pixelAt(page, frame.x + x, frame.y + y));
          const isInside = (x, y) => x >= 0 && y >= 0 && x < frame.w && y < frame.h;
          expect(
            paint(trim.w, trim.h, (x, y) =>
              isInside(x - trim.x, y - trim.y) ? onPage(x - trim.x, y - trim.y) : [0, 0, 0, 0],
            ),
          ).toEqual(paint(source.width, source.height, (x, y) => visible(pixelAt(source, x, y))));
          expect([onPage(-1, -1), onPage(frame.w, frame.h)]).toEqual([
            onPage(0, 0),
            onPage(frame.w - 1, frame.h - 1),
          ]);
        }
      },
    ),
    { numRuns: 20 },
  );
});

test('twins share a rectangle, and a frame keeps its options', async () => {
  const assets = { 'ui.a': { filename: 'a.png', name: 'A' }, 'ui.b': 'b.png', lives: 3 };
  const { json, names } = await bundled(
    { 'game.json': { assets }, 'a.png': dot(1), 'b.png': dot(1) },
    { atlas: ['ui.**'] },
  );
  const frame = { type: 'image', path: 'ui-0.png', frame: { x: 1, y: 1, w: 4, h: 4 } };
  expect(json().assets).toEqual({ 'ui.a': { ...frame, name: 'A' }, 'ui.b': frame, lives: 3 });
  expect(names).toEqual(['game.json', 'ui-0.png']);
});

test('a Packfile lists the sizes and UUIDs of the bundle’s files', async () => {
  const id = '6f1c2b9e-0d3a-4c57-9b1e-2a7d5e8f3c40';
  const { json, out, named } = await bundled(
    {
      'game.json': { assets: { a: 'a.png', b: 'b.txt' } },
      'a.png': dot(1),
      'b.txt': 'four',
      'b.txt.meta': { id },
    },
    { atlas: ['a'], hash: true },
  );
  const [page, text] = ['a_2-0.png', 'b.txt'].map(named);
  expect(json()[FILE_TABLE]).toMatchObject({
    sizes: { [page]: out[page].length, [text]: 4 },
    aliases: { [id]: text },
  });
});

test('what an atlas cannot hold stays a file, and is named', async () => {
  const { data } = encodeJpeg({ width: 8, height: 4, data: waves(8, 4).pixels });
  const exif = Buffer.from(
    'ffe1001e4578696600004d4d002a000000080001011200030000000100060000',
    'hex',
  );
  const files = {
    'grid.png': dot(1),
    'large.png': png(waves(31)),
    'moving.png': 'GIF89a',
    'tiled.png': dot(2),
    'turned.jpg': new Uint8Array([...data.subarray(0, 2), ...exif, ...data.subarray(2)]),
  };
  const options = { 'grid.png': { frameWidth: 2 }, 'tiled.png': { wrapS: 'repeat' } };
  const assets = Object.fromEntries(
    Object.keys(files).map((filename) => [filename, { filename, ...options[filename] }]),
  );
  const { notes, out } = await bundled(
    { ...files, 'game.json': { assets } },
    { atlas: ['*', 'ui.*'], maxSize: 32 },
  );
  expect(notes).toEqual([
    'no-match game.json',
    ...Object.keys(files).map((file) => `not-atlased ${file}`),
  ]);
  expect(Object.keys(out)).toEqual(['game.json', ...Object.keys(files)]);
});

test('a colour profile that would change the colours is warned of', async () => {
  const withProfile = (name) =>
    rawPng({
      width: 1,
      height: 1,
      samplesAt: () => [9],
      type: 0,
      chunks: {
        iCCP: Buffer.concat([Buffer.from('ICC\0\0'), deflateSync(`desc ${name}`.padEnd(9000))]),
      },
    });
  const { notes } = await bundled(
    {
      'game.json': { assets: { a: 'a.png', b: 'b.png' } },
      'a.png': withProfile('sRGB IEC61966'),
      'b.png': withProfile('Display P3'),
    },
    { atlas: ['**'] },
  );
  expect(notes).toEqual(['not-converted b.png']);
});

test('numbered frames are an animation on one page, unless they cannot be', async () => {
  const sizes = {
    run1: 14,
    run2: 14,
    run3: 14,
    run5: 14,
    icon16: 9,
    icon32: 9,
    boom_0: 20,
    boom_1: 20,
  };
  const assets = Object.fromEntries(Object.keys(sizes).map((id) => [id, `${id}.png`]));
  const files = Object.entries(sizes).map(([id, size], at) => [
    `${id}.png`,
    png(flat([at, 0, 0], size)),
  ]);
  const { names, json, notes } = await bundled(
    { ...Object.fromEntries(files), 'game.json': { assets } },
    { as: 'pixi', atlas: ['**'], maxSize: 32 },
  );
  const sheets = names.filter((name) => name.endsWith('.png.json')).map((name) => json(name));
  const run = ['run1', 'run2', 'run3', 'run5'];
  expect(
    sheets.flatMap(({ frames, animations }) =>
      animations ? [Object.keys(frames), animations] : [],
    ),
  ).toEqual([run, { run }]);
  expect(notes).toEqual(['too-large boom_0.png']);
});

const NAMING = {
  'models/ship.gltf': {
    buffers: [{ uri: 'ship%20data.bin' }],
    images: [{ uri: '../art/hull.png' }],
  },
  'models/ship data.bin': 'data',
  'art/hull.png': dot(1),
  'spine/hero.atlas.txt': 'hero.png\nsize: 4,4\n',
  'spine/hero.png': dot(2),
  'maps/a.tmx': '<map><tileset source="../sets/a.tsx"/></map>',
  'sets/a.tsx': '<tileset><image source="old.png"/></tileset>',
  'sets/new.png': dot(3),
  'ring/a.json': { frames: {}, meta: { image: 'a.png', related_multi_packs: ['b.json'] } },
  'ring/b.json': { frames: {}, meta: { image: 'a.png', related_multi_packs: ['a.json'] } },
  'ring/a.png': dot(4),
  'level.json': { backdrop: 'art/hull.png' },
  'game.json': {
    assets: {
      ship: 'models/ship.gltf',
      hero: 'spine/hero.atlas.txt',
      map: 'maps/a.tmx',
      ring: 'ring/a.json',
      level: 'level.json',
    },
    redirect: { 'sets/old.png': 'sets/new.png' },
  },
  'sets/old.png': dot(5),
};

test('the names inside files follow their hashes, and a hash follows all that its file names', async () => {
  const choices = { hash: true, webp: true };
  const { out, names, named, text, notes } = await bundled(NAMING, choices);
  expect(notes).toEqual(['not-rewritten level.json']);
  expect(names.filter((name) => /png|webp/.test(name))).toEqual([
    'art/hull.png',
    'ring/a.webp',
    'sets/new.webp',
    'spine/hero.webp',
  ]);
  expect(Object.keys(out).filter((path) => names.includes(path))).toEqual(['game.json']);
  expect(text('sets/a.tsx')).toContain(`"${named('sets/new.webp').slice(5)}"`);
  const graph = await ReferenceGraph.of(await projectWith(out));
  expect([graph.problems, graph.countsIn().resolved]).toEqual([[], 14]);

  const again = await bundled({ ...NAMING, 'sets/new.png': dot(9) }, choices);
  expect(names.filter((name) => named(name) !== again.named(name))).toEqual([
    'maps/a.tmx',
    'sets/a.tsx',
    'sets/new.webp',
  ]);
});

test('a file that a pattern names keeps its name', async () => {
  const { out } = await bundled(
    {
      'game.json': { assets: { all: { filename: 'all.world' } } },
      'all.world': { patterns: [{ regexp: 'm(\\d+)\\.tmx' }] },
      'm1.tmx': '<map/>',
    },
    { hash: true },
  );
  expect(Object.keys(out)).toEqual([
    expect.stringMatching(/^all-\w{8}\.world$/),
    'game.json',
    'm1.tmx',
  ]);
});

test('sections stay apart as bundles, each with the key that both load', async () => {
  const section = (own) => ({
    prefix: 'x.',
    files: ['both', own].map((key) => ({ type: 'image', key })),
  });
  const { json } = await bundled(
    {
      'game.json': { one: section('a'), two: section('b') },
      'both.png': dot(1),
      'a.png': dot(2),
      'b.png': dot(3),
    },
    { as: 'pixi', atlas: ['**'] },
  );
  expect(
    json().bundles.map(({ name, assets }) => [
      name,
      ...assets.map(({ src }) => Object.keys(json(src).frames)),
    ]),
  ).toEqual([
    ['one', ['x.both', 'x.a']],
    ['two', ['x.both', 'x.b']],
  ]);
});

test('a Phaser pack’s own animation names the frames, and holds over one of its key', async () => {
  const files = [
    ...['run1', 'run2'].map((key) => ({ type: 'image', key })),
    { type: 'animation', key: 'own' },
  ];
  const own = {
    anims: [
      {
        key: 'run',
        frames: [
          { key: 'run2', duration: 5 },
          { key: 'other', frame: 1 },
        ],
      },
    ],
  };
  const { json, names } = await bundled(
    { 'game.json': { all: { files } }, 'own.json': own, 'run1.png': dot(1), 'run2.png': dot(2) },
    { atlas: ['**'] },
  );
  expect(json('own.json').anims[0].frames).toEqual([
    { key: 'atlas', frame: 'run2', duration: 5 },
    { key: 'other', frame: 1 },
  ]);
  expect(names).toEqual(['atlas-0.png', 'atlas.json', 'game.json', 'own.json']);
});

test('a PixiJS entry keeps its aliases, filter, resolution, picture and family', async () => {
  const assets = [
    { alias: ['a', 'other'], src: 'a@2x.png', data: { scaleMode: 'nearest' } },
    { alias: 'sheet', src: 'sheet.json', data: { imageFilename: 'b.png' } },
    { alias: 'font', src: 'big-sans.ttf' },
  ];
  const { json, named } = await bundled(
    {
      'game.json': { bundles: [{ name: 'all', assets }] },
      'a@2x.png': dot(1),
      'b.png': dot(2),
      'big-sans.ttf': 'font',
      'sheet.json': { frames: {}, meta: { image: 'gone.png' } },
    },
    { atlas: ['a'], scale: [1], hash: true },
  );
  const [atlas, sheet, font] = json().bundles[0].assets;
  expect(atlas).toEqual({
    alias: 'a_2',
    src: ['a_2-0@2x.png.json', 'a_2-0.png.json'].map(named),
    data: { textureOptions: { scaleMode: 'nearest' } },
  });
  expect(json('a_2-0.png.json')).toMatchObject({
    frames: { other: { sourceSize: { w: 2 } } },
    meta: { scale: 1 },
  });
  expect([sheet.data, font.data]).toEqual([
    { imageFilename: named('b.png') },
    { family: 'Big Sans' },
  ]);
});

test('a smaller resolution takes no colour from transparent pixels', async () => {
  const striped = png(paint(8, 8, (x) => (x % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])));
  const { out } = await bundled(
    { 'game.json': { assets: { a: 'a.png' } }, 'a.png': striped },
    { as: 'pixi', scale: [0.5] },
  );
  expect(pixelAt(decodePng(out['a@0.5x.png']), 2, 2)).toEqual([255, 0, 0, expect.closeTo(128, -1)]);
});

test('stored choices change nothing else in the settings', async () => {
  const old =
    '{\n  // Ours\n  "version": 1,\n  "bundles": { "./a.json": { "hash": true, "out": "x" } }\n}\n';
  const project = await projectWith({ 'packwright.json': old });
  await applyTo(project, await storeChoices(project, 'a.json', { out: 'x', webp: 80 }));
  expect(await textOf(project, 'packwright.json')).toContain('// Ours');
  const { settings } = (await openProject('game', project.fs)).project;
  expect(settings.bundles).toEqual({ './a.json': { out: 'x', webp: 80 } });
});
