import { expect, test } from '../support/app';
import { runCli } from '../support/cli';
import { corpus } from '../support/folder';
import { add, answer } from '../support/packs';

const GAME = [
  '\ufeff{',
  '\t// Shipped with the demo',
  '\t"includes": ["base/base.pack.json"],',
  '\t"assets": {',
  '\t\t"ui.logo": { "filename": "art/logo.png", "scale": 1.0 }, // keep sharp',
  '\t\t"ui.glow": "art/glow.png",',
  '\t\t"seed": 18446744073709551615',
  '\t},',
  '\t"dependencies": { "ui.logo": ["ui.glow"] }',
  '}',
].join('\r\n');

const FILES = {
  'game.pack.json': GAME,
  'base/base.pack.json': { assets: { click: 'click.ogg' } },
  'base/click.ogg': 'click',
  'art/logo.png': 'logo',
  'art/glow.png': 'glow',
  'art/spare.png': 'spare',
};

test.describe('in a project with packs', () => {
  test.beforeEach(async ({ app, folder }) => {
    await app.open(folder.write(FILES));
    await app.row('Pack', 'logo').waitFor();
  });

  test('a save changes only what was edited, and can still be undone', async ({
    app,
    page,
    folder,
  }) => {
    await app.row('Pack', 'glow').click();
    await page.keyboard.press('F2');
    await page.keyboard.type('ui.halo\n');
    await expect(app.row('Pack', 'halo')).toHaveAttribute('aria-selected', 'true');
    await app.row('Pack', 'logo').click();
    await page.getByRole('textbox', { name: 'scale', exact: true }).fill('2.50');
    await page.keyboard.press('Control+s');
    await expect
      .poll(() => folder.text('game.pack.json'))
      .toBe(GAME.replaceAll('ui.glow', 'ui.halo').replace('1.0', '2.50'));
    await app.expectAccessible();

    await app.button(/^Undo/).click();
    await app.button(/^Undo/).click();
    await app.button(/^Redo/).click();
    await app.button(/^Undo/).click();
    await app.row('Pack', 'glow').waitFor();
    await app.save();
    expect(folder.text('game.pack.json')).toBe(GAME);
  });

  test('a missing file and an include cycle show on their rows and in Problems while typing', async ({
    app,
    page,
  }) => {
    await app.button(/^Problems/).click();
    await app.row('Pack', 'logo').click();
    await page.getByRole('combobox', { name: 'filename' }).fill('art/lost.png');
    await expect(app.row('Pack', 'logo')).toContainText('"art/lost.png" does not exist');
    await expect(page.getByRole('tree', { name: 'Problems' })).toContainText('game.pack.json:5');

    await app.row('Packs', 'base/base.pack.json').click();
    await app.button('Add').click();
    await page.getByRole('menuitem', { name: 'Include a pack' }).click();
    await expect(page.getByRole('option', { name: 'game.pack.json' })).toBeDisabled();
    await page.keyboard.press('Escape');
    await page.getByRole('tab', { name: 'JSON' }).click();
    await page
      .getByRole('textbox', { name: /^Text of/ })
      .fill('{ "includes": ["../game.pack.json"] }');
    await page.getByRole('tab', { name: 'Tree' }).click();
    await expect(app.row('Pack', '../game.pack.json')).toContainText('include each other');
    await expect(page.getByRole('tree', { name: 'Problems' })).toContainText('include each other');
  });

  test('a pack that does not parse stays editable as text, and the tree follows', async ({
    app,
    page,
  }) => {
    await page.getByRole('tab', { name: 'JSON' }).click();
    await page.getByText('18446744073709551615').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' "lives": 3');
    await page.getByRole('tab', { name: 'Tree' }).click();
    await expect(page.getByRole('alert')).toContainText('Line 7: A comma is missing');
    await app.save();
    await page.getByText('Saved, but a game cannot load it.').waitFor();
    await app.button('Go to line 7').click();
    await expect(page.getByRole('textbox', { name: /^Text of/ })).toBeFocused();
    await page.keyboard.type(',');
    await page.getByRole('tab', { name: 'Tree' }).click();
    await expect(app.row('Pack', 'lives')).toContainText('3');
  });

  test('an inherited asset shows its pack, and can be overridden', async ({
    app,
    page,
    folder,
  }) => {
    await page.getByRole('tab', { name: 'Resolved' }).click();
    await expect(app.row('Resolved assets', 'click')).toContainText('base/base.pack.json');
    await app.row('Resolved assets', 'click').click();
    await app.button('Override here').click();
    await expect(app.row('Resolved assets', 'click')).toContainText('overrides');
    await app.save();
    expect(folder.text('game.pack.json')).toBe(
      GAME.replace('615', '615,\r\n\t\t"click": "base/click.ogg"'),
    );

    const redirect = { 'art/glow.png': 'art/spare.png' };
    folder.write({ 'base/base.pack.json': { assets: { gone: 'gone.ogg' }, redirect } });
    await expect(app.row('Resolved assets', 'ui.glow')).toContainText('art/spare.pngredirected');
    await expect(app.row('Resolved assets', 'gone')).toContainText('gone.oggmissing');
  });

  test('rows are dragged to reorder, regroup, depend and move to another pack', async ({
    app,
    page,
    folder,
    cli,
  }) => {
    const row = (name) => app.row('Pack', name).first();
    const ids = () => Object.keys(cli('resolve', 'game.pack.json', '--json').json.assets);
    await row('glow').dragTo(row('logo'), { targetPosition: { x: 200, y: 2 } });
    await expect(row('glow')).toHaveAttribute('aria-posinset', '1');
    await row('seed').dragTo(row('ui'));
    await expect(row('seed')).toHaveAttribute('aria-level', '3');
    await app.save();
    expect(ids()).toEqual(['click', 'ui.glow', 'ui.logo', 'ui.seed']);

    await row('click').dragTo(row('ui.logo'));
    await expect(row('ui.logo')).toContainText('needs 2');
    await row('glow').dragTo(app.row('Packs', 'base/base.pack.json'));
    await expect(row('glow')).toContainText('from base.pack.json');
    await app.row('Files in no pack', 'spare.png').dragTo(row('ui'));
    await app.row('New ids', 'ui.spare').waitFor();
    await page.keyboard.press('Enter');
    await row('spare').waitFor();
    await app.save();
    expect(folder.json('base/base.pack.json').assets['ui.glow']).toBe('../art/glow.png');
    expect(folder.text('game.pack.json')).toContain('["ui.glow", "click"]');
    expect(ids()).toContain('ui.spare');
  });

  test('a pack is renamed, duplicated and deleted from the list, and nested by a drag', async ({
    app,
    page,
    folder,
  }) => {
    await expect(app.row('Packs', 'game.pack.json')).toHaveAttribute('aria-level', '2');
    await app.row('Packs', 'base/base.pack.json').click();
    await page.keyboard.press('F2');
    await page.keyboard.type('core\n');
    await app.dialog.getByRole('button', { name: 'Rename' }).click();
    await app.row('Packs', 'base/core.pack.json').click();
    await page.keyboard.press('Control+d');
    await page.getByRole('heading', { name: 'core_2.pack.json' }).waitFor();
    await app.row('Packs', 'game.pack.json').click();
    await app.row('Pack', 'logo').waitFor();
    await app.row('Packs', 'base/core_2.pack.json').dragTo(app.row('Pack', 'Assets'));
    await app.row('New ids', 'base.core_2').waitFor();
    await page.keyboard.press('Escape');
    await app.row('Packs', 'base/core_2.pack.json').click();
    await page.keyboard.press('Delete');
    await expect(app.row('Packs', 'base/core_2.pack.json')).toHaveCount(0);
    await app.save();
    expect(folder.files().filter((path) => path.endsWith('.json'))).toEqual([
      'base/core.pack.json',
      'game.pack.json',
    ]);
    expect(folder.text('game.pack.json')).toContain('["base/core.pack.json"]');
  });

  test('the keyboard duplicates, moves, selects and deletes', async ({ app, page, folder }) => {
    await page.getByRole('tree', { name: 'Pack', exact: true }).focus();
    await page.keyboard.type('seed');
    await page.keyboard.press('Control+d');
    await expect(app.row('Pack', 'seed_copy')).toHaveAttribute('aria-selected', 'true');
    await page.keyboard.press('Alt+ArrowUp');
    await expect(app.row('Pack', 'seed_copy')).toHaveAttribute('aria-posinset', '3');
    await page.keyboard.press('Shift+ArrowDown');
    await page.keyboard.press('Shift+F10');
    await page.getByRole('menuitem', { name: 'Delete' }).press('Enter');
    await expect(app.row('Pack', 'seed')).toHaveCount(0);
    await app.save();
    expect(folder.text('game.pack.json')).toBe(GAME.replace(/,\r\n.*615/, ''));
  });

  test('a file dropped on the tree is copied in and listed', async ({
    app,
    page,
    folder,
    newFolder,
  }) => {
    const outside = newFolder('outside').write({ 'new.wav': 'sound' });
    await app.drop(outside.path('new.wav'), page.getByRole('tree', { name: 'Pack', exact: true }));
    await expect(app.dialog).toContainText('Copies 1 file to the project root.');
    await page.keyboard.press('Enter');
    await app.row('Pack', 'new').waitFor();
    await app.button(/^Undo/).click();
    await expect(app.button('Save')).toBeDisabled();
    await app.button(/^Redo/).click();
    await app.save();
    expect(folder.text('new.wav')).toBe('sound');
    expect(folder.text('game.pack.json')).toContain(
      '"new": { "filename": "new.wav", "type": "audio" }',
    );
  });

  for (const [choice, kept] of [
    ['Keep mine', GAME.replace(/,\r\n.*615/, '')],
    ['Take theirs', '{ "assets": { "theirs": 1 } }'],
  ]) {
    test(`a file changed on disk is not overwritten without a choice: ${choice}`, async ({
      app,
      page,
      folder,
    }) => {
      await app.row('Pack', 'seed').click();
      await page.keyboard.press('Delete');
      await app.button('Save (1)').waitFor();
      folder.write({ 'game.pack.json': '{ "assets": { "theirs": 1 } }' });
      await app.button('Save (1)').click();
      await expect(app.dialog).toContainText('"theirs"');
      expect(folder.text('game.pack.json')).toContain('theirs');
      await app.dialog.getByRole('radio', { name: choice }).click();
      await app.dialog.getByRole('button', { name: 'Save' }).click();
      await expect(app.button(/^Unsaved changes/)).toContainText('0');
      expect(folder.text('game.pack.json')).toBe(kept);
    });
  }

  test('an export lists its files first, includes unsaved edits, and waits for a word on missing ones', async ({
    app,
    page,
    newFolder,
  }) => {
    await add(app, 'Add a dependency', { 'Asset or file': 'seed', Needs: 'art/gone.png' });
    await app.button('Export').click();
    await expect(app.row('Files to export', 'base/click.ogg')).toContainText('asset click');
    await expect(app.button('Export game.zip')).toBeDisabled();
    await app.expectAccessible();
    await page.getByText('Allow missing files').click();
    const unpacked = newFolder('unpacked').unzip(
      await app.download(() => app.button('Export game.zip').click()),
    );
    expect(unpacked.files()).toEqual(
      Object.keys(FILES)
        .filter((path) => path !== 'art/spare.png')
        .sort(),
    );
    expect(unpacked.text('game.pack.json')).toContain('"seed": ["art/gone.png"]');
  });
});

