import { flat, paint, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';
import { BLUE, GREEN, pixelOf, QUARTERS, RED, WHITE } from '../support/previews';
import { Preview } from '../support/studio';

const CLEAR = [0, 0, 0, 0];
const [FLIP_X, FLIP_Y, DIAGONAL] = [2 ** 31, 2 ** 30, 2 ** 29];

/** A square map whose one tile is `QUARTERS`, unless the tileset says otherwise. */
const mapOf = (side, layers, tileset) => ({
  ...{ orientation: 'orthogonal', width: side, height: side, tilewidth: 32, tileheight: 32 },
  tilesets: [{ firstgid: 1, image: 'tiles.png', tilewidth: 32, tileheight: 32, ...tileset }],
  layers: layers.map((layer) => ({ type: 'tilelayer', width: side, height: side, ...layer })),
});

/** The colours at shares of the map's width and height. */
async function coloursOn(page, ...spots) {
  const canvas = page.getByRole('application').locator('canvas[aria-busy=false]');
  const [view, map] = [await canvas.boundingBox(), await page.locator('.map-ground').boundingBox()];
  const share = (at, axis, side) => (map[axis] + at * map[side] - view[axis]) / view[side];
  return Promise.all(
    spots.map(([x, y]) => pixelOf(canvas, share(x, 'x', 'width'), share(y, 'y', 'height'))),
  );
}

test('a map is drawn, hides layers, zooms and follows its tileset', async ({
  app,
  page,
  folder,
}) => {
  const layers = [
    { name: 'Ground', data: [1, 1 + FLIP_X, 1 + FLIP_Y, 1 + DIAGONAL + FLIP_X] },
    { name: 'Roof', data: [1, 0, 0, 0], tintcolor: '#00ff00', visible: false },
  ];
  folder.write({
    'a.tmj': mapOf(2, layers, { transparentcolor: '#ff0000' }),
    'art/tiles.png': QUARTERS,
  });
  await app.open(folder, 'Files');
  await app.row('Files', 'a.tmj').click();
  // The bottom right quarter of each tile, and the top left one of the first.
  const spots = [
    [0.4, 0.4],
    [0.9, 0.4],
    [0.4, 0.9],
    [0.9, 0.9],
    [0.1, 0.1],
  ];
  expect(await coloursOn(page, ...spots)).toEqual([WHITE, BLUE, GREEN, GREEN, CLEAR]);
  await expect(page.getByText('"tiles.png" is missing, so art/tiles.png is shown.')).toBeVisible();
  await app.expectAccessible();

  await page.getByRole('tree', { name: 'Layers' }).press('Home');
  await page.keyboard.press('Space');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  expect(await coloursOn(page, spots[0], spots[1])).toEqual([GREEN, CLEAR]);

  await page.getByRole('application').press('1');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByText('2 × 2 tiles of 32 × 32 · 100%')).toBeVisible();
  expect(await coloursOn(page, spots[0], spots[1])).toEqual([GREEN, CLEAR]);
  folder.write({ 'art/tiles.png': png(paint(32, 32, () => WHITE)) });
  await expect.poll(() => coloursOn(page, spots[4])).toEqual([GREEN]);
});

test('a map too large for its tiles to show is drawn in their colours', async ({
  app,
  page,
  folder,
}) => {
  const data = Array.from({ length: 500 * 500 }, (_, at) => (at % 500 < 250 ? 1 : 4));
  const map = mapOf(500, [{ data }], { tilewidth: 16, tileheight: 16, tilerendersize: 'grid' });
  await app.open(folder.write({ 'a.tmj': map, 'tiles.png': QUARTERS }), 'Files');
  await app.row('Files', 'a.tmj').click();
  expect(await coloursOn(page, [0.25, 0.5], [0.75, 0.5])).toEqual([RED, WHITE]);
});

