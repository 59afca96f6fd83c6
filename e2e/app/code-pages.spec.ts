import { legacyZipOf } from '../../src/core/files/testing/archives';
import { expect, test } from '../support/app';

/** "čas" in Windows-1250 reads as well as "èas" in 1252. */
const CZECH = Buffer.from('name = "\xe8as";\r\n', 'latin1');
/** "ящик.txt" in CP866. */
const ZIP = legacyZipOf({ '\xef\xe9\xa8\xaa.txt': 'box' });
const AS_CP437 = '∩Θ¿¬.txt';

async function pick(app, page, action = 'Apply') {
  await app.dialog.getByText(page).click();
  await app.dialog.getByRole('button', { name: action }).click();
}

test('a wrong guess is put right for one file, which then takes that code page’s letters', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'a.txt': CZECH }), 'Files');
  await app.row('Files', 'a.txt').click();
  const text = page.getByRole('textbox', { name: 'Text of a.txt' });
  await expect(text).toContainText('èas');
  await expect(page.getByText('windows-1252 (Western European), which is a guess')).toBeVisible();
  await app.button('Change code page…').click();
  await app.expectAccessibleInBothThemes();
  await pick(app, 'windows-1251');
  await expect(text).toContainText('иas');
  await app.button('Change code page…').click();
  await pick(app, 'windows-1250');
  await expect(text).toContainText('čas');

  await text.press('Control+End');
  await page.keyboard.insertText('ř');
  await app.button('Save (2)').waitFor();
  await app.save();
  expect(folder.bytes('a.txt')).toEqual(Buffer.concat([CZECH, Buffer.of(0xf8)]));
  expect(folder.json('packwright.json').encodings).toEqual([
    { files: './a.txt', encoding: 'windows-1250' },
  ]);
});

test('the checker reads a config in the code page that was chosen', async ({
  app,
  page,
  folder,
}) => {
  const config = Buffer.from(
    'class A { sound = "m\\\xe8as.ogg"; }; class CfgPatches { class kit {}; };',
    'latin1',
  );
  await app.open(
    folder.write({ $PBOPREFIX$: 'm', 'config.cpp': config, 'čas.ogg': 'OggS' }),
    'Files',
  );
  await expect(page.getByText('èas.ogg" does not exist')).toBeVisible();
  await app.row('Files', 'config.cpp').click();
  await app.button('Change code page…').click();
  await app.dialog.getByText('Use it for all text').click();
  await pick(app, 'windows-1250');
  await expect(app.button(/^Problems/)).toHaveText('Problems 0');
});

test('names in a zip in the project follow the choice', async ({ app, folder }) => {
  await app.open(folder.write({ 'ru.zip': ZIP }), 'Files');
  await app.row('Files', 'ru.zip').click();
  await app.button('Show them in the list').click();
  await expect(app.row('Files', 'ящик.txt')).toBeVisible();
  await app.button('Change code page…').click();
  await pick(app, 'cp437');
  await expect(app.row('Files', AS_CP437)).toBeVisible();
});

test('the choice for a mounted zip is remembered with it', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ 'a.txt': '' }), 'Files');
  const zip = newFolder('other').write({ 'ru.zip': ZIP }).path('ru.zip');
  await app.drop(zip, page.getByRole('region', { name: 'Mounts' }));
  await expect(app.row('Files', /^ящик/)).toBeVisible();
  await app.button('Change…').click();
  await pick(app, 'cp437');
  await expect(page.getByRole('treeitem', { name: AS_CP437 })).toBeVisible();
  await page.reload();
  await app.open(folder, 'Files');
  await expect(page.getByRole('treeitem', { name: AS_CP437 })).toBeVisible();
});

test('a zip that opens as a project asks first', async ({ app, folder }) => {
  await app.button('Open folder').waitFor();
  await app.drop(folder.write({ 'ru.zip': ZIP }).path('ru.zip'));
  await expect(app.dialog.getByRole('radio', { name: 'ящик' })).toBeChecked();
  await pick(app, 'cp437', 'Open');
  await expect(app.row('Files', AS_CP437)).toBeVisible();
});
