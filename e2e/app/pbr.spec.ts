import { flat, pixelAt, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';
import { stageTextures } from '../support/rvmat';
import { textureIn } from '../support/textures';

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
