import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, readWith } from './testing/read';
import { FLIP } from './tile-map';
import { readTiled } from './tiled';

const PICTURE = { width: 37, height: 37 };
const SET = { firstgid: 1, image: 't.png', tilewidth: 16, tileheight: 16, margin: 2, spacing: 1 };
const SET_XML =
  'tilewidth="16" tileheight="16" margin="2" spacing="1"><image source="t.png"/></tileset>';
const json = (layers, more) => ({
  ...{ orientation: 'orthogonal', width: 3, height: 2, tilewidth: 16, tileheight: 16 },
  ...{ tilesets: [SET], layers, ...more },
});
const tmx = (body, more = '') =>
  `<?xml version="1.0"?>\r\n<map orientation="orthogonal" width="3" height="2" tilewidth="16" tileheight="16" ${more}><tileset firstgid="1" ${SET_XML}${body}</map>`;
const tiles = (data, more) => ({
  type: 'tilelayer',
  name: 'a',
  width: 3,
  height: 2,
  data,
  ...more,
});
const objects = (...list) => ({ type: 'objectgroup', draworder: 'index', objects: list });
const read = (map, files) => readWith(readTiled, { map, 't.png': PICTURE, ...files });

/** One block that is stored as it is. */
const zstd = (bytes) =>
  Buffer.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0x20,
    bytes.length,
    (bytes.length << 3) | 1,
    0,
    0,
    ...bytes,
  ]);
const PACKERS = { '': (bytes) => bytes, zlib: deflateSync, gzip: gzipSync, zstd };

