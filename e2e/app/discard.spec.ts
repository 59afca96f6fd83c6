import { expect, test } from '../support/app';

test('after a reload, discarding a moved and edited file brings back the original', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'note.txt': 'old', 'docs/other.txt': '' }), 'Files');
  await app.row('Files', 'note.txt').click();
  await page.getByRole('textbox', { name: 'Text of note.txt' }).fill('new');
  await app.button('Save (1)').waitFor();
  await app.row('Files', 'note.txt').dragTo(app.row('Files', 'docs'));
  await app.button('Save (2)').waitFor();

  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.button(/^my_mod 2 unsaved/).click();
  await app.button(/^Unsaved changes/).click();
  await app.row('Unsaved changes', 'docs/note.txt').click();
  await app.button('Discard').click();
  await expect(app.button('Save')).toBeDisabled();
  expect(folder.text('note.txt')).toBe('old');
});
