import { expect, test } from '../support/app';

test('the dialog changes what was chosen and nothing else', async ({ app, page, folder }) => {
  folder.write({
    'packwright.json': '{\n\t"mine": 1.0 // kept\n}\n',
    'pack.json': { all: { files: [{ type: 'text', key: 'a', url: 'a.txt' }] } },
    'site/www/a.txt': 'found at last',
  });
  await app.open(folder, 'Packs');
  await app.button('my_mod').click();
  await page.getByRole('menuitem', { name: 'Project settings…' }).click();
  await page.getByText('Write new paths from the project root').click();
  const webRoot = page.getByRole('combobox', { name: 'Web root' });
  await webRoot.fill('../www');
  await expect(page.getByText('Name a folder inside the project.')).toBeVisible();
  await app.expectAccessible();
  await webRoot.fill('site/www');
  await webRoot.press('Enter');
  await app.row('Pack', 'a').click();
  await expect(page.getByText('found at last')).toBeVisible();
  await app.save();
  expect(folder.text('packwright.json')).toBe(
    '{\n\t"version": 1,\n\t"mine": 1.0, // kept\n\t"newPathsFrom": "root",\n\t"webRoot": "site/www"\n}\n',
  );
});

test('a type that is typed into new settings is checked at once', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'one.lvl': '{ "music": "gone.ogg" }' }), 'Files');
  await app.palette('Project settings…');
  await app.button('edit packwright.json').click();
  const text = page.getByRole('textbox', { name: 'Text of packwright.json' });
  await expect(text).toContainText('"version": 1');
  await text.fill('{ "assetTypes": [{ "extension": "lvl", "pathKeys": ["music"] }] }');
  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(page.getByText('"gone.ogg" does not exist.')).toBeVisible();
});
