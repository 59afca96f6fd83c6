import { paa, rvmat } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/app';
import { Keyboard } from '../support/keyboard';

const r = String.raw;
const KB = 1024;
const current = (page) => page.getByRole('navigation').locator('[aria-current]');
const region = (page, name) => page.getByRole('region', { name, exact: true });
const sizes = (page) => page.getByRole('listbox', { name: /^Sizes/ });
const grid = (page) => page.getByRole('listbox', { name: 'Contents of the folder' });
const labels = (list) => () =>
  list.getByRole('option').evaluateAll((options) => options.map(({ ariaLabel }) => ariaLabel));

const config = (...paths) =>
  `class CfgPatches {};\n${paths.map((path, at) => `a${at} = "\\z\\tin\\addons\\${path}";\n`).join('')}`;

/** Two addons without prefix files. One sound is unused, one is missing, and a set has no material. */
const MOD = {
  'addons/trucks/config.cpp': config(
    r`trucks\horn.ogg`,
    r`trucks\gone.ogg`,
    r`trucks\cab_nohq.paa`,
  ),
  'addons/trucks/init.sqf': 'hint "ready";',
  'addons/trucks/horn.ogg': new Uint8Array(200 * KB),
  'addons/trucks/old.ogg': new Uint8Array(100 * KB),
  'addons/trucks/cab_nohq.paa': paa({ width: 256, height: 256 }),
  'addons/ui/config.cpp': config(r`ui\click.ogg`, r`ui\a.rvmat`),
  'addons/ui/a.rvmat': rvmat({}),
  'addons/ui/click.ogg': new Uint8Array(50 * KB),
};

test('a mod lands on the Overview, which says what it is and what to do', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(MOD));
  await expect(page.locator('.overview > header')).toContainText(
    'Arma 3 mod · 2 addons · 8 files · 382 KB',
  );
  await expect(page.locator('.button.primary')).toHaveText(['Build']);
  const steps = region(page, 'What to do next').getByRole('button');
  await expect(steps).toHaveText([
    '1 path names a missing file',
    '1 texture set has no material',
    '1 file is named by no other100 KB',
  ]);
  await expect(region(page, 'Addons').getByRole('treeitem')).toHaveText([
    /^trucks.*5 files1332 KB$/,
    /^ui.*3 files50 KB$/,
  ]);
  await app.expectAccessibleInBothThemes();

  await expect(page.getByRole('list', { name: 'Roots' })).toContainText(r`z\tin\addons\…`);
  await app.button(/^Keep/).click();
  await expect(page.getByRole('list', { name: 'Roots' })).toContainText('from $PBOPREFIX$');
  await app.save();
  expect(folder.text('addons/ui/$PBOPREFIX$')).toBe('z\\tin\\addons\\ui\n');

  await steps.last().click();
  await expect(region(page, 'Problems').getByRole('treeitem')).toHaveText([/^old.ogg/]);
  await steps.first().click();
  await expect(region(page, 'Problems').getByRole('treeitem')).toHaveText([/gone.ogg/]);
});

test('the treemap follows the disk, and leads into the files by keyboard', async ({
  app,
  page,
  folder,
}) => {
  const press = (key) => page.keyboard.press(key);
  await app.open(folder.write(MOD));
  await expect.poll(labels(sizes(page))).toEqual(['addons, 382 KB, 100 KB unused']);
  folder.write({ 'addons/ui/click.ogg': new Uint8Array(500 * KB) });
  await new Keyboard(page).activate(sizes(page));
  await expect.poll(labels(sizes(page))).toEqual(['ui, 500 KB', 'trucks, 332 KB, 100 KB unused']);
  await press('ArrowRight');
  await press('Enter');
  await app.button('Unused 100 KB').last().click();
  await expect.poll(labels(sizes(page))).toEqual(['old.ogg, 100 KB, 100 KB unused']);
  await sizes(page).press('Enter');
  await expect(page.getByRole('heading', { name: 'addons/trucks/old.ogg' })).toBeVisible();
  await expect(page.getByRole('tree', { name: 'Files' })).toBeFocused();
  await press('Alt+0');
  await expect.poll(labels(sizes(page))).toEqual(['old.ogg, 100 KB, 100 KB unused']);
});

