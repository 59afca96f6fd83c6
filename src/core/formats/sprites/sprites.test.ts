import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../json/parse';
import { readAtlas, readSpriteMap } from './atlas';
import { gridSheet, withNumberedRuns } from './sheet';

const rootOf = (value) => parseJson(typeof value === 'string' ? value : JSON.stringify(value)).root;
const frame = (x, more) => ({ frame: { x, y: 0, w: 4, h: 2 }, ...more });
const named = (...names) => names.map((filename, at) => frame(at * 4, { filename }));

test('the hash and the array forms read alike, in the order written', () => {
  const hash = `{ "frames": { "10": ${JSON.stringify(frame(0))}, "2": ${JSON.stringify(frame(4))} } }`;
  const sheet = readAtlas(rootOf(hash));
  expect(sheet.frames.map(({ name, area }) => [name, area.x])).toEqual([
    ['10', 0],
    ['2', 4],
  ]);
  expect(readAtlas(rootOf({ frames: named('10', '2') }))).toEqual(sheet);
});

test('a multi-atlas has a page for each picture', () => {
  const textures = [
    { image: 'a.png', frames: named('a') },
    { image: 'b.png', frames: named('b') },
  ];
  expect(readAtlas(rootOf({ textures }))).toMatchObject({
    pages: ['a.png', 'b.png'],
    frames: [{ page: 0 }, { page: 1 }],
  });
});

test('a turned frame lies on its side, and keeps its untrimmed size', () => {
  const turned = frame(0, {
    rotated: true,
    spriteSourceSize: { x: 1, y: 3 },
    sourceSize: { w: 9, h: 8 },
  });
  expect(readAtlas(rootOf({ frames: [turned] })).frames).toMatchObject([
    { area: { width: 2, height: 4 }, untrimmed: { x: 1, y: 3, width: 9, height: 8 } },
  ]);
});

test.each([
  ['forward', [1, 2, 3]],
  ['reverse', [3, 2, 1]],
  ['pingpong', [1, 2, 3, 2]],
  ['pingpong_reverse', [3, 2, 1, 2]],
])('a %s tag plays %j, and stops at the last frame', (direction, frames) => {
  const meta = { frameTags: [{ name: 'run', from: 1, to: 1e9, direction }] };
  expect(readAtlas(rootOf({ frames: named(...'abcd'), meta })).animations).toEqual([
    { name: 'run', frames },
  ]);
});

test('a PixiJS animation leaves out frames that do not exist', () => {
  const animations = { walk: ['b', 'gone', 'a'], empty: ['gone'] };
  expect(readAtlas(rootOf({ frames: named('a', 'b'), animations })).animations).toEqual([
    { name: 'walk', frames: [1, 0] },
  ]);
});

test('other JSON is no atlas', () => {
  fc.assert(fc.property(fc.jsonValue(), (frames) => readAtlas(rootOf({ frames })) === undefined));
});

test('a grid has the frames that Phaser cuts', () => {
  const cut = createRequire(import.meta.url)(
    '../../../../node_modules/phaser/src/textures/parsers/SpriteSheet.js',
  );
  const between = (min, max) => fc.integer({ min, max });
  const picture = fc.record({ width: between(20, 64), height: between(20, 64) });
  const grid = fc.record({
    width: between(4, 16),
    height: between(4, 16),
    margin: between(0, 3),
    spacing: between(0, 3),
    first: between(-9, 9),
    last: between(-1, 30),
  });
  fc.assert(
    fc.property(picture, grid, (size, { width, height, first, last, ...gaps }) => {
      const areas = [];
      const add = (name, _, x, y, w, h) =>
        name !== '__BASE' && areas.push({ x, y, width: w, height: h });
      const config = {
        frameWidth: width,
        frameHeight: height,
        startFrame: first,
        endFrame: last,
        ...gaps,
      };
      cut({ source: [size], add }, 0, 0, 0, size.width, size.height, config);
      expect(
        gridSheet(size, { width, height, first, last, ...gaps }).frames.map(({ area }) => area),
      ).toEqual(areas);
    }),
  );
});

test('reads the ranges of an audio sprite', () => {
  const spritemap = { hit: { start: 0.5, end: 1, loop: false }, broken: { start: 2 } };
  expect(readSpriteMap(rootOf({ spritemap }))).toEqual([{ name: 'hit', start: 0.5, end: 1 }]);
});

test('frames with one name and a number are an animation, in the order of the numbers', () => {
  const names = [
    'run_10.png',
    'run_2.png',
    'logo.png',
    'hit/01',
    'hit/02',
    'a (1)',
    'a (2)',
    'b1',
    '3',
    '4',
  ];
  const sheet = withNumberedRuns(readAtlas(rootOf({ frames: named(...names) })));
  expect(sheet.animations.map(({ name, frames }) => [name, frames])).toEqual([
    ['run', [1, 0]],
    ['hit', [3, 4]],
    ['a', [5, 6]],
  ]);
});

test('frames that a sheet animates itself are not guessed at', () => {
  const sheet = readAtlas(
    rootOf({ frames: named('a1', 'a2'), animations: { back: ['a2', 'a1'] } }),
  );
  expect(withNumberedRuns(sheet).animations).toEqual([{ name: 'back', frames: [1, 0] }]);
});

test('each row of a grid is an animation', () => {
  const { animations } = gridSheet({ width: 6, height: 4 }, { width: 2, height: 2, first: 1 });
  expect(animations).toMatchObject([
    { name: 'Row 1', frames: [0, 1] },
    { name: 'Row 2', frames: [2, 3, 4] },
  ]);
});
