import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from '../support/app';

async function choose(app, row, command) {
  await row.click({ button: 'right' });
  await app.page.getByRole('menuitem', { name: command }).click();
}

async function answer(app, label, text) {
  await app.dialog.getByLabel(label, { exact: true }).fill(text);
  await app.page.keyboard.press('Enter');
}

test('files and folders are created, copied, renamed and moved', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'data/a.txt': 'A', 'b.txt': 'B', 'c.txt': 'C' }), 'Files');
  const row = (name) => app.row('Files', name);

  await app.button('New folder…').click();
  await answer(app, 'Name', 'notes');
  await choose(app, row('notes'), 'New file…');
  await answer(app, 'Name', 'todo.txt');
  await page.getByRole('textbox', { name: 'Text of notes/todo.txt' }).fill('paint');

  await row('b.txt').click();
  await page.keyboard.press('Control+d');
  await expect(row('b_2.txt')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('F2');
  await page.getByLabel('New name').fill('copy.txt');
  await page.keyboard.press('Enter');
  await row('copy.txt').waitFor();

  await row('c.txt').dragTo(row('notes'));
  await expect(row('c.txt')).toHaveAttribute('aria-level', '2');
  await choose(app, row('data'), 'Move to…');
  await answer(app, 'To folder', 'NOTES/old');
  await row('old').waitFor();
  await app.expectAccessible();

  await app.save();
  expect(Object.fromEntries(folder.files().map((path) => [path, folder.text(path)]))).toEqual({
    'b.txt': 'B',
    'copy.txt': 'B',
    'notes/c.txt': 'C',
    'notes/old/data/a.txt': 'A',
    'notes/todo.txt': 'paint',
  });
  expect(folder.has('data')).toBe(false);
});

test('a deletion is undone, before a save and after one', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'data/a.txt': 'A', 'b.txt': 'B' }), 'Files');
  await choose(app, app.row('Files', 'data'), 'Delete');
  await expect(app.row('Files', 'data')).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(app.button('Save')).toBeDisabled();

  await choose(app, app.row('Files', 'data'), 'Delete');
  await app.save();
  expect(folder.has('data')).toBe(false);
  await page.keyboard.press('Control+z');
  await app.save();
  expect(folder.text('data/a.txt')).toBe('A');
});

test('a rename onto another file is refused', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.txt': 'A', 'b.txt': 'B' }), 'Files');
  await choose(app, app.row('Files', 'a.txt'), 'Rename');
  await page.getByLabel('New name').fill('B.txt');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/b\.txt.* exists/i)).toBeVisible();
  await expect(app.button('Save')).toBeDisabled();
});

test('files are found by name, glob and regex', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a/lid_1.txt': '', 'a/b/lid_x.csv': '', 'box.txt': '' }), 'Files');
  const found = page.getByRole('tree', { name: 'Found files' }).getByRole('treeitem');
  for (const [mode, query, names] of [
    ['Name', 'LID', [/lid_x/, /lid_1/]],
    ['Glob', '*.txt', [/lid_1/, /box/]],
    ['Regex', '_\\d', [/lid_1/]],
  ]) {
    await page.getByRole('searchbox', { name: 'Search files' }).fill(query);
    await page.getByRole('radio', { name: mode }).click();
    await expect(found).toHaveText(names);
  }
  await found.click();
  await page.getByRole('searchbox', { name: 'Search files' }).fill('(');
  await expect(page.getByText('Unterminated group')).toBeVisible();
  await page.getByRole('searchbox', { name: 'Search files' }).clear();
  await expect(app.row('Files', 'lid_1.txt')).toHaveAttribute('aria-selected', 'true');
});

test('a file is imported from a URL, and a refusal is explained', async ({
  app,
  page,
  context,
  folder,
}) => {
  let stalled;
  const server = createServer(({ url }, response) => {
    if (url !== '/private') response.setHeader('Access-Control-Allow-Origin', '*');
    if (url === '/gone') return response.writeHead(404).end();
    if (url !== '/slow') return response.end('sound');
    stalled = once(response, 'close');
    response.writeHead(200, { 'Content-Length': 1000 }).write('a start');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const importFrom = async (path) => {
    await app.button('Import from URL…').click();
    await answer(app, 'URL', origin + path);
  };

  try {
    await app.open(folder.write({ 'my click.txt': 'mine' }), 'Files');
    await importFrom('/dir/my%20click.txt?v=2');
    await app.save();
    expect([folder.text('my click.txt'), folder.text('my click_2.txt')]).toEqual(['mine', 'sound']);

    await importFrom('/slow');
    await expect.poll(() => stalled !== undefined).toBe(true);
    await page.getByRole('button', { name: /^Cancel.*Importing slow/ }).click();
    await stalled;

    await importFrom('/gone');
    await expect(page.getByText('answered 404 Not Found')).toBeVisible();
    await importFrom('/private');
    await expect(page.getByText('(CORS)')).toBeVisible();
    await context.setOffline(true);
    await importFrom('/a');
    await expect(page.getByText('This computer is offline.')).toBeVisible();
    await expect(app.button('Save')).toBeDisabled();
  } finally {
    server.close().closeAllConnections();
  }
});