test('a layer reads alike in every encoding, in JSON and in XML', async () => {
  const cell = fc.tuple(fc.nat(4), fc.nat(15)).map(([id, flags]) => id && id + flags * 2 ** 28);
  await fc.assert(
    fc.asyncProperty(fc.array(cell, { minLength: 6, maxLength: 6 }), async (cells) => {
      const xml = (attributes, data) =>
        tmx(`<layer width="3" height="2"><data ${attributes}>\r\n  ${data}\r\n</data></layer>`);
      const packed = Object.entries(PACKERS).flatMap(([compression, pack]) => {
        const data = pack(Buffer.from(Uint32Array.from(cells).buffer)).toString('base64');
        return [
          json([tiles(data, { encoding: 'base64', compression })]),
          xml(`encoding="base64" compression="${compression}"`, data),
        ];
      });
      for (const map of [
        json([tiles(cells)]),
        xml('encoding="csv"', cells.join(',\r\n')),
        xml('', cells.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')),
        ...packed,
      ]) {
        const { parts, notes } = await read(map);
        expect(notes).toEqual([]);
        expect(
          cells.map((_, at) => parts[0].content.cells.get(at % 3, Math.floor(at / 3))),
        ).toEqual(cells);
      }
    }),
    { numRuns: 15 },
  );
});

test('tiles come from sheets and collections, whose names run from their own files', async () => {
  const tilesets = [
    SET,
    { firstgid: 5, source: 'sets/a.tsx' },
    { firstgid: 20, source: 'sets/b.json' },
  ];
  const tree = { width: 20, height: 40 };
  const { parts, notes } = await read(json([tiles([4, 12, 20, 0, 0, 0])], { tilesets }), {
    'sets/a.tsx':
      '<tileset><tileoffset x="1" y="2"/><tile id="7"><image source="tree.png"/></tile></tileset>',
    'sets/b.json': {
      tilerendersize: 'grid',
      tiles: { 0: { image: 'tree.png', x: 4, y: 0, width: 8, height: 8 } },
    },
    'sets/tree.png': tree,
  });
  expect(notes).toEqual([]);
  expect(Object.fromEntries(parts[0].content.tiles)).toMatchObject({
    4: { source: PICTURE, area: box(19, 19, 16, 16), box: box(0, -16, 16, 16) },
    12: { source: tree, area: box(0, 0, 20, 40), box: box(1, -38, 20, 40) },
    20: { source: tree, area: box(4, 0, 8, 8), box: box(0, -16, 16, 16) },
  });
});

test('an infinite map is as large as its painted cells, however far apart', async () => {
  const chunk = (x, y) => `<chunk x="${x}" y="${y}" width="2" height="1">0,1</chunk>`;
  const layer = `<layer><data encoding="csv">${chunk(-18, -1)}${chunk(100_000, 90_000)}</data></layer>`;
  const { bounds, parts } = await read(tmx(layer, 'infinite="1"'));
  expect(bounds).toEqual(box(-17 * 16, -16, 100_019 * 16, 90_002 * 16));
  expect([-18, -17].map((column) => parts[0].content.cells.get(column, -1))).toEqual([0, 1]);
});

test('a group passes on its place, opacity and tint, and is listed topmost first', async () => {
  const { layers, parts, bounds } = await read(
    tmx(`<objectgroup name="below"/>
      <group name="g" offsetx="5" opacity="0.5" tintcolor="#80ff0000" visible="0">
        <imagelayer name="sky" offsetx="20" opacity="0.5" repeatx="1"><image source="t.png"/></imagelayer>
      </group>`),
  );
  expect(layers).toMatchObject([
    { name: 'g', isHidden: true, children: [{ name: 'sky', kind: 'picture', isHidden: false }] },
    { name: 'below', kind: 'objects' },
  ]);
  expect(parts[1]).toMatchObject({ x: 25, opacity: 0.25, tints: ['#ff000080'] });
  expect(parts[1].layers).toEqual([layers[0].id, layers[0].children[0].id]);
  expect(bounds).toEqual(box(0, 0, 62, 37));
});

test('objects are shapes, texts and tiles, and a template has its own tileset', async () => {
  const { parts } = await read(
    tmx(`<objectgroup color="#00ff00" draworder="index">
      <object x="1" y="2" width="3" height="4" rotation="90"/>
      <object><polygon points="0,0 5,-1 2,2"/></object>
      <object visible="0"/>
      <object><point/></object>
      <object width="9"><text halign="right">a &amp; b</text></object>
      <object template="t/one.tx" x="8" height="48"/>
    </objectgroup>`),
    {
      't/one.tx': `<template><tileset firstgid="9" source="../s.tsj"/><object gid="${2 ** 31 + 10}" width="32" height="32"/></template>`,
      's.tsj': { ...SET, objectalignment: 'center' },
    },
  );
  expect(parts[0].content.items).toMatchObject([
    { x: 1, y: 2, rotation: 90, path: 'M0 0h3v4h-3z', colour: '#00ff00' },
    { path: 'M0 0L5 -1L2 2z' },
    { path: '' },
    { text: 'a & b', align: { x: 1, y: 0 } },
    { x: 8, flips: FLIP.x, box: box(-16, -24, 32, 48), tile: { area: box(19, 2, 16, 16) } },
  ]);
});

test('an isometric map places objects along its axes, and tiles by their bottom middle', async () => {
  const map = json([objects({ gid: 1, x: 16, y: 0 })], { orientation: 'isometric', tilewidth: 32 });
  expect((await read(map)).parts[0].content.items).toMatchObject([
    { x: 48, y: 8, box: box(-8, -16, 16, 16) },
  ]);
});

test('a world has its maps in their places, and each alone', async () => {
  const maps = [0, 100].map((x) => ({ fileName: 'a.tmx', x, y: 0 }));
  const { scenes, layers } = await read({ maps, patterns: [] }, { 'a.tmx': tmx('<objectgroup/>') });
  expect(scenes.map(({ bounds }) => bounds)).toEqual([
    box(0, 0, 148, 32),
    box(0, 0, 48, 32),
    box(100, 0, 48, 32),
  ]);
  expect(scenes[2].parts).toMatchObject([
    { x: 100, layers: [layers[1].id, layers[1].children[0].id] },
  ]);
});

test('a tileset shows its picture, or its collection', async () => {
  expect((await read(`<tileset ${SET_XML}`)).bounds).toEqual(box(0, 0, 37, 37));
  const collection = await read({
    tilewidth: 37,
    tiles: [0, 5].map((id) => ({ id, image: 't.png' })),
  });
  expect(collection.summary).toBe('A collection of 2 tiles');
});

const bomb = deflateSync(Buffer.alloc(20_000_000)).toString('base64');

test.each([
  [json([tiles([1, 2])]), '"a" is not drawn: its cells do not fill 3 × 2 exactly.'],
  [json([tiles(bomb, { compression: 'zlib' })]), 'do not fill 3 × 2 exactly'],
  [json([tiles('AAAAAAAA', { compression: 'zstd' })]), 'its zstd data is damaged'],
  [json([tiles('AAAA', { compression: 'lz4' })]), '"lz4", is unknown'],
  [json([tiles([9, 0, 0, 0, 0, 0])]), '"a" has tiles that no tileset has'],
  [json([{ type: 'voxels', name: 'v' }]), '"v" is of an unknown type'],
  [json([], { tilesets: [{ source: 'gone.tsx' }] }), 'gone.tsx is missing'],
  [{ patterns: [{}] }, 'by a pattern are not drawn'],
])('what is not drawn is said (%#)', async (map, note) => {
  expect((await read(map)).notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  [json([], { orientation: 'oblique' }), 'orientation "oblique" are not drawn'],
  [json([tiles('AAAA', { width: 9000, height: 9000 })]), 'more than 64,000,000 cells'],
  ['{\n"layers": [}', 'map, line 2: '],
  ['<map>\n<layer></map>', 'map, line 2: This is not valid XML'],
  [' ', 'map is empty'],
  ['[]', 'holds no map'],
])('a map that cannot be drawn is refused (%#)', async (map, message) => {
  await expect(read(map)).rejects.toThrow(message);
});
