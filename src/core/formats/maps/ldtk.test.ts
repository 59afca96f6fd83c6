import { expect, test } from 'vitest';
import { readLdtk } from './ldtk';
import { box, readWith } from './testing/read';
import { FLIP } from './tile-map';

const PICTURE = { width: 32, height: 32 };
const defs = {
  layers: [
    { uid: 1, identifier: 'Things', __type: 'Entities' },
    { uid: 2, identifier: 'Walls', intGridValues: [{ value: 3, color: '#ff0000' }] },
  ],
  entities: [
    { uid: 3, pivotX: 0.5, pivotY: 1, width: 16, height: 32, tileRenderMode: 'FitInside' },
  ],
  tilesets: [{ uid: 4, relPath: 'art/t.png', tileGridSize: 8 }],
};
const walls = (more) => ({
  __identifier: 'Walls',
  layerDefUid: 2,
  __gridSize: 8,
  __cWid: 2,
  ...more,
});
const level = (identifier, more) => ({
  identifier,
  pxWid: 64,
  pxHei: 32,
  layerInstances: [],
  ...more,
});
const read = (project, files, only) =>
  readWith(
    readLdtk,
    { 'a.ldtk': { defs, worldLayout: 'Free', ...project }, 'art/t.png': PICTURE, ...files },
    only,
  );

test('a level has its background, then its layers from the last to the first', async () => {
  const entityInstances = [
    { defUid: 3, px: [8, 9], __tile: { tilesetUid: 4, x: 8, y: 0, w: 8, h: 8 } },
    { defUid: 3, px: [0, 0], __smartColor: '#00ff00' },
  ];
  const gridTiles = [{ px: [8, 0], src: [16, 8], f: 2, a: 0.5 }];
  const layerInstances = [
    { __identifier: 'Things', __type: 'Entities', visible: false, entityInstances },
    walls({ __tilesetDefUid: 4, __pxTotalOffsetX: 3, gridTiles }),
  ];
  const __bgPos = { topLeftPx: [1, 2], scale: [2, 2], cropRect: [0, 4, 32, 8] };
  const levels = [level('One', { worldX: 100, layerInstances, bgRelPath: 'art/t.png', __bgPos })];
  const { parts, layers, notes } = await read({ levels });
  expect(notes).toEqual([]);
  expect(layers.map(({ name, isHidden }) => [name, isHidden])).toEqual([
    ['Things', true],
    ['Walls', false],
    ['Level background', false],
  ]);
  expect(parts.map(({ x }) => x)).toEqual([100, 103, 100]);
  expect(parts.map(({ content }) => content.items)).toMatchObject([
    [{ box: box(0, 0, 64, 32) }, { box: box(1, 2, 64, 16), tile: { area: box(0, 4, 32, 8) } }],
    [{ x: 8, flips: FLIP.y, opacity: 0.5, tile: { source: PICTURE, area: box(16, 8, 8, 8) } }],
    [
      { x: 8, y: 9, box: box(-8, -16, 16, 16) },
      { colour: '#00ff00', path: 'M-8 -32h16v32h-16z' },
    ],
  ]);
});

test('a grid without tiles shows its values’ colours', async () => {
  const { parts } = await read({
    levels: [level('One', { layerInstances: [walls({ intGridCsv: [0, 0, 0, 3] })] })],
  });
  const { cells, tiles } = parts[1].content;
  expect(cells.extent).toEqual(box(1, 1, 1, 1));
  expect(tiles.get(cells.get(1, 1)).source).toBe('#ff0000');
});

test('levels that are saved apart are read, in their project and alone', async () => {
  const apart = level('One', { layerInstances: [walls({ __tilesetDefUid: 4, gridTiles: [{}] })] });
  const levels = ['One', 'Two'].map((name) =>
    level(name, { layerInstances: null, externalRelPath: `a/${name}.ldtkl` }),
  );
  const whole = await read({ levels }, { 'a/One.ldtkl': apart });
  const alone = await read({ levels }, {}, { path: 'a/One.ldtkl', text: JSON.stringify(apart) });
  expect(whole.notes).toEqual(['a/Two.ldtkl is missing']);
  expect(alone.parts[1].content.items[0].tile.source).toBe(PICTURE);
  expect(alone.scenes).toMatchObject([{ name: 'One', parts: whole.scenes[1].parts }]);
});

test('each world is laid out in its own way, and each depth apart', async () => {
  const deep = [0, 0, 1].map((worldDepth, at) => level(`L${at}`, { worldDepth, worldX: at * 64 }));
  const worlds = [
    { identifier: 'Tower', worldLayout: 'LinearVertical', levels: [level('A'), level('B')] },
    { identifier: 'Cave', worldLayout: 'GridVania', levels: deep },
  ];
  const { scenes } = await read({ levels: [], worlds });
  expect(scenes.map(({ name, bounds }) => [name, bounds.width, bounds.height])).toEqual([
    ['Tower: All levels', 64, 96],
    ['Tower: A', 64, 32],
    ['Tower: B', 64, 32],
    ['Cave: Levels at depth 0', 128, 32],
    ...deep.map(({ identifier }) => [`Cave: ${identifier}`, 64, 32]),
  ]);
});
