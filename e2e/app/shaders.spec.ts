import { writeModel } from '../../src/core/formats/p3d/write';
import { paint } from '../../src/core/testing/images';
import { encodeTexture } from '../../src/core/textures/encode-texture';
import { expect, test } from '../support/app';
import { open, retype, shaderText, solid, square, texture } from '../support/studio';

const flat = (name, colour) => ({ [name]: texture(name, () => colour) });
const near = (colour) => colour.map((value) => expect.closeTo(value, -1));
/** The centres of a plane's quarters: top left, top right, bottom left, bottom right. */
const QUARTERS = [
  [-0.15, 0.15],
  [0.15, 0.15],
  [-0.15, -0.15],
  [0.15, -0.15],
];

test('Multi mixes its four layers by the mask', async ({ app, page, newFolder }) => {
  const colours = [
    [66, 65, 66],
    [206, 65, 0],
    [0, 130, 206],
    [206, 203, 0],
  ];
  const layers = (first, suffix) =>
    Object.fromEntries(colours.map((_, at) => [first + at, `mod\\${at}_${suffix}.paa`]));
  const stages = {
    ...layers(0, 'co'),
    4: 'mod\\a_mask.paa',
    ...layers(5, 'dtsmdi'),
    ...layers(11, 'nohq'),
  };
  const maps = colours.map((colour, at) => ({
    ...flat(`${at}_co.paa`, colour),
    ...flat(`${at}_dtsmdi.paa`, [at === 3 ? 66 : 132, 65 * at, 255]),
    ...flat(`${at}_nohq.paa`, [80 + 30 * at, 130, 247]),
  }));
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': shaderText('Multi', stages),
    'a_mask.paa': texture('a_mask.paa', (u, v) =>
      v < 0.5 ? [u < 0.5 ? 0 : 255, 0, 0] : u < 0.5 ? [0, 255, 0] : [255, 255, 255],
    ),
    ...Object.assign({}, ...maps),
  });
  await preview.choose('Shown on', 'Plane');
  const quarters = async (view) => {
    if (view) await preview.choose('Stage shown', view);
    const { colour } = await preview.picture();
    return QUARTERS.map(([x, y]) => colour(x, y));
  };
  const lit = await quarters();
  expect(lit[1][0]).toBeGreaterThan(lit[1][2] + 120);
  expect(lit[2][2]).toBeGreaterThan(lit[2][0] + 120);
  // The last layer's detail halves it.
  expect(lit[3][0]).toBeLessThan(lit[1][0] * 0.7);
  expect(await quarters('Colour')).toEqual(colours.map(near));
  expect((await quarters('Normal')).map(([red]) => red)).toEqual(near([80, 110, 140, 170]));
  expect((await quarters('Specular')).map(([, green]) => green)).toEqual(near([0, 65, 130, 195]));
  await expect(preview.notes).toHaveCount(0);

  await expect(page.getByRole('heading', { level: 4 }).first()).toHaveText(/^Layer 0 colourStage0/);
  await expect(page.getByRole('region', { name: 'Stage13 Layer 2 normal' })).toBeVisible();
});

test('skin, leaves, lamps and the NormalMap family each have their own light', async ({
  app,
  page,
  newFolder,
}) => {
  const halfClear = paint(32, 32, (x) => [128, 128, 128, x < 16 ? 20 : 160]);
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': shaderText('Normal'),
    ...flat('a_co.paa', [128, 128, 128]),
    'leaf_ca.paa': encodeTexture(halfClear, 'leaf_ca.paa').bytes,
  });
  await preview.choose('Shown on', 'Plane');
  await preview.light(0.95, 0);
  const centre = async (...material) => {
    await retype(page, shaderText(...material));
    return (await preview.picture()).colour(0.1, 0);
  };
  const glow = 'emmisive[] = {0, 0, 10, 1};';
  const plain = await centre('Normal');
  expect((await centre('Normal', {}, glow))[2]).toBeGreaterThan(plain[2] + 60);

  const stages = { 2: solid('0.5,0.25,0.5,1,DT'), 3: solid('1,1,0,1,MC') };
  const [red, green, blue] = await centre('NormalMapDetailMacroASSpecularDIMap', stages);
  expect([green / red, blue]).toEqual([expect.closeTo(0.5, 1), 0]);

  const skin = await centre('Skin', { 3: solid('1,0,0,1,CO') }, glow);
  expect(skin[0]).toBeGreaterThan(plain[0] + 10);
  expect(skin.slice(1)).toEqual(plain.slice(1));

  await preview.choose('Colour map', 'leaf_ca.paa');
  const leaf = await centre('TreeAdv', { 2: solid('0.25,0.5,0.5,1,MCA') }, glow);
  expect(leaf).toEqual(near([plain[0] / 2, plain[1], plain[2]]));
  // The page shows through the clear half, and is as bright on both sides of the plane.
  const { brightness } = await preview.picture();
  expect(brightness(-0.1, 0)).toBeGreaterThan(220);
});

