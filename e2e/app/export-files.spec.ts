import { randomBytes } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { expect, test } from '../support/app';
import { stubPickers } from '../support/pickers';

async function startExport(app, name) {
  await app.button('Export').click();
  await app.button(`Export ${name}`).click();
}

function withSparseFile(folder, size) {
  truncateSync(folder.write({ 'huge.bin': '' }).path('huge.bin'), size);
  return folder;
}

test('an exported zip opens as a project, is edited, and is exported again', async ({
  app,
  page,
  cli,
  folder,
  newFolder,
}) => {
  folder.write({ 'game.pack.json': { assets: { note: 'text/note.txt' } }, 'text/note.txt': 'old' });
  expect(cli('export', 'game.pack.json', '--out', 'shipped.zip').status).toBe(0);
  await app.button('Open folder').waitFor();
  await app.drop(folder.path('shipped.zip'));
  await app.go('Files');
  await app.row('Files', 'text').dblclick();
  await app.row('Files', 'note.txt').click();
  await page.getByRole('textbox', { name: 'Text of text/note.txt' }).fill('new');
  await expect(app.button('Download changes (1)')).toBeVisible();

  const again = newFolder('again').unzip(await app.download(() => startExport(app, 'game.zip')));
  expect(again.files()).toEqual(['game.pack.json', 'text/note.txt']);
  expect([again.text('game.pack.json'), again.text('text/note.txt')]).toEqual([
    folder.text('game.pack.json'),
    'new',
  ]);
});

test('a click on Export counts, though the plan is made again during it', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ 'a.txt': '' }));
  await app.button('Export').click();
  await expect(app.button('Export my_mod.zip')).toBeEnabled();
  await app.button('Export my_mod.zip').hover();
  await page.mouse.down();
  folder.write({ 'late.txt': '' });
  await app.dialog.getByText('late.txt').waitFor();
  const zip = await app.download(() => page.mouse.up());
  expect(newFolder('out').unzip(zip).files()).toEqual(['a.txt', 'late.txt']);
});

test('a large export streams to a file, with staged edits and without mounts', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const noise = randomBytes(10e6);
  const out = newFolder('out');
  await app.open(
    withSparseFile(folder, 70e6).write({ 'a.txt': 'old', 'noise.bin': noise }),
    'Files',
  );
  await app.drop(
    newFolder('game').write({ 'mounted.txt': '' }).root,
    page.getByRole('region', { name: 'Mounts' }),
  );
  await app.row('Files', 'mounted.txt').waitFor();
  await app.row('Files', 'a.txt').click();
  await page.getByRole('textbox', { name: 'Text of a.txt' }).fill('staged');
  await stubPickers(app, out);
  await startExport(app, 'my_mod.zip');
  await expect(page.getByText('Exported 3 files')).toBeVisible();

  const unpacked = newFolder('unpacked').unzip(out.path('my_mod.zip'));
  expect(unpacked.files()).toEqual(['a.txt', 'huge.bin', 'noise.bin']);
  expect(unpacked.text('a.txt')).toBe('staged');
  expect(unpacked.bytes('noise.bin').equals(noise)).toBe(true);
});

test('a cancelled export leaves no file', async ({ app, folder, newFolder }) => {
  const out = newFolder('out');
  await app.open(withSparseFile(folder, 20e9));
  await stubPickers(app, out);
  await startExport(app, 'my_mod.zip');
  await expect(app.dialog.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^[1-9]/);
  expect(out.has('my_mod.zip')).toBe(true);
  await app.dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => out.files()).toEqual([]);
});

test('without a save picker, an export past 1 GB points to the command line', async ({
  app,
  page,
  folder,
}) => {
  await app.open(withSparseFile(folder, 1.1e9));
  await page.evaluate('window.showSaveFilePicker = undefined');
  await startExport(app, 'my_mod.zip');
  await expect(page.getByText('Use "packwright export" on the command line')).toBeVisible();
});
