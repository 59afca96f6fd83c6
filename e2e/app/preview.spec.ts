import { writeModel } from '../../src/core/formats/p3d/write';
import { expect, test } from '../support/app';
import { open, png, Preview, retype, solid, square, superText, texture } from '../support/studio';

const GREY = texture('a_co.paa', () => [128, 128, 128]);
/** Red at the top left, green at the top right, blue below. */
const QUARTERS = texture('a_co.paa', (u, v) =>
  v >= 0.5 ? [0, 0, 200] : u < 0.5 ? [200, 0, 0] : [0, 200, 0],
);

test('a groove is lit on the wall that faces the light', async ({ app, page, newFolder }) => {
  // DirectX: a wall that faces right has more red, and one that faces down has more green.
  const pit = texture('a_nohq.paa', (u, v) => [u < 0.5 ? 190 : 65, v < 0.5 ? 190 : 65, 220]);
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': superText({ 1: 'mod\\a_nohq.paa' }),
    'a_nohq.paa': pit,
    'a_co.paa': GREY,
  });
  await preview.choose('Shown on', 'Plane');
  for (const [x, y] of [
    [0, 0.8],
    [0, -0.8],
    [-0.8, 0],
    [0.8, 0],
  ]) {
    await preview.light(x, y);
    const { brightness } = await preview.picture();
    const [nearX, nearY] = [x / 5 || 0.16, y / 5 || 0.16];
    const far = brightness(x ? -nearX : nearX, y ? -nearY : nearY);
    expect(far, `light at ${x}, ${y}`).toBeGreaterThan(brightness(nearX, nearY) + 25);
  }
});

test('more specular gives a brighter highlight, and more power a smaller one', async ({
  app,
  page,
  newFolder,
}) => {
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': superText({ 5: solid('1,1,1,1,SMDI') }),
    'a_co.paa': texture('a_co.paa', () => [40, 40, 40]),
  });
  const withValue = async (name, value) => {
    await page.getByRole('textbox', { name }).fill(value);
    await page.keyboard.press('Enter');
    return preview.picture();
  };
  const matt = await preview.picture();
  const satin = await withValue('Specular strength', '0.2');
  const glossy = await withValue('Specular strength', '0.8');
  expect(satin.brightest).toBeGreaterThan(matt.brightest + 30);
  expect(glossy.brightest).toBeGreaterThan(satin.brightest + 30);

  const highlight = ({ middle }) => middle.filter((value) => value > 170).length;
  const tight = await withValue('Specular power', '400');
  expect(highlight(tight)).toBeGreaterThan(0);
  expect(highlight(tight)).toBeLessThan(highlight(glossy) / 2);
});

test('each stage changes the picture, and can be seen alone', async ({ app, page, newFolder }) => {
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': superText(),
    'a_co.paa': GREY,
    'quarters_co.paa': QUARTERS,
  });
  await preview.choose('Shown on', 'Plane');
  const centre = async (stages, specular) => {
    await retype(page, superText(stages, specular));
    return (await preview.picture()).colour(0, 0);
  };
  const [red, green] = await centre({});
  expect((await centre({ 2: solid('0.25,0.5,0.5,1,DT') }))[0]).toBeLessThan(red * 0.6);
  expect((await centre({ 3: solid('1,0,0,1,MC') }))[1]).toBeLessThan(10);
  expect((await centre({ 4: solid('1,0,1,1,AS') }))[1]).toBeLessThan(green - 10);
  const mirror = { 5: solid('1,1,1,1,SMDI'), 7: solid('1,0,0,1,CO') };
  const [glass] = await centre({ ...mirror, 6: '#(ai,64,64,1)fresnelGlass(1.5)' }, 0.5);
  const metal = await centre({ ...mirror, 6: '#(ai,64,64,1)fresnel(1.3,7)' }, 0.5);
  expect(metal[0]).toBeGreaterThan(Math.max(glass, metal[1]) + 20);

  await preview.choose('Stage shown', 'Detail');
  expect(await centre({ 2: solid('0.2,0.4,0.6,1,DT') })).toEqual([51, 102, 153]);
  const tiled = 'class uvTransform { aside[] = {2, 0, 0}; up[] = {0, 2, 0}; };';
  await retype(
    page,
    superText({ 2: 'mod\\quarters_co.paa' }).replace('texture', `${tiled} texture`),
  );
  const { hue } = await preview.picture();
  expect([hue(-0.24, 0.24), hue(-0.08, 0.24), hue(0.08, 0.24), hue(0.08, 0.08)]).toEqual([
    'red',
    'green',
    'red',
    'blue',
  ]);
});

