import { readFileSync } from 'node:fs';
import { expect, test } from '../support/app';
import { corpus } from '../support/folder';
import { PICTURE } from '../support/picture';
import { stageTextures } from '../support/rvmat';

const r = String.raw;
const sets = {
  'data/crate_co.paa': '',
  'data/crate_nohq.paa': '',
  'data/crate_smdi.png': PICTURE,
  'data/deep/lid_nohq.paa': '',
  'data/icon_ca.paa': '',
};

const generated = (page) => page.getByRole('textbox', { name: 'Generated RVMAT' });
const gamePath = (page) => page.getByRole('textbox', { name: /^Game path/ });
const showText = (page) => page.getByRole('tab', { name: 'RVMAT' }).click();
const downloadOne = async (app, name) =>
  readFileSync(await app.download(() => app.palette(`Download ${name}.rvmat alone`)), 'utf8');
const downloadAll = (app) =>
  app.download(async () => {
    await app.button('Other actions').click();
    await app.page.getByRole('menuitem', { name: /^Download \d+ material/ }).click();
  });

test('a dropped folder shows its sets, and the options shape the download', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(sets));
  await showText(page);
  await expect(generated(page)).toContainText(r`"my_mod\data\crate_nohq.paa"`);
  await expect(page.getByText('Assumed from the folder’s name')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Substitutions' })).toContainText(
    'Will be made from crate_smdi.png',
  );
  await expect(page.getByRole('checkbox', { name: 'Generate icon' })).not.toBeChecked();
  await expect(page.getByRole('checkbox', { name: 'Generate all' })).toBeChecked({
    indeterminate: true,
  });
  await app.expectAccessible();

  await gamePath(page).clear();
  await expect(generated(page)).toContainText(r`"data\crate_nohq.paa"`);
  await gamePath(page).pressSequentially(r`z\mod`);
  await page.getByRole('radio', { name: 'DayZ' }).click();
  await page.getByRole('tab', { name: 'Template' }).click();
  await page.getByText('Name only textures that exist').click();
  expect(stageTextures(await downloadOne(app, 'crate'))).toMatchObject({
    1: r`z\mod\data\crate_nohq.paa`,
    2: r`z\mod\data\crate_dt.paa`,
    5: r`z\mod\data\crate_smdi.paa`,
    7: r`dz\data\data\env_land_co.paa`,
  });
  expect(folder.files()).toEqual(Object.keys(sets).sort());
});

test('a set whose maps a material uses shows that material, and is not ticked', async ({
  app,
  page,
  folder,
}) => {
  const theirs = r`class Stage1 { texture = "m\data\crate_nohq.paa"; }; // theirs`;
  await app.open(folder.write({ ...sets, $PBOPREFIX$: 'm', 'box.rvmat': theirs }), 'Materials');
  await expect(app.row('Texture sets', 'crate')).toContainText('used by box.rvmat');
  await expect(app.button('Write 1 material')).toBeEnabled();
  await showText(page);
  await expect(generated(page)).toContainText('// theirs');
});

test('the zip holds the ticked sets, as the command line makes them', async ({
  app,
  page,
  folder,
  newFolder,
  cli,
}) => {
  await app.open(folder.write({ ...sets, $PBOPREFIX$: 'm' }));
  await app.row('Texture sets', 'crate').getByText('new').click();
  await page.keyboard.press('Space');
  await app.palette('Add damage variants: turn on');
  const unpacked = newFolder('unpacked').unzip(await downloadAll(app));

  const { materials } = cli(
    'materials',
    '.',
    '--set',
    'lid',
    '--damage',
    '--dry-run',
    '--json',
  ).json;
  expect(materials).toHaveLength(3);
  expect(unpacked.files().map((file) => [file, unpacked.text(file)])).toEqual(
    materials.map(({ file, text }) => [file, text]),
  );
});

test('a template from outside the project is used, copied and remembered', async ({
  app,
  page,
  folder,
  newFolder,
  context,
}) => {
  const other = newFolder('other').write({
    'mine.rvmat_template': '// é\r\nn = <NOHQ|PAA|flat>;\r\ns = <SMDI|PAA|matt>;\r\n',
  });
  await app.open(folder.write(sets));
  await showText(page);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.palette('Use a template file…'),
  ]);
  await chooser.setFiles(other.path('mine.rvmat_template'));
  await gamePath(page).fill('art');
  await expect(generated(page)).toContainText(r`n = "art\data`);
  const expected =
    '// é\r\nn = "art\\data\\crate_nohq.paa";\r\ns = "art\\data\\crate_smdi.paa";\r\n';
  expect(await downloadOne(app, 'crate')).toBe(expected);

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.button('Copy crate.rvmat').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(expected);
  await context.clearPermissions();

  await page.reload();
  await app.open(folder);
  await showText(page);
  await expect(generated(page)).toContainText(r`n = "art\data`);
});

