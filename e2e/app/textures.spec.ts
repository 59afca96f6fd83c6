import { readFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { unzipSync } from 'fflate';
import { flat, paint, pixelAt, png, tga, waves } from '../../src/core/testing/images';
import { encodeTexture } from '../../src/core/textures/encode-texture';
import { expect, test } from '../support/app';
import { colourIn, textureIn } from '../support/textures';

const paa = (image, suffix = 'co') => encodeTexture(image, `a_${suffix}.paa`).bytes;
const RED = [255, 0, 0, 255];
const tile = (page, name) => page.getByRole('option', { name, exact: true });
const side = (page, name) => page.getByRole('region', { name, exact: true });

test('PAA and TGA files have thumbnails, and a bad one says what is wrong', async ({
  app,
  page,
  folder,
}) => {
  folder.write({
    'a_nohq.paa': paa(flat([128, 128, 255], 512), 'nohq'),
    'b.tga': tga(flat(RED)),
    'c_co.paa': 'version https://git-lfs.github.com/spec/v1',
  });
  await app.open(folder, 'Textures');
  await expect.poll(() => colourIn(tile(page, 'a_nohq.paa'))).toEqual([128, 128, 255, 255]);
  await expect.poll(() => colourIn(tile(page, 'b.tga'))).toEqual(RED);
  await expect(side(page, 'Texture')).toContainText('PAA, DXT5');
  await expect(side(page, 'Texture')).toContainText('1-A, G, B, 1-R');
  await app.expectAccessible();

  await page.getByRole('listbox', { name: 'Textures' }).press('End');
  await expect(side(page, 'PAA')).toContainText('Git LFS pointer');
  await expect(app.button('Zoom in')).toBeHidden();

  await app.go('Files');
  await expect.poll(() => colourIn(app.row('Files', 'b.tga'))).toEqual(RED);
});

test('the viewer zooms, pans, and shows channels and mips', async ({ app, page, folder }) => {
  const image = paint(64, 64, (x) => (x < 32 ? [255, 0, 0, 51] : [0, 255, 0, 255]));
  await app.open(folder.write({ 'a_ca.paa': paa(image, 'ca') }), 'Textures');
  const view = side(page, 'PAA');
  const stage = view.getByRole('application');
  const box = () => view.locator('canvas').boundingBox();

  await page.getByRole('radio', { name: 'A', exact: true }).click();
  await expect.poll(() => colourIn(view)).toEqual([51, 51, 51, 255]);

  await app.button('1:1').click();
  const before = await box();
  expect(before.width).toBe(64);
  await page.mouse.move(before.x + 40.5, before.y + 8.5);
  await expect(view).toContainText('40, 8: RGBA 0 255 0 255');
  await page.mouse.wheel(0, -600);
  await expect(page.getByLabel('Zoom', { exact: true })).toHaveText('400%');
  await expect(view).toContainText('40, 8: RGBA');
  const zoomed = await box();
  expect(Math.abs(zoomed.x + 40.5 * 4 - (before.x + 40.5))).toBeLessThan(3);

  await page.mouse.down();
  await page.mouse.move(before.x + 60.5, before.y + 8.5);
  await page.mouse.up();
  await stage.press('ArrowDown');
  expect(await box()).toMatchObject({
    x: expect.closeTo(zoomed.x + 20, 0),
    y: expect.closeTo(zoomed.y - 48, 0),
  });

  await page.getByRole('button', { name: 'Mip' }).click();
  await page.getByRole('option', { name: /^8×8/ }).click();
  await expect(view).toContainText('DXT5 · 8×8');
  expect((await box()).width).toBe(256);
});

test('the keyboard reads any pixel', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.png': png(paint(6, 3, (x, y) => [x, y, 7, 255])) }), 'Textures');
  const view = side(page, 'Source');
  const stage = view.getByRole('application');
  await stage.press('Shift+ArrowLeft');
  await expect(view).toContainText('2, 1: RGBA 2 1 7 255');
  for (const key of ['+', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowLeft'])
    await stage.press(key);
  await expect(view).toContainText('1, 2: RGBA 1 2 7 255');

  await app.palette('Show a channel…');
  await app.expectAccessible();
  await page.keyboard.type('B');
  await page.keyboard.press('Enter');
  await expect.poll(() => colourIn(view)).toEqual([7, 7, 7, 255]);
});

test('a source is compared with its PAA before and after converting', async ({
  app,
  page,
  folder,
}) => {
  const kilobytes = (name) => `${Number((folder.bytes(name).length / 1024).toFixed(1))} KB`;
  await app.open(folder.write({ 'a_co.tga': tga(flat([100, 0, 0], 32)) }), 'Textures');
  const comparison = side(page, 'Comparison');
  const picture = (name) => comparison.getByRole('application', { name });
  const line = comparison.getByRole('status').first();
  await page.getByText('Compare').click();
  await expect.poll(() => colourIn(picture('Source'))).toEqual([100, 0, 0, 255]);
  await expect(picture('If converted')).toBeVisible();
  expect(folder.files()).toEqual(['a_co.tga']);

  await app.button('Convert to PAA').click();
  await expect(tile(page, 'a_co.paa')).toContainText('TGA + PAA');
  await expect(page.getByRole('listbox', { name: 'Textures' }).getByRole('option')).toHaveCount(1);

  // An error of 20 in one channel of three is 26.9 dB.
  folder.write({ 'a_co.paa': paa(flat([255, 0, 0], 32)), 'a_co.tga': tga(flat([235, 0, 0], 32)) });
  await expect(line).toHaveText(
    `${kilobytes('a_co.tga')} to ${folder.bytes('a_co.paa').length} B, 27 dB`,
  );
  const redAtCentre = async () => {
    const { x, y, width, height } = await picture('Source').boundingBox();
    const clip = { x: x + width / 2 + 40, y: y + height / 3, width: 1, height: 1 };
    return decodePng(await page.screenshot({ clip })).data[0];
  };
  expect(await redAtCentre()).toBe(255);
  await page.getByRole('slider', { name: 'Divider' }).press('End');
  expect(await redAtCentre()).toBe(235);
  await app.expectAccessible();
  await page.getByRole('radio', { name: 'Difference' }).click();
  await expect.poll(() => colourIn(comparison)).toEqual([160, 0, 0, 255]);

  await tile(page, 'a_co.paa').click();
  await app.button('Convert again').click();
  await app.button('Replace').click();
  await expect.poll(() => pixelAt(textureIn(folder, 'a_co.paa'))[0]).toBeCloseTo(235, -1);
});

test('a set opens its data maps as greys, and is converted or saved together', async ({
  app,
  page,
  folder,
}) => {
  folder.write({
    'a_co.png': png(flat(RED)),
    'a_smdi.png': png(flat([255, 65, 206])),
    'a_as.png': png(flat([255, 130, 255])),
    'icon.png': png(flat(RED)),
  });
  await app.open(folder, 'Textures');
  const grey = (name) => colourIn(page.getByRole('application', { name }));
  await tile(page, 'a_smdi.png, a').click();
  await expect.poll(() => grey('Specular')).toEqual([65, 65, 65, 255]);
  expect(await grey('Gloss')).toEqual([206, 206, 206, 255]);

  const gallery = page.getByRole('listbox', { name: 'Textures' });
  await gallery.press('Shift+ArrowRight');
  await expect.poll(() => grey('Shadow')).toEqual([130, 130, 130, 255]);
  await tile(page, 'icon.png, In no set').click({ modifiers: ['Control'] });
  await app.button('Convert 3 to PAA').click();
  await page.getByText('Wrote 3 textures.').waitFor();
  expect(folder.files().filter((name) => name.endsWith('.paa'))).toEqual([
    'a_as.paa',
    'a_smdi.paa',
    'icon.paa',
  ]);

  await gallery.press('Control+a');
  await expect(gallery.getByRole('option', { selected: true })).toHaveCount(4);
  const zip = unzipSync(
    readFileSync(await app.download(() => app.button('Save 3 as PNG').click())),
  );
  expect(Object.keys(zip).sort()).toEqual(['a_as.png', 'a_smdi.png', 'icon.png']);
  expect([...decodePng(zip['icon.png']).data.subarray(0, 3)]).toEqual([255, 0, 0]);
});

test('a PAA is saved as PNG', async ({ app, folder }) => {
  await app.open(folder.write({ 'a_nohq.paa': paa(waves(32), 'nohq') }), 'Textures');
  const path = await app.download(() => app.button('Save as PNG').click());
  expect(path).toMatch(/a_nohq\.png$/);
  expect(decodePng(readFileSync(path)).data).toEqual(textureIn(folder, 'a_nohq.paa').pixels);
});

test('a batch goes on past a bad file, and offers to resize', async ({ app, page, folder }) => {
  folder.write({
    'bad.png': 'no image',
    'good.png': png(flat(RED)),
    'odd.tga': tga(waves(30, 10)),
  });
  await app.open(folder, 'Textures');
  await app.button('Convert 3 images').click();
  await expect(app.dialog).toContainText('30×10 becomes 32×8');
  await app.button('Resize and convert').click();
  await expect(page.getByText(/^bad\.png: The file is not/)).toBeVisible();
  expect(pixelAt(textureIn(folder, 'good.paa'))).toEqual(RED);
  expect(textureIn(folder, 'odd.paa').width).toBe(32);
});

test('a batch can be cancelled, and keeps what it finished', async ({ app, page, folder }) => {
  const source = tga(waves(64));
  folder.write(Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${n}.tga`, source])));
  await app.open(folder, 'Textures');
  await app.button('Convert 400 images').click();
  await expect.poll(() => folder.has('0.paa')).toBe(true);
  const cancel = page.getByRole('button', { name: /^Cancel.*Converting/i });
  await cancel.click();
  await expect(cancel).toBeHidden();
  const made = folder.files().filter((name) => name.endsWith('.paa'));
  expect(made.length).toBeLessThan(400);
  for (const name of made) expect(textureIn(folder, name).width).toBe(64);
});

test('the gallery holds only the tiles in view, and filters', async ({ app, page, folder }) => {
  const bytes = paa(flat(RED));
  folder.write(
    Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`${1000 + n}.paa`, bytes])),
  );
  await app.open(folder, 'Textures');
  await page.getByRole('listbox', { name: 'Textures' }).press('End');
  await expect.poll(() => colourIn(tile(page, '3999.paa'))).toEqual(RED);
  expect(await page.getByRole('option').count()).toBeLessThan(50);
  await page.getByRole('searchbox', { name: 'Filter textures' }).fill('2345');
  await expect(page.getByRole('listbox', { name: 'Textures' }).getByRole('option')).toHaveCount(1);
});

test('a batch is undone as one step, and what it replaced comes back', async ({
  app,
  page,
  folder,
}) => {
  const old = paa(flat([0, 0, 255]));
  const source = png(flat(RED));
  folder.write({ 'a_co.png': source, 'a_co.paa': old, 'b.png': source, 'c.png': source });
  await app.open(folder, 'Textures');
  await tile(page, 'a_co.paa').click();
  await app.button('Convert again').click();
  await app.button('Replace').click();
  await page.getByText('Wrote 1 texture.').waitFor();
  await app.button('Convert 2 images').click();
  await page.getByText('Wrote 2 textures.').waitFor();

  await page.keyboard.press('Control+z');
  await app.save();
  expect(folder.files()).toEqual(['a_co.paa', 'a_co.png', 'b.png', 'c.png']);
  expect(pixelAt(textureIn(folder, 'a_co.paa'))).toEqual(RED);
  await page.keyboard.press('Control+z');
  await app.save();
  expect(folder.bytes('a_co.paa').equals(old)).toBe(true);
});
