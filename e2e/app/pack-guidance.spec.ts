import { expect, test } from '../support/app';

test('a broken path is fixed from the inspector, for an asset and for an include', async ({
  app,
  page,
  folder,
}) => {
  const pack = { includes: ['base.pack.json'], assets: { hit: 'hit.ogg' } };
  await app.open(
    folder.write({ 'game.pack.json': pack, 'a/base.pack.json': { assets: {} }, 'a/hit.ogg': '' }),
  );
  const fix = page.getByRole('complementary').getByRole('button', { name: 'Fix', exact: true });
  for (const row of ['hit', 'base.pack.json']) {
    await app.row('Pack', row).click();
    await fix.click();
    await expect(fix).toBeHidden();
  }
  await app.save();
  expect(folder.json('game.pack.json')).toEqual({
    includes: ['a/base.pack.json'],
    assets: { hit: 'a/hit.ogg' },
  });
});

test('a new pack in a chosen format says how to fill it', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'sfx/hit.ogg': '' }), 'Packs');
  await app.button('New pack…').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('game');
  await app.dialog.getByRole('button', { name: /Format/ }).click();
  await page.getByRole('option', { name: 'Phaser' }).click();
  await app.button('Create').click();

  await app.button('Add files…').click();
  await app.row('Files to add', 'sfx').locator('label').click();
  await app.dialog.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByText('The pack has no assets yet')).toBeHidden();
  await app.save();
  expect(folder.json('game-pack.json').main.files).toMatchObject([
    { type: 'audio', url: 'sfx/hit.ogg' },
  ]);
});

test('an inherited asset is shown in the text of the pack that declares it', async ({
  app,
  page,
  folder,
}) => {
  await app.open(
    folder.write({
      'game.pack.json': { includes: ['a/base.pack.json'] },
      'a/base.pack.json': { assets: { lives: 3, speed: 2 } },
    }),
  );
  await app.row('Pack', 'speed').click();
  await app.palette('Show in the text');
  await expect(page.getByRole('textbox', { name: 'Text of a/base.pack.json' })).toBeFocused();
  await expect(page.locator('.cm-activeLine')).toHaveText(/"speed": 2/);
});
