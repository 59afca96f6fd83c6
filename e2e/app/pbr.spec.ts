import { crateModel } from '../../src/app/demo/crate-model';
import { FORMAT_SAMPLES } from '../../src/core/testing/format-samples';
import { flat, pixelAt, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';
import { stageTextures } from '../support/rvmat';
import { colourIn, textureIn } from '../support/textures';

const red = png(flat([255, 0, 0]));
const black = png(flat([0, 0, 0]));
const substance = {
  $PBOPREFIX$: 'mod',
  'Crate_BaseColor.png': red,
  'Crate_Normal.png': red,
  'Crate_Mixed_AO.png': black,
  'Crate_Roughness.png': black,
  'Crate_Metallic.png': black,
};

const WRITE = 'Write 1 material and 4 textures';
const summary = (page) => page.getByRole('region', { name: 'Summary' });
const cell = (page, name) => page.getByRole('button', { name: new RegExp(`^${name}:`) });

test('a dropped export becomes four textures and a material in one click', async ({
  app,
  page,
  folder,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.open(folder.write(substance));
  const { width, height } = await page.locator('.preview canvas').boundingBox();
  await page.setViewportSize({ width: 1280, height: 720 });
  expect(width * height).toBeGreaterThan((1366 * 768) / 3);
  await app.button(WRITE).click();
  await expect(summary(page)).toContainText(/Wrote 1 material and 4 textures.*mod\\Crate_co.paa/);
  expect(stageTextures(folder.text('Crate.rvmat'))).toMatchObject({
    1: 'mod\\Crate_nohq.paa',
    4: 'mod\\Crate_as.paa',
    5: 'mod\\Crate_smdi.paa',
  });
  expect(folder.has('packwright.json')).toBe(false);
  await expect(page.getByRole('checkbox', { name: 'Generate Crate' })).not.toBeChecked();

  // A change to a set that is made outdates only the texture that it goes into.
  await page.getByRole('slider', { name: 'Shine' }).press('End');
  await app.button('Write 1 material and 1 texture').click();
  await app.button('Replace').click();
  await expect(summary(page)).toContainText('Wrote 1 texture.');
  expect(pixelAt(textureIn(folder, 'Crate_smdi.paa'))).toEqual([255, 255, 255, 255]);
});

test('what is chosen for a set gives the same files on the command line', async ({
  app,
  page,
  folder,
  newFolder,
  cli,
}) => {
  await app.open(folder.write({ ...substance, 'scan.png': png(flat([10, 65, 200])) }));
  await app.button('scan.png').dragTo(cell(page, 'Shadow'));
  const occlusion = page.getByRole('group', { name: 'Occlusion' });
  await expect(occlusion).toContainText('scan.png');
  await occlusion.getByRole('radio', { name: 'G', exact: true }).click();
  await expect(occlusion.getByRole('radio', { name: 'G', exact: true })).toBeChecked();
  await occlusion.getByText('Invert').click();
  await app.expectAccessible();

  const outside = newFolder('outside').write({ 'paint.png': png(flat([0, 0, 255])) });
  await app.drop(outside.path('paint.png'), cell(page, 'Colour'));
  await expect(page.getByRole('group', { name: 'Colour' })).toContainText('paint.png');
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await app.button('Template of Crate').click();
  await page.getByRole('menuitem', { name: /super-metal$/ }).click();
  await page.getByRole('radio', { name: 'DayZ' }).click();
  await app.button(WRITE).click();
  await expect(summary(page)).toContainText('Save to keep your choices');
  await app.save();

  const colour = (suffix) => pixelAt(textureIn(folder, `Crate_${suffix}.paa`)).slice(0, 3);
  expect(['co', 'nohq', 'as'].map(colour)).toEqual([
    [0, 0, 255],
    [255, 255, 0],
    [255, 190, 255],
  ]);
  expect(JSON.parse(folder.text('packwright.json')).sets.Crate.template).toBe('dayz-super-metal');
  const out = newFolder('out');
  cli('materials', '.', '--convert', '--out', out.root);
  expect(out.files()).toHaveLength(5);
  for (const file of out.files()) expect(out.bytes(file), file).toEqual(folder.bytes(file));
});

test('a set is shown on the model that waits for its textures', async ({ app, page, folder }) => {
  const skins = ['crate', 'steel'].map((name) => ({
    texture: `mod\\${name}_co.paa`,
    material: '',
  }));
  await app.open(folder.write({ ...substance, 'box.p3d': crateModel(...skins) }), 'Materials');
  await expect(page.getByRole('button', { name: /Shown on/ })).toContainText('box.p3d');
});

test('a material is not written if one of its textures cannot be made', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...substance, 'Crate_Normal.png': 'damaged' }));
  await app.button(WRITE).click();
  await expect(summary(page)).toContainText('No material was written for Crate');
  expect([folder.has('Crate_co.paa'), folder.has('Crate.rvmat')]).toEqual([true, false]);
});

