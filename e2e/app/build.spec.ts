import { encodePng } from '../../src/core/formats/image/png-write';
import { expect, test } from '../support/app';
import { stubPickers } from '../support/pickers';

const PATCH = 'class CfgPatches { class mine {}; };\n';
const MOD = {
  $PBOPREFIX$: 'my_mod',
  'config.cpp': `${PATCH}picture = "my_mod\\icon.paa";`,
  'icon.png': encodePng({ width: 8, height: 8, pixels: new Uint8Array(256).fill(255) }),
  'icon.psd': 'layers',
};

test('builds and signs to a folder and to a zip, with the bytes of the command line', async ({
  app,
  page,
  folder,
  newFolder,
  cli,
}) => {
  const game = newFolder('game');
  await stubPickers(app, game);
  await app.open(folder.write(MOD));
  await app.button('Build').click();
  await expect(app.row('Files to build', 'icon.paa')).toContainText('Converted from icon.png');
  await app.row('Files to build', 'Left out').click();
  await page.keyboard.press('ArrowRight');
  await expect(app.row('Files to build', 'icon.psd')).toContainText('A working file');
  await app.expectAccessibleInBothThemes();

  await app.button('New key…').click();
  const key = await app.download(() => app.button('Download the key').click());
  await app.button('Build to a folder…').click();
  await expect(app.dialog).toContainText(
    /in game\/@my_mod, signed as my_mod[^]*tried in the games/,
  );
  await app.button('Close').click();

  const built = ['addons/my_mod.pbo', 'addons/my_mod.pbo.my_mod.bisign', 'keys/my_mod.bikey'].map(
    (path) => `@my_mod/${path}`,
  );
  expect(game.files()).toEqual(['@my_mod/.packwright-build.json', ...built]);
  const other = newFolder('other');
  expect(cli('build', '--out', other.path('@my_mod'), '--key', key).status).toBe(0);
  for (const path of built) expect(game.bytes(path)).toEqual(other.bytes(path));

  await page.keyboard.press('Control+b');
  await app.dialog.getByRole('button', { name: 'Build', exact: true }).click();
  await expect(app.dialog).toContainText('1 was unchanged');
  await app.button('Close').click();

  await page.keyboard.press('Control+b');
  await app.button('Do not sign').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Choose a key…').click(),
  ]);
  await chooser.setFiles(key);
  await app.button('Do not sign').waitFor();
  const unpacked = newFolder('unpacked').unzip(
    await app.download(() => app.button('Download a zip').click()),
  );
  expect(unpacked.files()).toEqual(built);
  for (const path of built) expect(unpacked.bytes(path)).toEqual(other.bytes(path));
  await app.button('Close').click();

  // A changed source replaces the PBO, through the browser's own moves.
  folder.write({ 'notes.txt': 'new' });
  await page.keyboard.press('Control+b');
  await app.row('Files to build', 'notes.txt').waitFor();
  await app.button('Do not sign').click();
  await app.dialog.getByRole('button', { name: 'Build', exact: true }).click();
  await app.button('Close').waitFor();
  expect(game.files()).toEqual(['@my_mod/.packwright-build.json', built[0]]);
  expect(game.text(built[0])).toContain('notes.txt');
});

test('an error in a config stops the build, and leads to its line', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...MOD, 'config.cpp': `${PATCH}class A: Missing {};` }));
  await app.button('Build').click();
  await expect(app.dialog).toContainText('A inherits from Missing');
  await expect(app.button('Download a zip')).toBeDisabled();
  await app.dialog.getByRole('button', { name: 'config.cpp:2:1' }).click();
  await expect(page.locator('.cm-activeLine')).toHaveText('class A: Missing {};');
});
