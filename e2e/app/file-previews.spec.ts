import { rmSync } from 'node:fs';
import { LFS_POINTER } from '../../src/core/project/testing/mod-files';
import { compressedSquareGltf } from '../../src/core/testing/compressed-models';
import { flat, paint, png, tga } from '../../src/core/testing/images';
import {
  SQUARE_BUFFER,
  SQUARE_OBJ,
  squareFbx,
  squareGlb,
  squareGltf,
  squareTextFbx,
} from '../../src/core/testing/models';
import { expect, test } from '../support/app';
import {
  BLUE,
  font,
  GREEN,
  pixelOf,
  QUARTERS,
  RED,
  watchResources,
  wav,
} from '../support/previews';
import { Preview } from '../support/studio';

const dataUri = (bytes) =>
  `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;

/** The hues at the top left, top right and bottom left of a model that wears `QUARTERS`. */
async function huesOn(preview) {
  const { hue } = await preview.picture();
  return [hue(-0.12, 0.12), hue(0.12, 0.12), hue(-0.12, -0.12)].join(' ');
}

const MODELS = {
  glTF: {
    'files.gltf': squareGltf({ buffer: 'data/square.bin', image: 'data/the%20paint.png' }),
    'embedded.gltf': squareGltf({ buffer: dataUri(SQUARE_BUFFER), image: dataUri(QUARTERS) }),
    'own.vrm': squareGlb('data/the%20paint.png'),
    'draco-and-ktx2.gltf': await compressedSquareGltf([RED, GREEN, BLUE, BLUE]),
  },
  OBJ: {
    'plain.obj': `mtllib data/plain.mtl\nusemtl paint\n${SQUARE_OBJ}`,
    'options.obj': `mtllib data/other.mtl options.mtl\r\nusemtl paint\r\n${SQUARE_OBJ}`,
  },
  FBX: {
    'binary.fbx': squareFbx('data\\paint.tga'),
    'packed.fbx': squareFbx('gone.png', { content: QUARTERS }),
    'text.fbx': squareTextFbx('gone.png', QUARTERS),
  },
};

for (const [format, models] of Object.entries(MODELS)) {
  test(`${format} models wear their images the right way up`, async ({ app, page, folder }) => {
    folder.write({
      ...models,
      'packwright.json': { assetTypes: [{ extension: 'vrm', showAs: 'glb' }] },
      'data/square.bin': SQUARE_BUFFER,
      'data/the paint.png': QUARTERS,
      'data/plain.mtl': 'newmtl paint\nmap_Kd the paint.png\nmap_Ks .',
      'data/other.mtl': 'newmtl other\nKd 0 0 0',
      'options.mtl': 'newmtl\tpaint\r\n\tmap_Kd\t-clamp on -s 1 1 1 data\\paint.tga # a note\r\n',
      'data/paint.tga': tga(paint(32, 32, (x, y) => (y > 15 ? BLUE : x > 15 ? GREEN : RED))),
    });
    await app.open(folder, 'Files');
    for (const name of Object.keys(models)) {
      await app.row('Files', name).click();
      await page.getByRole('heading', { name }).waitFor();
      expect(await huesOn(new Preview(page)), name).toBe('red green blue');
      await expect(page.getByText('2 × 2 × 0 · grid 1 · 2 triangles')).toBeVisible();
    }
  });
}

test('a model asks for no URL, and says what it lacks', async ({ app, page, folder, appUrl }) => {
  const requests = [];
  page.on(
    'request',
    (request) => request.url().includes('outside') && requests.push(request.url()),
  );
  const packed = await compressedSquareGltf([RED, RED, RED, RED]);
  const whole = squareGltf({ buffer: dataUri(SQUARE_BUFFER), image: 'gone.png' });
  folder.write({
    'image.glb': squareGlb(`${appUrl}outside.png`),
    'image.fbx': squareFbx(`${appUrl}outside.png`),
    'buffer.gltf': squareGltf({ buffer: 'outside.bin', image: 'gone.png' }),
    'pointer.glb': squareGlb('pointer.png'),
    'pointer.png': LFS_POINTER,
    'draco.gltf': { ...packed, buffers: [{ uri: dataUri(Buffer.alloc(999)) }] },
    'ktx2.gltf': { ...packed, images: [{ uri: packed.images[0].uri.slice(0, 101) }] },
    'maps.obj': `mtllib maps.mtl\nusemtl paint\n${SQUARE_OBJ}`,
    'maps.mtl': `newmtl paint\nmap_Kd ${appUrl}outside.png`,
    'bare.gltf': { asset: whole.asset },
    'loop.gltf': { ...whole, nodes: [{ children: [1] }, { children: [0] }] },
    'short.glb': squareGlb('a.png').slice(0, 99),
  });
  await app.open(folder, 'Files');
  for (const [name, message] of [
    ['image.glb', 'is a URL, and only the project’s files are loaded'],
    ['buffer.gltf', 'The model cannot be shown. "outside.bin" is missing'],
    ['image.fbx', 'is a URL, and only the project’s files are loaded'],
    ['pointer.glb', /pointer.png: .*Git LFS/],
    ['draco.gltf', 'Its Draco data is damaged.'],
    ['ktx2.gltf', 'An embedded image: It is damaged'],
    ['maps.obj', 'is a URL, and only the project’s files are loaded'],
    ['bare.gltf', 'It has no scene.'],
    ['loop.gltf', 'Its parts contain one another.'],
    ['short.glb', 'The model is cut short.'],
  ]) {
    await app.row('Files', name).click();
    // Without a GPU, compiling the first shader holds up the page.
    await expect(page.getByRole('tabpanel').getByText(message)).toBeVisible({ timeout: 60_000 });
  }
  expect(requests).toEqual([]);
});

test('a model follows a change to an image that it names', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.glb': squareGlb('a.png'), 'a.png': png(flat(GREEN)) }), 'Files');
  await app.row('Files', 'a.glb').click();
  const preview = new Preview(page);
  expect(await huesOn(preview)).toBe('green green green');
  folder.write({ 'a.png': QUARTERS });
  await expect.poll(() => huesOn(preview)).toBe('red green blue');
});

test('an OBJ is drawn and measured, however it was saved', async ({ app, page, folder }) => {
  const corners = ['v -1 -2 0', 'v 1 -2 0', 'v 1 2 0', 'v -1 2 0'];
  const red = corners.map((line) => `${line} 1 0 0`);
  folder.write({
    'a.obj': ['mtllib a.mtl', 'usemtl paint', ...corners, 'f 1 2 3 4'].join('\n'),
    'b.obj': Buffer.from(`\ufeff${[...red, 'f 1 2 3 4'].join('\r\n')}`, 'utf16le'),
    'c.obj': '# nothing',
  });
  await app.open(folder, 'Files');
  const preview = new Preview(page);
  await app.row('Files', 'a.obj').click();
  const { brightness } = await preview.picture();
  expect(brightness(0, 0)).toBeLessThan(brightness(-0.45, 0.3) - 20);
  await expect(preview.notes).toHaveText(['"a.mtl" is missing.']);
  for (const [hue, colour] of Object.entries({ green: '0 1 0', blue: '0 0 1' })) {
    folder.write({ 'a.mtl': `newmtl paint\nKd ${colour}` });
    await expect.poll(() => huesOn(preview)).toBe(`${hue} ${hue} ${hue}`);
  }
  await app.row('Files', 'b.obj').click();
  await expect(preview.notes).toHaveCount(0);
  expect(await huesOn(preview)).toBe('red red red');
  await expect(page.getByText('2 × 4 × 0 · grid 1 · 2 triangles')).toBeVisible();
  await app.row('Files', 'c.obj').click();
  await expect(page.getByText('The model has no meshes to draw.')).toBeVisible();
});

test('a preview says that it is loading, reloading, failed or missing', async ({
  app,
  page,
  folder,
}) => {
  // Each picture is decoded only when the test lets it be.
  await page.evaluate(() => {
    const decode = createImageBitmap;
    window.holdDecoding = () => (window.gate = new Promise((open) => (window.decodeFreely = open)));
    window.createImageBitmap = (...args) => window.gate.then(() => decode(...args));
    window.holdDecoding();
  });
  const view = page.getByRole('tabpanel', { name: 'Content' });
  const sheet = (side) => view.getByRole('img', { name: `The sheet, ${side} × ${side}` });
  await app.open(folder.write({ 'a.json': ATLAS, 'a.png': QUARTERS }), 'Files');
  await app.row('Files', 'a.json').click();
  await expect(view).toContainText('Loading…');
  await page.evaluate('decodeFreely()');
  await expect(sheet(32)).toBeVisible();

  await page.evaluate('void holdDecoding()');
  folder.write({ 'a.png': png(paint(64, 64, () => RED)) });
  await expect(view.getByText('Reloading…')).toBeVisible();
  await expect(sheet(32)).toBeVisible();
  await page.evaluate('decodeFreely()');
  await expect(sheet(64)).toBeVisible();
  await expect(view.getByText('Reloading…')).toBeHidden();

  folder.write({ 'a.png': LFS_POINTER });
  await expect(view).toContainText('Git LFS');
  rmSync(folder.path('a.json'));
  await expect(view).toContainText('a.json is missing');
});

test('a picture zooms, in a format that only the browser decodes too', async ({
  app,
  page,
  folder,
}) => {
  const webp = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(24, 12);
    canvas.getContext('2d').fillRect(0, 0, 24, 12);
    return [...(await (await canvas.convertToBlob({ type: 'image/webp' })).bytes())];
  });
  await app.open(folder.write({ 'a.png': QUARTERS, 'b.webp': Uint8Array.from(webp) }), 'Files');
  for (const [name, size] of [
    ['a.png', '32×32'],
    ['b.webp', '24×12'],
  ]) {
    await app.row('Files', name).click();
    await expect(page.getByRole('tabpanel')).toContainText(size);
    const width = async () =>
      (await page.getByRole('application').locator('canvas').boundingBox()).width;
    const before = await width();
    await app.button('Zoom in').click();
    await expect.poll(width).toBeGreaterThan(before);
  }
});

const frame = (x, y, w, h, more) => ({ frame: { x, y, w, h }, ...more });
const ATLAS = {
  frames: {
    red: frame(0, 0, 16, 16),
    // The left half of the picture, which was lying flat before it was turned.
    turned: frame(0, 0, 32, 16, { rotated: true }),
    trimmed: frame(16, 0, 16, 16, {
      spriteSourceSize: { x: 16, y: 0 },
      sourceSize: { w: 32, h: 16 },
    }),
    lost: frame(30, 30, 8, 8),
  },
  meta: { image: 'a.png', frameTags: [{ name: 'blink', from: 1, to: 2 }] },
};

test('an atlas shows each frame as the game draws it', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.json': ATLAS, 'a.png': QUARTERS }), 'Files');
  await app.row('Files', 'a.json').click();
  const ends = (name) =>
    Promise.all(
      [0.25, 0.75].map((x) => pixelOf(page.getByRole('img', { name: `Frame ${name}` }), x, 0.5)),
    );
  expect(await ends('red')).toEqual([RED, RED]);
  await app.button('Next frame').click();
  expect(await ends('turned')).toEqual([RED, BLUE]);
  await app.row('Frames', 'trimmed').click();
  expect(await ends('trimmed')).toEqual([[0, 0, 0, 0], GREEN]);
  await app.row('Frames', 'lost').click();
  await expect(page.getByText('Outside the picture')).toBeVisible();
  await app.expectAccessible();
  await new Preview(page).choose('Animation', 'blink');
  await page.getByRole('img', { name: 'Frame trimmed' }).waitFor();
  await page.getByRole('img', { name: 'Frame turned' }).waitFor();
});

test('a problem opens in the text, and the preview follows its fix', async ({
  app,
  page,
  folder,
}) => {
  await app.open(
    folder.write({
      'a.json': { meta: { image: 'gone.png' }, frames: ATLAS.frames },
      'b.png': QUARTERS,
    }),
    'Files',
  );
  await app.row('Files', 'a.json').click();
  await expect(page.getByText('Its picture, "gone.png", does not exist.')).toBeVisible();
  await page.getByRole('treeitem', { name: /"gone.png" does not exist/ }).dblclick();
  await expect(page.getByRole('textbox', { name: 'Text of a.json' })).toBeFocused();
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText('"b.png"');
  await page.getByRole('tab', { name: 'Preview' }).click();
  await expect(page.getByRole('img', { name: 'The sheet, 32 × 32' })).toBeVisible();
});

test('a long table shows the rows in view, as text', async ({ app, page, folder }) => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `<b>${at}</b>;Fût`);
  await app.open(
    folder.write({ 'a.csv': Buffer.from(`\ufeffkey;text\r\n${rows.join('\r\n')}`, 'utf16le') }),
    'Files',
  );
  await app.row('Files', 'a.csv').click();
  await expect(page.getByRole('columnheader')).toHaveText(['key', 'text']);
  await page.getByRole('table').press('End');
  await expect(page.getByRole('row').last().getByRole('cell')).toHaveText(['<b>19999</b>', 'Fût']);
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await app.expectAccessible();
});

test('a table says when its encoding was guessed', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.csv': Buffer.from('key,text\nbarrel,Fût', 'latin1') }), 'Files');
  await app.row('Files', 'a.csv').click();
  await expect(page.getByRole('cell')).toHaveText(['barrel', 'Fût']);
  await expect(page.getByText('Read and saved as windows-1252')).toBeVisible();
});

test('a damaged sound or font says so inside its panel', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.ogg': 'not a sound', 'a.ttf': 'not a font' }), 'Files');
  for (const name of ['a.ogg', 'a.ttf']) {
    await app.row('Files', name).click();
    await expect(page.getByText(`${name} is damaged`)).toBeVisible();
  }
});

test('what a preview holds is released when it leaves the screen', async ({
  app,
  page,
  folder,
}) => {
  const held = await watchResources(page);
  const files = {
    'a.glb': squareGlb('a.png'),
    'a.fbx': squareFbx('gone.png', { content: QUARTERS }),
    'a.json': ATLAS,
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
    'a.ttf': font(),
    'a.wav': wav(60),
    'a.png': QUARTERS,
  };
  const assets = Object.fromEntries(Object.keys(files).map((name) => [name.slice(2), name]));
  await app.open(folder.write({ ...files, 'a.pack.json': { assets } }), 'Packs');
  async function visit(id, kinds, act = () => {}) {
    await app.go('Packs');
    await app.row('Pack', id).click();
    await act();
    for (const kind of kinds)
      await expect
        .poll(async () => (await held())[kind], `${kind} of ${id}`)
        .toBeGreaterThan(rest[kind]);
    await app.go('Textures');
  }
  const drawn = () => new Preview(page).settle();
  /** The gallery shows a.png, which takes a URL for as long as it does. */
  async function heldOutOfSight() {
    const [all, shown] = [await held(), await page.locator('img[src^="blob:"]').count()];
    return { ...all, urls: all.urls - shown };
  }

  // The renderer keeps a few textures of its own, from its first picture on.
  const rest = { urls: 0, bitmaps: 0, audio: 0, fonts: 0, gpu: 0 };
  await visit('glb', ['gpu', 'bitmaps'], drawn);
  await expect.poll(held).toMatchObject({ bitmaps: 0 });
  rest.gpu = (await held()).gpu;

  for (const [id, kinds, act] of [
    ['glb', ['gpu', 'bitmaps'], drawn],
    ['fbx', ['gpu', 'bitmaps'], drawn],
    ['json', ['bitmaps']],
    ['svg', ['urls']],
    ['ttf', ['fonts']],
    ['wav', ['audio'], () => app.button('Play').click()],
  ]) {
    await visit(id, kinds, act);
    await expect.poll(heldOutOfSight, id).toEqual(rest);
  }
});
