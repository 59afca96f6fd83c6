import { expect, test } from '../support/app';
import { Keyboard } from '../support/keyboard';
import { stubPickers } from '../support/pickers';

test('Ctrl+O opens a folder from the start screen', async ({ app, page, folder }) => {
  await stubPickers(app, folder.write({ 'a.txt': 'a' }));
  await page.keyboard.press('Control+o');
  await expect(app.row('Files', 'a.txt')).toBeVisible();
});

test('the palette offers what can be done with the selected rows', async ({
  app,
  page,
  folder,
}) => {
  const keyboard = new Keyboard(page);
  await app.open(folder.write({ 'a.txt': 'a' }), 'Files');
  await app.row('Files', 'a.txt').click();
  await keyboard.run('Duplicate');
  await expect(app.button('Save (1)')).toBeVisible();
  await app.row('Files', 'a.txt').click();
  await keyboard.run('Rename');
  await expect(page.getByRole('tree').getByRole('textbox')).toBeFocused();
  await page.keyboard.type('b.txt\n');
  await expect(app.row('Files', 'b.txt')).toBeVisible();

  await app.go('Packs');
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('menuitem', { name: 'Go to Files' })).toBeVisible();
  await expect(page.getByRole('menuitem', { name: 'Delete' })).toHaveCount(0);
});

test('a mount is removed through the palette', async ({ app, page, folder, newFolder }) => {
  await stubPickers(app, newFolder('game').write({ 'g.txt': 'g' }));
  await app.open(folder.write({ 'a.txt': 'a' }));
  await app.palette('Mount a folder');
  await expect(app.row('Files', 'g.txt')).toBeVisible();
  await new Keyboard(page).run('Unmount');
  await expect(app.row('Files', 'g.txt')).toBeHidden();
});

test('F1 lists the shortcuts', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.txt': 'a' }));
  await page.keyboard.press('F1');
  for (const line of ['SaveCtrl+S', 'RedoCtrl+Shift+ZCtrl+Y', 'Show problemsAlt+P', 'RenameF2'])
    await expect(app.dialog).toContainText(line);
  await app.expectAccessibleInBothThemes();
});

test('a pack has its own icon, whatever its name', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.pack.json': { assets: {} }, 'b.json': [1] }), 'Files');
  await expect(app.row('Files', 'a.pack.json').locator('.lucide-package')).toBeVisible();
  await expect(app.row('Files', 'b.json').locator('.lucide-braces')).toBeVisible();
  await page.keyboard.press('Control+k');
  await expect(
    page.getByRole('menuitem', { name: /^a.pack.json/ }).locator('.lucide-package'),
  ).toBeVisible();
});

test('a drop beside every target asks what it is for', async ({ app, page, folder, newFolder }) => {
  await app.open(folder.write({ 'a.txt': 'a' }), 'Files');
  await app.drop(newFolder('more').write({ 'b.txt': 'b' }).root, page.getByRole('banner'));
  await expect(app.dialog.getByRole('menuitem')).toHaveText([/^Open as/, /^Copy into/, /^Mount/]);
  await app.expectAccessible();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await app.save();
  expect(folder.files()).toEqual(['a.txt', 'more/b.txt']);
});

test('the start screen says that a project is being opened', async ({ app, page, folder }) => {
  await app.button('Open folder').waitFor();
  await page.evaluate(() => {
    FileSystemDirectoryHandle.prototype.keys = () => ({ next: () => new Promise(() => {}) });
  });
  await app.drop(folder.write({ 'a.txt': 'a' }).root);
  await expect(page.getByText('Opening the project…')).toBeVisible();
});