test('writing replaces only what is ticked after its diff, and can be undone', async ({
  app,
  page,
  folder,
}) => {
  const mine = 'specularPower = 7; // mine\n';
  folder.write({
    ...sets,
    'data/CRATE.rvmat': mine,
    'data/can_as.paa': '',
    'data/can.rvmat': mine,
  });
  await app.open(folder);
  for (const name of ['can', 'crate']) {
    await app.row('Texture sets', name).getByText('has a material').click();
    await page.keyboard.press('Space');
  }
  await app.button('Write 3 materials and 1 texture').click();
  await expect(app.dialog.getByRole('textbox')).toHaveValue('my_mod');
  await app.button('Continue').click();
  await expect(app.dialog).toContainText('// mine');
  await expect(app.dialog.getByRole('row', { name: 'specularPower 7 80' })).toBeVisible();
  await app.expectAccessible();
  await app.row('Existing materials', 'CRATE.rvmat').click();
  await page.keyboard.press('Space');
  await app.button('Write 2 files').click();

  await page.getByText('Wrote 2 materials and 1 texture.').waitFor();
  expect(stageTextures(folder.text('data/CRATE.rvmat'))[1]).toBe(r`my_mod\data\crate_nohq.paa`);
  expect(stageTextures(folder.text('data/deep/lid.rvmat'))[1]).toBe(
    r`my_mod\data\deep\lid_nohq.paa`,
  );
  expect([folder.text('data/can.rvmat'), folder.has('data/icon.rvmat')]).toEqual([mine, false]);

  await page.keyboard.press('Control+z');
  await app.save();
  expect([folder.text('data/CRATE.rvmat'), folder.has('data/deep/lid.rvmat')]).toEqual([
    mine,
    false,
  ]);
});

test('a material that changes on disk while its diff is open is not overwritten', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ $PBOPREFIX$: 'm', 'a_nohq.paa': '', 'a.rvmat': 'old = 1;' }));
  await app.row('Texture sets', 'a').getByText('has a material').click();
  await page.keyboard.press('Space');
  await app.button('Write 1 material').click();
  await page.getByText('Replace all').click();
  folder.write({ 'a.rvmat': 'newer = 2;' });
  await app.button('Write 1 file').click();
  await app.button('Save (1)').click();
  await expect(app.dialog).toContainText('1 file changed on disk');
  expect(folder.text('a.rvmat')).toBe('newer = 2;');
});

test('a set with no images is added by name, and steered from the palette', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'notes.txt': '' }), 'Materials');
  await app.button('Add a set by name…').click();
  await app.dialog.getByRole('textbox').fill('../Lid');
  await expect(app.button('Add')).toBeDisabled();
  await app.dialog.getByRole('textbox').fill(r`data\Lid.rvmat`);
  await app.button('Add').click();
  await showText(page);
  await expect(generated(page)).toContainText('color(0.5,0.5,1,1,NOHQ)');

  await app.palette('Name only textures that exist: turn off');
  await app.palette('Choose the game…');
  await page.getByRole('menuitem', { name: 'DayZ' }).click();
  await app.palette('Set the game path…');
  await app.dialog.getByRole('textbox').fill('tin');
  await app.button('Set').click();
  await expect(page.getByText(r`is in tin\data\…`)).toBeVisible();
  await app.palette('Write 1 material');
  await page.getByText('Wrote 1 material.').waitFor();
  expect(stageTextures(folder.text('data/Lid.rvmat'))).toMatchObject({
    1: r`tin\data\Lid_nohq.paa`,
    7: r`dz\data\data\env_land_co.paa`,
  });
});

test('the demo reaches a download in two clicks', async ({ app, newFolder }) => {
  await app.openDemo('Materials');
  const zip = await app.download(() => app.button(/^Download \d+ material/).click());
  const text = newFolder('unpacked').unzip(zip).text('data/Tiles.rvmat');
  expect(stageTextures(text)[1]).toBe(r`demo_mod\data\Tiles_nohq.paa`);
});

test.describe('a real mod', () => {
  test.skip(!corpus, 'needs PACKWRIGHT_CORPUS');
  const data = 'artillery-mod/addons/ammunition/data';

  async function expectAuthorsPaths(app, folder, unpacked, at) {
    await app.row('Texture sets', 'fapp').waitFor();
    await app.palette('Tick all sets');
    unpacked.unzip(await downloadAll(app));
    const names = ['155_m982', 'fapp', 'lifting_plug', 'm107', 'm483', 'wood_pallet'];
    expect(unpacked.files().filter((file) => file.startsWith(at))).toEqual(
      names.map((name) => `${at}${name}.rvmat`),
    );
    for (const name of ['fapp', 'lifting_plug', 'm107', 'm483']) {
      const [ours, theirs] = [unpacked, folder].map((one) =>
        stageTextures(one.text(`${at}${name}.rvmat`)),
      );
      for (const stage of [1, 4, 5]) expect(ours[stage]).toBe(theirs[stage]);
    }
  }

  test("gives its authors' paths, through its prefix file", async ({ app, folder, newFolder }) => {
    await app.open(folder.copyFromCorpus('artillery-mod'));
    await expectAuthorsPaths(app, folder, newFolder('unpacked'), 'addons/ammunition/data/');
  });

  test('infers their prefix when only the textures are dropped', async ({
    app,
    page,
    newFolder,
  }) => {
    const folder = newFolder('data').copyFromCorpus(data);
    await app.open(folder);
    await expect(
      page.getByRole('tree', { name: 'Texture sets' }).getByRole('treeitem'),
    ).toHaveCount(6);
    await expect(gamePath(page)).toHaveValue(r`z\acex_artillery\addons\ammunition\data`);
    await expect(page.getByText(/^Inferred from paths such as/)).toBeVisible();
    await expectAuthorsPaths(app, folder, newFolder('unpacked'), '');
  });
});
