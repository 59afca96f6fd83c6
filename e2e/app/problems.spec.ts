import { paa, rvmat, soundMod } from '../../src/core/project/testing/mod-files';
import { flat, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';

const panel = (page) => page.getByRole('region', { name: 'Problems', exact: true });

test('a broken mod opens Problems once, after the Overview, and leaves the focus alone', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...soundMod(), 'a.rvmat': rvmat({ 1: 'my_mod\\gone_nohq.paa' }) }));
  await expect(app.button('1 error')).toBeVisible();
  await expect(panel(page)).toBeHidden();
  await app.go('Files');
  await expect(panel(page)).toContainText('gone_nohq.paa');
  await expect(panel(page).locator(':focus')).toHaveCount(0);

  await app.button('Problems 1').click();
  await app.palette('config.cpp');
  await page
    .getByRole('textbox', { name: 'Text of config.cpp' })
    .fill('a = "my_mod\\gone.paa"; class CfgPatches { class kit {}; };');
  await expect(app.button('Problems 2')).toBeVisible();
  await expect(panel(page)).toBeHidden();
});

test('warnings alone leave Problems closed', async ({ app, page, folder }) => {
  await app.open(folder.write({ ...soundMod(), 'a.hpp': 'a = "theirs\\x_co.paa";' }), 'Files');
  await expect(app.button('Problems 1')).toBeVisible();
  await expect(panel(page)).toBeHidden();
});

test('the selected problem is shown in full, with its whole path', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...soundMod(), 'a/b.hpp': 'a = "my_mod\\gone.paa";' }), 'Files');
  await page.getByRole('tree', { name: 'Problems' }).press('Home');
  await expect(panel(page).getByRole('note')).toHaveText(
    'a/b.hpp:1:6 "my_mod\\gone.paa" does not exist.',
  );
});

function modLacking(textures) {
  const names = Array.from({ length: textures }, (_, at) => `t${at}_co`);
  return {
    $PBOPREFIX$: 'my_mod',
    'data/moved_co.paa': paa(),
    'a.hpp': [...names, ...names, 'moved_co']
      .map((name) => `a = "my_mod\\${name}.paa";`)
      .join('\n'),
    ...Object.fromEntries(names.map((name) => [`${name}.png`, png(flat([9, 9, 9, 255]))])),
  };
}

test('Fix all shows its diff first, and keeps a few textures unsaved', async ({ app, folder }) => {
  await app.open(folder.write(modLacking(2)), 'Files');
  await app.button(/^Fix all/).click();
  await expect(app.dialog.getByRole('treeitem')).toHaveText(['a.hpp', 't0_co.paa', 't1_co.paa']);
  await expect(app.dialog.locator('.cm-deletedChunk')).toContainText('my_mod\\moved_co.paa');
  await app.button('Cancel').click();
  await expect(app.button('Save')).toBeDisabled();
  await app.fixAll();
  await expect(app.button('Save (3)')).toBeVisible();
  expect(folder.has('t0_co.paa')).toBe(false);
});

test('Fix all asks, and then writes many textures without holding them', async ({
  app,
  folder,
}) => {
  await app.open(folder.write(modLacking(9)), 'Files');
  await app.button(/^Fix all/).click();
  await expect(app.dialog).toContainText('9 textures will be written to disk');
  await app.button('Fix and write').click();
  await expect(app.button('Problems 0')).toBeVisible();
  expect(folder.files().filter((path) => /^t\d_co.paa$/.test(path))).toHaveLength(9);
  await expect(app.button('Save (1)')).toBeVisible();
  expect(folder.text('a.hpp')).toBe(modLacking(9)['a.hpp']);
});

test('deleting a file that is named by a path on the P: drive says so', async ({
  app,
  page,
  folder,
}) => {
  const files = { $PBOPREFIX$: 'my_mod', 'a.paa': paa(), 'a.hpp': 'a = "P:\\my_mod\\a.paa";' };
  await app.open(folder.write(files), 'Files');
  await app.row('Files', 'a.paa').click();
  await page.keyboard.press('Delete');
  await expect(app.dialog.getByRole('listitem')).toHaveText(['a.hpp']);
});

test('exporting a mod warns of the errors that are left', async ({ app, folder }) => {
  await app.open(folder.write({ $PBOPREFIX$: 'my_mod', 'a.hpp': 'a = "my_mod\\gone.paa";' }));
  await app.button('Export').click();
  await expect(app.dialog).toContainText('The project still has 1 error');
  await expect(app.button('Export my_mod.zip')).toBeEnabled();
});

test('the keyboard waits in a panel for its list', async ({ app, page, folder }) => {
  await app.open(folder.write({ $PBOPREFIX$: 'my_mod' }));
  await page.keyboard.press('Alt+p');
  await expect(panel(page).locator(':focus')).toContainText('No problems found.');
  folder.write({ 'a.hpp': 'a = "my_mod\\gone.paa";' });
  await expect(page.getByRole('tree', { name: 'Problems' })).toBeFocused();
});

test('problems are grouped, narrowed, fixed as a group and ignored', async ({
  app,
  page,
  folder,
  cli,
}) => {
  const rows = page.getByRole('tree', { name: 'Problems' }).getByRole('treeitem');
  const naming = (...names) => names.map((name) => `a = "my_mod\\${name}.paa";\n`).join('');
  folder.write({
    ...soundMod(),
    'a.hpp': naming('crate_co', 'gone'),
    'b.hpp': naming('crate_smdi'),
    'odd_co.paa': paa({ width: 12 }),
  });
  await app.open(folder, 'Files');
  await expect(rows.first()).toHaveText(/^3 paths name missing filesin 2 files/);
  await expect(rows).toHaveCount(5);
  await app.expectAccessibleInBothThemes();
  await app.button('1 warning').click();
  await expect(rows).toHaveText([/not-power-of-two/]);
  await app.button('1 warning').click();

  await page.getByRole('radio', { name: 'By file' }).click();
  await expect(rows.and(page.locator('[aria-level="1"]'))).toHaveText([
    /^a.hpp2/,
    /^b.hpp1/,
    /^odd_co.paa1/,
  ]);
  await page.getByRole('radio', { name: 'By cause' }).click();
  await app.button('Fix 2 problems…').click();
  await app.button('Fix').click();
  await expect(rows).toHaveText([/gone.paa/, /not-power-of-two/]);

  await rows.first().hover();
  await app.button('Ignore missing-file in a.hpp').click();
  await expect(rows).toHaveText([/not-power-of-two/]);
  await expect(app.button('1 ignore rule')).toBeVisible();
  await app.save();
  expect(cli('check', '--json').json.problems).toMatchObject([{ code: 'not-power-of-two' }]);
});
