import { pboOf, zipOf } from '../../src/core/files/testing/archives';
import { expect, test } from '../support/app';
import { stubPickers } from '../support/pickers';

const mountsOf = (page) => page.getByRole('region', { name: 'Mounts' });
const editorOf = (page, path) => page.getByRole('textbox', { name: `Text of ${path}` });

async function mountOption(app, name, command) {
  await app.button(`Options for ${name}`).click();
  await app.page.getByRole('menuitem', { name: command }).click();
}

test('mounts overlay in the order that is set, and are remembered', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const game = newFolder('game').write({
    'data.pbo': pboOf({ 'x.txt': 'from the PBO' }, { prefix: 'a3' }),
  });
  const patch = newFolder('patch').write({ 'x.txt': 'from the patch' });
  await app.open(folder.write({ 'own.txt': '' }), 'Files');
  await app.drop([game.path('data.pbo'), patch.root], mountsOf(page));
  await mountOption(app, 'patch', 'Mount at…');
  await app.dialog.getByLabel('Path').fill('a3');
  await page.keyboard.press('Enter');
  await expect(app.row('Files', 'x.txt')).toBeHidden();

  await app.row('Files', 'a3').dblclick();
  await app.row('Files', 'x.txt').click();
  const source = page.getByRole('region', { name: 'Source' });
  await expect(editorOf(page, 'a3/x.txt')).toHaveText('from the patch');
  await expect(source).toHaveText(/From\s*patch\s*Hides\s*data\.pbo/);
  await mountOption(app, 'patch', 'Move down');
  await expect(editorOf(page, 'a3/x.txt')).toHaveText('from the PBO');
  await app.expectAccessible();

  await page.reload();
  await app.open(folder, 'Files');
  await expect(mountsOf(page).getByRole('listitem')).toHaveText([
    /data\.pbo\s*at a3/,
    /patch\s*at a3/,
  ]);
  await app.row('Files', 'a3').dblclick();
  await app.row('Files', 'x.txt').click();
  await editorOf(page, 'a3/x.txt').fill('mine');
  await app.save();
  await expect(source).toHaveText(/This project\s*Hides\s*data\.pbo, patch/);
  expect([folder.text('a3/x.txt'), patch.text('x.txt')]).toEqual(['mine', 'from the patch']);

  await mountOption(app, 'patch', 'Unmount');
  await expect(source).toHaveText(/Hides\s*data\.pbo$/);
});

test('a bad archive is refused by its cause, and the other mounts work', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const archives = newFolder('archives').write({
    'locked.pbo': pboOf({ a: { data: 'x', method: 0x456e6372 } }),
    'tricky.zip': zipOf({ '../evil.txt': '', 'fine.txt': 'fine' }),
  });
  await app.open(folder.write({ 'own.txt': '' }), 'Files');
  await app.drop(
    archives.files().map((name) => archives.path(name)),
    mountsOf(page),
  );
  await expect(page.getByText('"locked.pbo": it is encrypted')).toBeVisible();
  await expect(mountsOf(page).getByRole('listitem')).toHaveText([
    /tricky\.zip.*"\.\.\/evil\.txt" is left out/,
  ]);
  await app.row('Files', 'fine.txt').click();
  await expect(editorOf(page, 'fine.txt')).toHaveText('fine');
});

test('an archive in the project opens like a folder, and its files can be copied out', async ({
  app,
  page,
  folder,
}) => {
  await app.open(
    folder.write({ 'lang.zip': zipOf({ 'fr.txt': 'oui' }), 'bad.zip': 'no' }),
    'Files',
  );
  await app.row('Files', 'bad.zip').click();
  await expect(page.getByText('"bad.zip": it is not a zip')).toBeVisible();
  await app.row('Files', 'lang.zip').dblclick();
  await app.row('Files', 'fr.txt').click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Delete' })).toBeDisabled();
  await page.getByRole('menuitem', { name: 'Copy to…' }).click();
  await app.button('Copy').click();
  await app.save();
  expect(folder.text('fr.txt')).toBe('oui');
});

test('a picked folder is mounted, and is reconnected once its permission has lapsed', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ 'own.txt': '' }), 'Files');
  await stubPickers(app, newFolder('game').write({ 'x.txt': '' }));
  await app.button('Add a mount').click();
  await page.getByRole('menuitem', { name: 'Mount a folder…' }).click();
  await app.row('Files', 'x.txt').waitFor();

  await page.reload();
  await page.evaluate(() => {
    let state = 'prompt';
    FileSystemHandle.prototype.queryPermission = async () => state;
    FileSystemHandle.prototype.requestPermission = async () => (state = 'granted');
  });
  await app.open(folder, 'Files');
  await expect(mountsOf(page)).toContainText('not connected');
  await app.button('Reconnect').click();
  await app.row('Files', 'x.txt').waitFor();
});

test('a browser without handles mounts through a file input', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ 'own.txt': '' }), 'Files');
  await page.evaluate('window.showOpenFilePicker = undefined');
  const zip = newFolder('game')
    .write({ 'a.zip': zipOf({ 'x.txt': '' }) })
    .path('a.zip');
  page.on('filechooser', (chooser) => chooser.setFiles(zip));
  await app.button('Add a mount').click();
  await page.getByRole('menuitem', { name: 'Mount a zip, tar or PBO…' }).click();
  await app.row('Files', 'x.txt').waitFor();
  await expect(mountsOf(page)).toContainText('until the project closes');
});
