import { p3d } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/app';

async function rename(app, from, to) {
  await app.row('Files', from).click();
  await app.page.keyboard.press('F2');
  await app.page.keyboard.press('Control+a');
  await app.page.keyboard.type(`${to}\n`);
  await app.row('Files', to).waitFor();
}

async function reopen(app) {
  app.page.on('dialog', (dialog) => dialog.accept());
  await app.page.reload();
  await app.button(/^my_mod Unsaved changes/).click();
  await app.page.getByRole('navigation', { name: 'Workspaces' }).waitFor();
}

test('after a reload, an edited and renamed file is still one change, and a discard brings back the original', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'note.txt': 'old' }), 'Files');
  await app.row('Files', 'note.txt').click();
  await page.getByRole('textbox', { name: 'Text of note.txt' }).fill('new');
  await app.button('Save (1)').waitFor();
  await rename(app, 'note.txt', 'memo.txt');

  await reopen(app);
  await page.keyboard.press('Alt+u');
  await expect(page.getByRole('tree', { name: 'Unsaved changes' })).toHaveText(
    /^memo\.txt\s*Moved and edited$/,
  );
  await app.button('Discard').click();
  await expect(app.button('Save')).toBeDisabled();
  await app.row('Files', 'note.txt').waitFor();
  expect(folder.text('note.txt')).toBe('old');
});

test('a move can be undone after it has been saved', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'art/a.bin': 'A', 'art/deep/b.bin': 'B' }), 'Files');
  await rename(app, 'art', 'data');
  await app.button('Save (2)').waitFor();
  await app.save();
  expect(folder.files()).toEqual(['data/a.bin', 'data/deep/b.bin']);

  await page.keyboard.press('Control+z');
  await app.save();
  expect(folder.files()).toEqual(['art/a.bin', 'art/deep/b.bin']);
  expect(folder.text('art/deep/b.bin')).toBe('B');
  expect(folder.has('data')).toBe(false);
});

test('drafts in the first format, whose bytes name no origin, open whole', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'note.txt': 'old' }), 'Files');
  await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = async (database, name) =>
      (await result(indexedDB.open(database))).transaction(name, 'readwrite').objectStore(name);
    const { projects } = await result(
      (await store('keyval-store', 'keyval')).get('recent-projects'),
    );
    const content = (text) => ({ kind: 'bytes', bytes: new TextEncoder().encode(text) });
    const edits = [
      { path: 'note.txt', before: content('old'), after: { kind: 'absent' } },
      { path: 'memo.txt', before: { kind: 'absent' }, after: content('new') },
    ];
    for (const edit of edits) {
      const drafts = await store('packwright-drafts', 'drafts');
      await result(drafts.put({ version: 1, edit }, [projects[0].id, 'closed tab', edit.path]));
    }
  });
  await reopen(app);
  await app.save();
  expect(folder.files()).toEqual(['memo.txt']);
  expect(folder.text('memo.txt')).toBe('new');
});

test('a rewritten model shows the paths that change, and several changes are discarded at once', async ({
  app,
  page,
  folder,
}) => {
  const files = { $PBOPREFIX$: 'mod', 'a.png': '', 'box.p3d': p3d({ texture: 'mod\\a.png' }) };
  await app.open(folder.write(files), 'Files');
  await app.row('Files', 'a.png').click();
  await page.keyboard.press('F2');
  await page.keyboard.press('Control+a');
  await page.keyboard.type('b.png\n');
  await app.dialog.getByRole('button', { name: /^(Move|Rename)/ }).click();

  await app.button(/^Unsaved changes/).click();
  await app.row('Unsaved changes', 'box.p3d').click();
  await expect(page.locator('.cm-deletedChunk')).toHaveText('texture: mod\\a.png');
  await expect(page.locator('.cm-changedLine')).toHaveText('texture: mod\\b.png');
  await page.keyboard.press('Control+a');
  await app.button('Discard 2 changes').click();
  await expect(app.button('Save')).toBeDisabled();
});
