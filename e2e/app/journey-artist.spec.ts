import { flat, pixelAt, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';
import { Keyboard } from '../support/keyboard';
import { stageTextures } from '../support/rvmat';
import { Preview } from '../support/studio';
import { textureIn } from '../support/textures';

const r = String.raw;
const map = (colour, side = 64) => png(flat(colour, side));
const grey = (value, side) => map([value, value, value], side);

/** A texture set as Substance Painter exports it, with OpenGL normals that lean up. */
const exported = (name, occlusionSide) => ({
  [`${name}_BaseColor.png`]: map([255, 0, 0]),
  [`${name}_Normal.png`]: map([128, 218, 218]),
  [`${name}_Height.png`]: grey(128),
  [`${name}_Metallic.png`]: grey(255),
  [`${name}_Roughness.png`]: grey(0),
  [`${name}_Mixed_AO.png`]: grey(0, occlusionSide),
});

test('an artist takes a PBR export to finished materials by keyboard', async ({
  app,
  page,
  newFolder,
}) => {
  test.slow();
  const sources = { ...exported('Box', 60), ...exported('Lid', 64) };
  const folder = newFolder('export').write(sources);
  const keys = new Keyboard(page);
  const preview = new Preview(page);
  const field = (name) => page.getByRole('textbox', { name });
  await app.open(folder);

  await test.step('set the game path and judge the normals', async () => {
    await expect(app.button('Box_Height.png')).toBeVisible();
    await keys.fill(field('Game path'), r`P:\my_mod\data`);
    const before = (await preview.picture()).brightness(0, 0);
    await keys.run('Read normals as OpenGL');
    // The light is above, and the surface now leans towards it.
    await expect
      .poll(async () => (await preview.picture()).brightness(0, 0))
      .toBeGreaterThan(before + 10);
    await app.expectAccessibleInBothThemes();
  });

  await test.step('convert and write', async () => {
    await keys.activate(app.button('Write 2 materials and 8 textures'));
    await expect(app.dialog).toContainText('Box_Mixed_AO.png 60×60 becomes 64×64');
    await keys.activate(app.button('Resize and convert'));
    await page.getByText('Wrote 2 materials and 8 textures.').waitFor();

    const stored = (suffix) => textureIn(folder, `Box_${suffix}.paa`);
    expect(stored('as')).toMatchObject({ width: 64, height: 64 });
    expect(['co', 'as', 'smdi'].map((suffix) => pixelAt(stored(suffix)))).toEqual([
      [255, 0, 0, 255],
      [255, 0, 255, 255],
      [255, 255, 255, 255],
    ]);
    expect(Math.abs(pixelAt(stored('nohq'))[1] - (255 - 218))).toBeLessThan(3);
    expect(stageTextures(folder.text('Box.rvmat'))).toMatchObject({
      1: r`my_mod\data\Box_nohq.paa`,
      4: r`my_mod\data\Box_as.paa`,
      5: r`my_mod\data\Box_smdi.paa`,
    });
  });
  const written = { box: folder.text('Box.rvmat'), lid: folder.text('Lid.rvmat') };

  await test.step('compare a PAA with its source', async () => {
    await keys.run('Box_co.paa');
    await expect(app.button('Box_BaseColor.png')).toBeVisible();
    await keys.run('Compare source and PAA');
    await expect(page.getByText(/B to .*B, (\d+ dB|no loss)/)).toBeVisible();
    await expect(app.button(/^Convert \d+ image/)).toBeHidden();
    await app.expectAccessibleInBothThemes();
  });

  await test.step('edit the material', async () => {
    await page.keyboard.press('Alt+2');
    await keys.activate(app.button('Edit'));
    await keys.fill(field('Specular power'), '120');
    await keys.activate(app.button('Choose a texture').first());
    await keys.fill(page.getByRole('searchbox', { name: 'Search textures' }), 'lid nohq');
    await keys.activate(app.dialog.getByRole('listbox'));
    await expect(app.dialog).toBeHidden();
    await app.expectAccessibleInBothThemes();
    await page.keyboard.press('Control+s');
    await expect
      .poll(() => folder.text('Box.rvmat'))
      .toBe(written.box.replace('Power = 80', 'Power = 120').replace('Box_nohq', 'Lid_nohq'));
  });
  const edited = folder.text('Box.rvmat');

  await test.step('make a template of it, and apply that to the other set', async () => {
    await keys.run('Make a template');
    await keys.fill(app.dialog.getByRole('textbox'), 'painted');
    await page.keyboard.press('Enter');
    await keys.reach(field('Text of painted.rvmat_template'));
    await page.keyboard.press('Control+Home');
    await page.keyboard.type('// Painted\n');
    await app.expectAccessibleInBothThemes();
    await keys.run('Use for all sets');
    await app.row('Texture sets', 'Box').waitFor();
    await keys.run('Tick all sets');
    await keys.activate(app.button('Write 2 materials'));
    await keys.reach(page.getByRole('tree', { name: 'Existing materials' }));
    await page.keyboard.press('End');
    await page.keyboard.press('Space');
    await app.expectAccessibleInBothThemes();
    await keys.activate(app.button('Write 1 file'));
    await page.getByRole('heading', { name: 'Wrote 1 material.' }).waitFor();
    await page.keyboard.press('Control+s');
    await expect(app.button('Save')).toBeDisabled();

    expect(folder.text('painted.rvmat_template')).toMatch(/^\/\/ Painted\s.*texture = <NOHQ/s);
    expect(folder.text('Lid.rvmat').replace(/^\/\/ Painted\r?\n/, '')).toBe(
      written.lid.replace('Power = 80', 'Power = 120'),
    );
    expect(folder.text('Box.rvmat')).toBe(edited);
    for (const [path, bytes] of Object.entries(sources)) {
      expect(folder.bytes(path).equals(bytes), path).toBe(true);
    }
  });

  await test.step('try the demo’s Call of Duty template', async () => {
    const output = page.getByRole('region', { name: 'Output' });
    await keys.run('Close project');
    await keys.activate(app.button('Try the demo'));
    await page.getByRole('navigation', { name: 'Workspaces' }).waitFor();
    await keys.run('prop.template');
    await expect(output).toContainText('prop_solid_c0n0');
    await keys.activate(page.getByRole('checkbox', { name: 'noBump' }), 'Space');
    await expect(output.getByText('prop_solid_c0', { exact: true })).toBeVisible();
    await app.expectAccessibleInBothThemes();
  });
});