test('a real mod: a pack from a folder, edited, saved and exported, resolves the same once unpacked', async ({
  app,
  folder,
  newFolder,
}) => {
  test.skip(!corpus);
  await app.open(folder.copyFromCorpus('artillery-mod'), 'Packs');
  for (const source of ['addons/aimingpoints/data/ui', 'addons/ammunition/data']) {
    await app.palette('Pack from a folder');
    await answer(app, { Folder: source });
    await app.row('Packs', `${source}/${source.split('/').at(-1)}.pack.json`).waitFor();
  }
  await add(app, 'Include a pack', { Pack: 'addons/aimingpoints/data/ui/ui.pack.json' });
  await add(app, 'Add a dependency', {
    'Asset or file': 'm107',
    Needs: 'addons/ammunition/M107_HE_F.p3d',
  });
  await app.button('Save (2)').waitFor();
  await app.save();
  await app.button('Export').click();
  const unpacked = newFolder('unpacked').unzip(
    await app.download(() => app.button('Export data.zip').click()),
  );

  const resolveIn = ({ root }) =>
    runCli(root, 'resolve', 'addons/ammunition/data/data.pack.json', '--json').json;
  expect(resolveIn(unpacked)).toEqual(resolveIn(folder));
  expect(resolveIn(folder).problems).toEqual([]);
  // Of the 35 files, 16 are textures that a material among them names.
  expect(Object.keys(resolveIn(folder).assets)).toHaveLength(19);
  expect(unpacked.files()).toContain('addons/ammunition/M107_HE_F.p3d');
  for (const path of unpacked.files())
    expect(unpacked.bytes(path).equals(folder.bytes(path))).toBe(true);
});