test('the thermal view shows each source of heat', async ({ app, page, newFolder }) => {
  const heat = paint(32, 32, (x, y) => {
    const quarter = Number(x >= 16) + 2 * Number(y >= 16);
    return [0, 1, 2, 3].map((channel) => (channel === quarter ? 255 : 0));
  });
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': shaderText('Super', { TI: 'mod\\a_ti_ca.paa' }),
    'a_ti_ca.paa': encodeTexture(heat, 'a_dxt5.paa').bytes,
  });
  await preview.choose('Shown on', 'Plane');
  const quarters = async () => {
    const { brightness } = await preview.picture();
    return QUARTERS.map(([x, y]) => brightness(x, y));
  };
  expect(Math.max(...(await quarters())) - Math.min(...(await quarters()))).toBeLessThan(4);
  await preview.choose('Stage shown', 'Thermal');
  expect(await quarters()).toEqual(near([255, 255, 255, 255]));
  await preview.panel.getByText('Engine').click();
  await preview.panel.getByText('Body or barrel').click();
  expect(await quarters()).toEqual(near([255, 25, 255, 25]));
});

test('the studio starts on the model, as its config dresses it', async ({
  app,
  page,
  newFolder,
}) => {
  const stages = { TI: solid('1,0,0,0,TI'), 2: solid('0.5,0.5,0.5,1,DT'), 1: 'mod\\a_nohq.paa' };
  const face = { ...square('mod\\red_co.paa'), selections: ['Camo'] };
  await page.setViewportSize({ width: 1366, height: 768 });
  const preview = await open({ app, page, newFolder }, 'a.rvmat', {
    'a.rvmat': shaderText('Super', stages, 'emissive[] = {0, 0, 0, 1};'),
    'sign.p3d': writeModel([{ resolution: 1, faces: [face] }]),
    'config.cpp': String.raw`class CfgVehicles { class Sign {
      model = "\mod\sign"; hiddenSelections[] = {"camo"}; hiddenSelectionsTextures[] = {"mod\blue_co.paa"};
    }; };`,
    ...flat('red_co.paa', [200, 0, 0]),
    ...flat('blue_co.paa', [0, 0, 200]),
    ...flat('a_nohq.paa', [128, 128, 255]),
  });
  const hue = async () => (await preview.picture()).hue(0, 0);
  await expect(page.getByRole('button', { name: 'Shown on' })).toHaveText('sign.p3d as Sign');
  expect(await hue()).toBe('blue');
  const { width, height } = await preview.canvas.boundingBox();
  expect((width * height) / (1366 * 768)).toBeGreaterThan(1 / 3);
  await preview.choose('Shown on', 'sign.p3d');
  await expect.poll(hue).toBe('red');

  await expect(page.getByRole('heading', { level: 3 })).toContainText([
    'Shader',
    'Lighting',
    'Stages',
  ]);
  const heads = page.getByRole('heading', { level: 4 });
  await expect(heads).toHaveText(['NormalStage1', 'DetailStage2neutral', 'ThermalStageTI']);
  const detail = page.getByRole('region', { name: 'Stage2 Detail' });
  await expect(detail.getByRole('combobox')).toBeHidden();
  await detail.getByRole('button', { expanded: false }).press('Enter');
  await expect(detail.getByRole('combobox')).toHaveValue(stages[2]);
  // The thermal colour's alpha of 0 is no opacity.
  await expect(page.locator('.swatch').last()).toHaveCSS('color', 'color(srgb 1 0 0)');
  await app.expectAccessible();

  await app.button('Fix').click();
  await page.getByRole('tab', { name: 'Text' }).click();
  await expect(page.getByRole('textbox', { name: /^Text of/ })).toContainText('emmisive[] = {0');
});
