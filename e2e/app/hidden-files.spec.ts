import { expect, test } from '../support/app';
import { openWithPicker } from '../support/pickers';

const HIDDEN = ['aux.json', 'desktop.ini', 'draft~', 'link.lnk', 'site.url', 'dot.'];
const FILES = {
  ...Object.fromEntries(HIDDEN.map((name) => [`data/${name}`, name])),
  'data/plain.txt': 'plain',
};

test.skip(process.platform === 'win32', 'Windows itself refuses some of these names.');

async function renameData(app) {
  await app.row('Files', 'data').click();
  await app.page.keyboard.press('F2');
  await app.page.getByLabel('New name').fill('moved');
  await app.page.keyboard.press('Enter');
}

test('a dropped folder shows and exports hidden files, and a move leaves them where they are', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write(FILES), 'Files');
  await app.row('Files', 'data').dblclick();
  await expect(page.getByRole('treeitem').filter({ hasText: 'hidden' })).toHaveCount(HIDDEN.length);

  await app.button('Export').click();
  const unpacked = newFolder('out').unzip(
    await app.download(() => app.button('Export my_mod.zip').click()),
  );
  expect(unpacked.files().map((path) => [path, unpacked.text(path)])).toEqual(
    Object.entries(FILES)
      .filter(([path]) => path !== 'data/desktop.ini')
      .sort(),
  );

  await renameData(app);
  await expect(app.dialog).toContainText('Go on without 6 files?');
  await app.button('Continue').click();
  await app.save();
  expect(folder.files()).toEqual([
    ...HIDDEN.map((name) => `data/${name}`).sort(),
    'moved/plain.txt',
  ]);
});

test('a picked folder calls them hidden, warns, and loses none', async ({ app, page, folder }) => {
  await openWithPicker(
    app,
    folder.write({ ...FILES, 'game.pack.json': { assets: { a: 'data/aux.json' } } }),
  );
  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(page.getByText('"data/aux.json" is hidden by the browser')).toBeVisible();
  await app.button('Export').click();
  await expect(app.dialog).toContainText('"data/aux.json" is hidden by the browser');
  await app.dialog.getByRole('button', { name: 'What to export' }).click();
  await page.getByRole('option', { name: 'Every file in the project' }).click();
  await expect(page.getByText('any such are left behind')).toBeVisible();
  await app.button('Cancel').click();

  await renameData(app);
  await expect(app.dialog).toContainText('Hidden files would stay behind');
  await app.button('Continue').click();
  await app.save();
  await expect(page.getByText('The folder was not removed')).toBeVisible();
  expect(HIDDEN.filter((name) => !folder.has(`data/${name}`))).toEqual([]);
  expect(folder.text('moved/plain.txt')).toBe('plain');
});