test('each kind of folder lands where its work is', async ({ app, page, newFolder }) => {
  for (const [at, [workspace, files]] of [
    ['Materials', { 'a_co.paa': paa(), 'a_nohq.paa': paa() }],
    ['Packs', { 'a.pack.json': { assets: {} } }],
    ['Overview', { 'fx/spark.svg': '<svg/>', 'jump.ogg': 'OggS' }],
  ].entries()) {
    await page.reload();
    await app.open(newFolder(`kind${at}`).write(files));
    await expect(current(page)).toHaveText(workspace);
  }
  await expect(region(page, 'What to do next')).toContainText('List these files in a pack');
});

test('a card of the start screen opens the demo at its job', async ({ app, page }) => {
  await app.expectAccessibleInBothThemes();
  const fonts = () => [...document.fonts].filter(({ status }) => status === 'loaded');
  expect(await page.evaluate(`(${fonts})().map(({ family }) => family)`)).toContain(
    'Inter Variable',
  );
  await app.button(/^Make materials/).click();
  await expect(current(page)).toHaveText('Materials');
});

test('a folder is a grid, and the keyboard goes on from a deleted file', async ({
  app,
  page,
  folder,
}) => {
  const press = (key) => page.keyboard.press(key);
  const files = { 'ui/a_co.paa': paa(), 'ui/b.txt': 'b', 'ui/c.txt': 'c', 'ui/d.txt': 'd' };
  await app.open(folder.write(files), 'Files');
  await expect(grid(page).getByRole('option', { name: 'ui' }).locator('canvas')).toBeVisible();
  await grid(page).press('Home');
  await press('Enter');
  await expect.poll(labels(grid(page))).toEqual(['a_co.paa', 'b.txt', 'c.txt', 'd.txt']);
  await expect(grid(page)).toBeFocused();
  await app.expectAccessibleInBothThemes();

  await grid(page).getByRole('option', { name: 'b.txt' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(grid(page).getByRole('option', { selected: true })).toHaveText('1 Bc.txt');
  await expect(grid(page)).toBeFocused();
  await press('Enter');
  const tree = page.getByRole('tree', { name: 'Files' });
  await expect(tree).toBeFocused();
  await expect(app.row('Files', 'c.txt')).toHaveAttribute('aria-selected', 'true');
  await press('Delete');
  await expect(page.getByRole('textbox', { name: 'Text of ui/d.txt' })).toBeVisible();
  await expect(tree.getByRole('treeitem', { selected: true })).toHaveText('d.txt');
  await expect(tree).toBeFocused();

  // Only the latest step has a notice, and that stands clear of the workspace.
  const notice = page.locator('.notice');
  await expect(notice).toHaveText('Deleted c.txt. Ctrl+Z undoes it.');
  const main = await page.getByRole('main').boundingBox();
  expect((await notice.boundingBox()).y).toBeGreaterThanOrEqual(main.y + main.height);
});

test('an export shows what takes the space, by type and by folder', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write(MOD));
  await app.button('Export').click();
  const rows = app.dialog.getByRole('treeitem');
  await expect(rows).toHaveCount(8);
  await app.dialog.getByRole('button', { name: 'Audio, video 350 KB' }).click();
  await app.dialog.locator('[data-cell="addons/trucks"]').click({ position: { x: 20, y: 8 } });
  await expect.poll(labels(sizes(app.dialog))).toEqual(['horn.ogg, 200 KB', 'old.ogg, 100 KB']);
  await expect(rows).toHaveText([/horn.ogg/, /old.ogg/]);
  const zip = await app.download(() => app.button('Export my_mod.zip').click());
  expect(newFolder('out').unzip(zip).files()).toHaveLength(8);
  await expect(page.locator('.notice')).toContainText('Exported 8 files');
});