test('the source images of a set are converted, and the PAA that it has is kept', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'a_nohq.png': red, 'a_co.png': red, 'a_co.paa': 'mine' }));
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await app.palette('Convert the textures alone');
  await expect.poll(() => folder.has('packwright.json')).toBe(true);
  expect(pixelAt(textureIn(folder, 'a_nohq.paa'))).toEqual([255, 255, 0, 255]);
  expect([folder.text('a_co.paa'), folder.has('a.rvmat')]).toEqual(['mine', false]);
});

test('the choices that release 0.1 kept in the browser hold, and move into the project', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(substance));
  await app.palette('Add damage variants: turn on');
  await page.evaluate(() => {
    const key = Object.keys(localStorage).find((each) => each.startsWith('materials:'));
    const store = (name, value) =>
      localStorage.setItem(key.replace('materials', name), JSON.stringify({ version: 1, value }));
    store('materials', { template: 'super-wood', ensureExists: true, damage: false });
    store('conversion', { normals: 'opengl', openGlImages: [], specularBase: 1, specularMetal: 0 });
  });
  await page.reload();
  await app.open(folder);
  await app.button(WRITE).click();
  await summary(page).waitFor();
  expect(pixelAt(textureIn(folder, 'Crate_nohq.paa'))).toEqual([255, 255, 0, 255]);
  expect(JSON.parse(folder.text('packwright.json')).sets).toEqual({
    Crate: { template: 'super-wood', normals: 'opengl', specularBase: 1, specularMetal: 0 },
  });
});

test('where the folder cannot be written, the button downloads', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const broken = { 'Lid_Color.webp': FORMAT_SAMPLES['lossless.webp'], 'Lid_Normal.png': 'damaged' };
  const { 'lzw.tif': tiff, 'half.exr': exr } = FORMAT_SAMPLES;
  const before = folder
    .write({ ...substance, ...broken, 'Lid_AO.tif': tiff, 'Lid_Rough.exr': exr })
    .files();
  await app.button('Open folder').waitFor();
  await app.drop(before.map((file) => folder.path(file)));
  const unpacked = newFolder('unpacked').unzip(
    await app.download(() => app.button('Download 2 materials and 8 textures').click()),
  );
  expect(unpacked.files()).toEqual([
    'Crate.rvmat',
    ...['as', 'co', 'nohq', 'smdi'].map((suffix) => `Crate_${suffix}.paa`),
    ...['as', 'ca', 'smdi'].map((suffix) => `Lid_${suffix}.paa`),
  ]);
  await expect(summary(page)).toContainText('No material was written for Lid');

  await app.palette('Add 2 materials and 8 textures to the unsaved changes');
  await expect(app.button('Download changes (8)')).toBeVisible();
  expect(folder.files()).toEqual(before);
});

test('a specular map is compared with the mix that it was made from', async ({
  app,
  page,
  folder,
}) => {
  const side = (name) => page.getByRole('region', { name, exact: true });
  await app.open(folder.write(substance));
  await app.button(WRITE).click();
  await summary(page).waitFor();
  await app.palette('Crate_smdi.paa');
  await page.getByText('Compare', { exact: true }).click();
  const mix = page.getByRole('application', { name: 'Before compression, Specular' });
  await expect.poll(() => colourIn(mix)).toEqual([56, 56, 56, 255]);
  await expect(side('Texture')).toContainText('Crate_Metallic.pngCrate_Roughness.png');

  await app.palette('Crate_Roughness.png');
  await expect(side('Texture')).toContainText('PNG');
  await expect.poll(() => colourIn(mix)).toEqual([56, 56, 56, 255]);
});