test('a broken material shows what it can, and says what it could not', async ({
  app,
  page,
  newFolder,
}) => {
  const stages = { 1: 'mod\\gone_nohq.paa', 4: 'mod\\bad_as.paa', 3: solid('1,0,0,1,MC') };
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': superText(stages).replace('gone_nohq.paa"', 'gone_nohq.paa'),
    'bad_as.paa': 'not a texture',
  });
  await expect(preview.notes).toHaveText([
    'Line 6: This string has no closing quote.',
    /gone_nohq.paa is not in the project/,
    /bad_as.paa is left out. This PAA file cannot be read/,
  ]);
  const [red, green] = (await preview.picture()).colour(0, 0);
  expect(red - green).toBeGreaterThan(150);
});

test('a model is drawn the right way round, and wears the material being edited', async ({
  app,
  page,
  newFolder,
}) => {
  const face = square('mod\\quarters_co.tga');
  const preview = await open({ app, page, newFolder }, 'sign.p3d', {
    'sign.p3d': writeModel([{ resolution: 1, faces: [face] }]),
    'quarters_co.paa': QUARTERS,
    'a.rvmat': superText(),
  });
  const quarters = async () => {
    const { hue } = await preview.picture();
    return [hue(-0.12, 0.14), hue(0.12, 0.14), hue(0.12, -0.14)];
  };
  expect(await quarters()).toEqual(['red', 'green', 'blue']);

  const before = (await preview.picture()).middle;
  await preview.canvas.press('ArrowLeft');
  expect((await preview.picture()).middle).not.toEqual(before);
  await app.button('Reset the camera').click();
  expect((await preview.picture()).middle).toEqual(before);

  await app.palette('a.rvmat');
  await preview.choose('Shown on', 'sign.p3d');
  expect(await quarters()).toEqual(['red', 'green', 'blue']);
  await retype(page, superText({ 3: solid('0,1,0,1,MC') }));
  expect(await quarters()).toEqual(['green', 'green', 'green']);
});

test('each level of detail is drawn', async ({ app, page, newFolder }) => {
  const [red, blue] = ['1,0,0,1,CO', '0,0,1,1,CO'].map((colour) => square(solid(colour)));
  const preview = await open({ app, page, newFolder }, 'a.p3d', {
    'a.p3d': writeModel([
      { resolution: 1, faces: [red] },
      { resolution: 2, faces: [blue, blue] },
      { resolution: 1e15, faces: [] },
    ]),
    'a.rvmat': superText(),
  });
  const hue = async () => (await preview.picture()).hue(0, 0);
  expect(await hue()).toBe('red');
  await preview.choose('Level of detail', /2 faces$/);
  await expect.poll(hue).toBe('blue');
  await app.palette('Show a level of detail…');
  await page.getByRole('menuitem', { name: 'Memory, 0 faces' }).click();
  await expect(preview.notes).toHaveText(['This level has no faces to draw.']);
});

test('a P3D has a thumbnail, which follows its texture, its material and itself', async ({
  app,
  page,
  folder,
}) => {
  folder.write({
    $PBOPREFIX$: 'mod',
    'sign.p3d': writeModel([{ resolution: 1, faces: [square('mod\\a_co.paa')] }]),
    'a_co.paa': texture('a_co.paa', () => [0, 200, 0]),
    'game.pack.json': { assets: { sign: 'sign.p3d' } },
  });
  await app.open(folder, 'Packs');
  await page.getByRole('tab', { name: 'Grid' }).click();
  const hue = async () => {
    const colour = await page
      .getByRole('option', { name: /sign/ })
      .locator('canvas')
      .evaluate((canvas) =>
        [...canvas.getContext('2d').getImageData(96, 96, 1, 1).data].slice(0, 3),
      );
    return ['red', 'green', 'blue'][colour.indexOf(Math.max(...colour))];
  };
  expect(await hue()).toBe('green');
  folder.write({ 'a_co.paa': texture('a_co.paa', () => [0, 0, 200]) });
  await expect.poll(hue).toBe('blue');
  folder.write({ 'a.rvmat': superText({ 3: solid('1,0,0,1,MC') }) });
  await expect.poll(hue).toBe('red');
  // Under a wrong prefix, the texture only stands in, and no reference leads to it.
  const face = { ...square('other\\b_co.paa'), material: '' };
  folder.write({
    'sign.p3d': writeModel([{ resolution: 1, faces: [face] }]),
    'b_co.paa': texture('b_co.paa', () => [0, 0, 200]),
  });
  await expect.poll(hue).toBe('blue');
  folder.write({ 'b_co.paa': texture('b_co.paa', () => [0, 200, 0]) });
  await expect.poll(hue).toBe('green');
});

