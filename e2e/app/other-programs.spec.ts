import { renameSync, rmSync } from 'node:fs';
import { expect, test } from '../support/app';

const contentsOf = (folder) =>
  Object.fromEntries(folder.files().map((path) => [path, folder.text(path)]));

async function rename(app, from, to) {
  await app.row('Files', from).click();
  await app.page.keyboard.press('F2');
  await app.page.keyboard.press('Control+a');
  await app.page.keyboard.type(to);
  await app.page.keyboard.press('Enter');
  await app.row('Files', to).waitFor();
}

async function replaceText(app, name, text) {
  await app.row('Files', name).click();
  await app.page.getByRole('textbox', { name: `Text of ${name}` }).fill(text);
  await app.button(/^Save \(/).waitFor();
}

async function choose(app, label) {
  await app.dialog.getByRole('radio', { name: label }).click();
  await app.dialog.getByRole('button', { name: 'Save' }).click();
}

test('a clash on a moved and edited file shows their edit, and again if they go on', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'a.txt': 'old' }), 'Files');
  await replaceText(app, 'a.txt', 'my words');
  await rename(app, 'a.txt', 'b.txt');
  folder.write({ 'a.txt': 'their first words' });
  await app.button('Save (1)').click();
  await expect(app.dialog).toContainText(/a\.txt → b\.txt.*their first words.*my words/);
  await app.expectAccessibleInBothThemes();

  folder.write({ 'a.txt': 'and then some more' });
  await choose(app, 'Keep mine');
  await expect(app.dialog).toContainText('and then some more');
  await choose(app, 'Move theirs');
  await expect(page.getByText('Saved 1 change.')).toBeVisible();
  expect(contentsOf(folder)).toEqual({ 'b.txt': 'and then some more' });
});

test('a refusal to write is asked again, and opening the folder again keeps the edits', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'a.txt': 'old' }), 'Files');
  await replaceText(app, 'a.txt', 'new');
  await page.evaluate(() => {
    const answers = ['prompt', 'denied', 'granted'];
    FileSystemHandle.prototype.requestPermission = async () => answers.shift();
  });
  await app.button('Save (1)').click();
  await expect(app.dialog).toContainText('Nothing was saved');
  await page.keyboard.press('Escape');

  await app.drop(folder.root, page.getByRole('navigation', { name: 'Workspaces' }));
  await page.getByRole('menuitem', { name: /^Open/ }).click();
  await expect(page.getByText('Restored 1 unsaved change.')).toBeVisible();
  await app.button('Save (1)').click();
  await expect(app.dialog).toContainText('Nothing was saved');
  expect(folder.text('a.txt')).toBe('old');
  await page.getByRole('menuitem', { name: 'Ask again and save' }).click();
  await expect(page.getByText('Saved 1 change.')).toBeVisible();
  expect(folder.text('a.txt')).toBe('new');
});

test('watching goes on after the folder is deleted or replaced', async ({ app, folder }) => {
  await app.open(folder.write({ 'a.txt': '' }), 'Files');
  const expectSeen = async (name) => {
    folder.write({ [name]: '' });
    await expect(app.row('Files', name)).toBeVisible();
  };
  await expectSeen('b.txt');
  rmSync(folder.root, { recursive: true });
  await expect(app.row('Files', 'b.txt')).toBeHidden();
  await expect(app.page.getByText('my_mod was deleted or moved')).toBeVisible();
  await expectSeen('c.txt');
  await expectSeen('d.txt');

  renameSync(folder.root, `${folder.root}_old`);
  await expectSeen('e.txt');
  await expectSeen('f.txt');
  rmSync(folder.root, { recursive: true });
  await expectSeen('g.txt');
  await expectSeen('h.txt');
});
