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

test('a dropped export becomes four textures and a material in one step', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...substance, 'other_nohq.png': red }));
  const preview = page.locator('.generated-preview canvas');
  await expect(
    page.getByText('Will be made from Crate_Metallic.png and Crate_Roughness.png').first(),
  ).toBeVisible();
  await app.expectAccessible();
  expect((await page.locator('.generated').boundingBox()).height).toBeGreaterThan(200);

  const before = await preview.screenshot();
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await expect.poll(async () => before.equals(await preview.screenshot())).toBe(false);
  await page.getByRole('slider', { name: 'Base specular' }).press('End');
  await app.button('Convert and write').click();

  await expect.poll(() => folder.has('Crate.rvmat')).toBe(true);
  expect(stageTextures(folder.text('Crate.rvmat'))).toMatchObject({
    1: 'mod\\Crate_nohq.paa',
    4: 'mod\\Crate_as.paa',
    5: 'mod\\Crate_smdi.paa',
  });
  const colour = (suffix) => pixelAt(textureIn(folder, `Crate_${suffix}.paa`)).slice(0, 3);
  expect(['co', 'nohq', 'as', 'smdi'].map(colour)).toEqual([
    [255, 0, 0],
    [255, 255, 0],
    [255, 0, 255],
    [255, 255, 255],
  ]);
  expect(pixelAt(textureIn(folder, 'other_nohq.paa'))).toEqual([255, 0, 0, 255]);

  await app.button('Adjust the conversion').click();
  await page.getByRole('slider', { name: 'Base specular' }).press('Home');
  await app.button('Convert again').click();
  await app.button('Replace').click();
  await expect.poll(() => colour('smdi')).toEqual([255, 0, 255]);
});

test('a material is not written if a texture that it names cannot be made', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...substance, 'Crate_Normal.png': 'damaged' }));
  await app.button('Write to project').click();
  await expect(page.getByText('No material was written for Crate')).toBeVisible();
  expect([folder.has('Crate_co.paa'), folder.has('Crate.rvmat')]).toEqual([true, false]);
});

test('one click converts the source images of a set, and keeps the PAA it has', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'a_nohq.png': red, 'a_co.png': red, 'a_co.paa': 'mine' }));
  await expect(page.getByText('a_nohq.png needs converting').first()).toBeVisible();
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await app.button('Convert').click();
  await expect(page.getByText('Found a_nohq.paa').first()).toBeVisible();
  expect(pixelAt(textureIn(folder, 'a_nohq.paa'))).toEqual([255, 255, 0, 255]);
  expect(folder.text('a_co.paa')).toBe('mine');
});

test('a folder’s conversion choices are still there when it is opened again', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(substance));
  await page.getByRole('radio', { name: 'OpenGL' }).click();
  await page.getByRole('slider', { name: 'Base specular' }).press('End');
  await page.reload();
  await app.open(folder);
  await app.button('Convert').click();
  await page.getByText('Wrote 4 textures.').waitFor();
  expect(pixelAt(textureIn(folder, 'Crate_nohq.paa'))).toEqual([255, 255, 0, 255]);
  expect(pixelAt(textureIn(folder, 'Crate_smdi.paa'))).toEqual([255, 255, 255, 255]);
});

test('Download all brings the textures that the materials name, and writes nothing', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const broken = { 'Lid_BaseColor.png': red, 'Lid_Normal.png': 'damaged' };
  const before = folder.write({ ...substance, ...broken }).files();
  await app.open(folder);
  await app.download(() => app.button('Download').click());
  await expect(
    page.getByText('Crate.rvmat names textures that are still to be made'),
  ).toBeVisible();

  const unpacked = newFolder('unpacked').unzip(
    await app.download(() => app.palette('Download all')),
  );
  const textures = ['as', 'co', 'nohq', 'smdi'].map((suffix) => `Crate_${suffix}.paa`);
  expect(unpacked.files()).toEqual(['Crate.rvmat', ...textures, 'Lid_co.paa']);
  expect(pixelAt(textureIn(unpacked, 'Crate_as.paa'))).toEqual([255, 0, 255, 255]);
  await expect(page.getByText('No material was written for Lid')).toBeVisible();
  expect(folder.files()).toEqual(before);
});

test('in a read-only project, textures and materials join the unsaved changes', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const before = folder.write(substance).files();
  await app.button('Open folder').waitFor();
  await app.drop(before.map((file) => folder.path(file)));
  await app.button('Convert and write').click();
  await page.getByText('Added 1 material to the unsaved changes.').waitFor();
  const unpacked = newFolder('unpacked').unzip(
    await app.download(() => page.keyboard.press('Control+s')),
  );
  expect(unpacked.files()).toHaveLength(5);
  expect(stageTextures(unpacked.text('Crate.rvmat'))[5]).toBe('mod\\Crate_smdi.paa');
  expect(pixelAt(textureIn(unpacked, 'Crate_co.paa'))).toEqual([255, 0, 0, 255]);
  expect(folder.files()).toEqual(before);

  await page.keyboard.press('Control+z');
  await expect(app.button('Download changes (4)')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(page.getByText('4 maps need converting')).toBeVisible();
});

test('a specular map is compared with the mix that it was made from', async ({
  app,
  page,
  folder,
}) => {
  const side = (name) => page.getByRole('region', { name, exact: true });
  await app.open(folder.write(substance));
  await app.button('Convert').click();
  await page.getByText('Wrote 4 textures.').waitFor();
  await app.palette('Crate_smdi.paa');
  await page.getByText('Compare', { exact: true }).click();
  const mix = page.getByRole('application', { name: 'Before compression, Specular' });
  await expect.poll(() => colourIn(mix)).toEqual([56, 56, 56, 255]);
  await expect(side('Texture')).toContainText('Crate_Metallic.pngCrate_Roughness.png');

  await app.palette('Crate_Roughness.png');
  await expect(side('Texture')).toContainText('PNG');
  await expect.poll(() => colourIn(mix)).toEqual([56, 56, 56, 255]);
});