test('a binarised model lists what it names', async ({ app, page, newFolder }) => {
  await open({ app, page, newFolder }, 'a.p3d', { 'a.p3d': 'ODOL\0\0\0\0mod\\hull_co.paa\0' });
  await expect(page.getByText('This model is binarised')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Files that it names' })).toContainText(
    'mod\\hull_co.paa',
  );
});

test('without WebGL the editor still works', async ({ app, page, newFolder }) => {
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await open({ app, page, newFolder }, 'a.rvmat', { 'a.rvmat': superText() });
  await expect(page.getByText('No 3D preview')).toBeVisible();
  await page.getByRole('slider', { name: 'Specular power' }).press('ArrowRight');
  await expect(page.getByRole('textbox', { name: 'Specular power' })).toHaveValue('61');
});

test('a texture that changes on disk changes the picture', async ({ app, page, newFolder }) => {
  const paint = (name, colour) => ({ [name]: texture(name, () => colour) });
  const folder = newFolder('mod').write({
    'a.rvmat': superText({ 3: 'mod\\a_mc.paa' }),
    ...paint('a_co.paa', [200, 0, 0]),
  });
  await app.open(folder, 'Files');
  await app.palette('a.rvmat');
  const preview = new Preview(page);
  const hue = async () => (await preview.picture()).hue(0, 0);
  expect(await hue()).toBe('red');
  for (const [name, colour, expected] of [
    ['a_co.paa', [0, 0, 200], 'blue'],
    ['a_mc.paa', [0, 200, 0], 'green'],
    ['a_mc.paa', [200, 0, 0], 'red'],
  ]) {
    folder.write(paint(name, colour));
    await expect.poll(hue).toBe(expected);
  }
});

test('a PBR export follows the normal switch, the sliders and the template before it is written', async ({
  app,
  page,
  newFolder,
}) => {
  const folder = newFolder('mod').write({
    'Hull_BaseColor.png': png(() => [70, 20, 20]),
    'Hull_Normal.png': png((u, v) => [128, v < 0.5 ? 170 : 85, 245]),
    'Hull_Roughness.png': png(() => [200, 200, 200]),
    'Hull_Metallic.png': png((u) => (u < 0.5 ? [0, 0, 0] : [255, 255, 255])),
  });
  await app.open(folder, 'Materials');
  const preview = new Preview(page);
  await preview.choose('Shown on', 'Plane');
  await preview.light(0, 0.7);
  const lowerIsBrighterBy = async () => {
    const { brightness } = await preview.picture();
    return brightness(-0.15, -0.15) - brightness(-0.15, 0.15);
  };
  expect(await lowerIsBrighterBy()).toBeGreaterThan(15);
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await expect.poll(lowerIsBrighterBy).toBeLessThan(-15);

  const shine = async () => {
    const { brightness } = await preview.picture();
    return { paint: brightness(-0.15, 0.15), metal: brightness(0.15, 0.15) };
  };
  const usual = await shine();
  await page.getByRole('slider', { name: 'Added for metal' }).press('Home');
  await expect.poll(async () => (await shine()).metal).toBeLessThan(usual.metal - 15);
  expect((await shine()).paint).toBe(usual.paint);

  await app.button('Template of Hull').click();
  await page.getByRole('menuitem', { name: /super-metal$/ }).click();
  await expect.poll(async () => (await shine()).paint).toBeGreaterThan(usual.paint + 15);

  await preview.choose('Stage shown', 'Specular');
  const [red, green, blue] = (await preview.picture()).colour(0.15, 0.15);
  expect([red, green, blue]).toEqual([255, Math.round(0.22 * 255), 255 - 200]);
});