test('a project of LDtk shows each level, and a level that is saved apart', async ({
  app,
  page,
  folder,
}) => {
  const level = (identifier, __bgColor) => ({ identifier, pxWid: 32, pxHei: 32, __bgColor });
  const levels = [level('Red', '#ff0000'), { ...level('Blue'), externalRelPath: 'a/Blue.ldtkl' }];
  folder.write({ 'a.ldtk': { defs: {}, levels }, 'a/Blue.ldtkl': level('Blue', '#0000ff') });
  await app.open(folder, 'Files');
  await app.row('Files', 'a.ldtk').click();
  expect(await coloursOn(page, [0.1, 0.5], [0.5, 0.5], [0.9, 0.5])).toEqual([RED, CLEAR, BLUE]);
  await new Preview(page).choose('All levels', 'Red');
  expect(await coloursOn(page, [0.9, 0.5])).toEqual([RED]);
  await app.palette('Blue.ldtkl');
  await page.getByRole('application', { name: 'Blue.ldtkl' }).waitFor();
  expect(await coloursOn(page, [0.1, 0.5])).toEqual([BLUE]);
});

test('Phaser’s animations play from the textures of the pack that loads them', async ({
  app,
  page,
  folder,
}) => {
  const frames = [
    { key: 'grid', frame: 2 },
    { key: 'atlas', frame: 'leaf' },
    { key: 'still' },
    { key: 'gone' },
  ];
  const files = [
    { type: 'animation', key: 'anims', url: 'anims.json' },
    { type: 'spritesheet', key: 'grid', url: 'a.png', frameConfig: { frameWidth: 16 } },
    { type: 'atlas', key: 'atlas', atlasURL: 'atlas.json', textureURL: 'a.png' },
    { type: 'image', key: 'still', url: 'b.png' },
  ];
  folder.write({
    'anims.json': { anims: [{ key: 'cycle', frameRate: 5, frames }] },
    'a-rival.json': { all: { files: [{ type: 'image', key: 'still', url: 'a.png' }] } },
    'pack.json': { all: { files } },
    'atlas.json': { frames: { leaf: { frame: { x: 16, y: 0, w: 16, h: 16 } } } },
    'a.png': QUARTERS,
    'b.png': png(flat(RED)),
  });
  await app.open(folder, 'Files');
  await app.row('Files', 'anims.json').click();
  const frame = (name) => page.getByRole('img', { name: `Frame ${name}`, exact: true });
  await frame('still').waitFor();
  await app.button('Pause').click();
  for (const [name, colour] of Object.entries({
    'grid: 2': BLUE,
    'atlas: leaf': GREEN,
    still: RED,
  })) {
    await app.row('Frames', name).click();
    expect(await pixelOf(frame(name), 0.5, 0.5)).toEqual(colour);
  }
  await expect(page.getByText('No pack has a texture for gone.')).toBeVisible();
});

test('thumbnails show maps, and put icons on a backdrop that they show against', async ({
  app,
  page,
  folder,
}) => {
  const icon = (colour) => png(paint(8, 8, (x) => (x < 4 ? colour : CLEAR)));
  const files = {
    'white.png': icon(WHITE),
    'black.png': icon([0, 0, 0, 255]),
    'a.tmj': mapOf(1, [{ data: [1] }]),
  };
  const assets = Object.fromEntries(Object.keys(files).map((name) => [name.split('.')[0], name]));
  await app.open(
    folder.write({ ...files, 'tiles.png': QUARTERS, 'a.pack.json': { assets } }),
    'Packs',
  );
  const lightnessBehind = (id) =>
    app
      .row('Pack', id)
      .locator('img')
      .evaluate((image) => Number(/rgb\((\d+)/.exec(getComputedStyle(image).backgroundImage)[1]));
  await expect.poll(() => lightnessBehind('white')).toBeLessThan(100);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => lightnessBehind('black')).toBeGreaterThan(150);
  await page.getByRole('tab', { name: 'Grid' }).click();
  expect(await pixelOf(page.locator('.thumbnail canvas'), 0.75, 0.25)).toEqual(GREEN);
});
