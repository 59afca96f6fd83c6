import { paa, rvmat, soundMod } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/app';
import { Keyboard } from '../support/keyboard';
import { stubPickers } from '../support/pickers';

const crate = (root, normals = `${root}\\normals`) =>
  rvmat({
    1: `${normals}\\crate_nohq.paa`,
    5: `${root}\\crate_smdi.paa`,
    7: 'a3\\data_f\\env_land_co.paa',
  });
const lid = (root) => rvmat({ 5: `${root}\\crate_smdi.paa` }).replaceAll('\n', '\r\n');

/** A texture moved, a material copied from another mod, a path on the P: drive, a lost semicolon. */
function brokenMod() {
  const { 'data/crate_nohq.paa': normalMap, ...files } = soundMod();
  delete files['game.pack.json'];
  return {
    ...files,
    'config.cpp': files['config.cpp'].replace('\\my_mod\\data', 'P:\\my_mod\\data'),
    'data/normals/crate_nohq.paa': normalMap,
    'data/crate.rvmat': crate('my_mod\\data', 'my_mod\\data'),
    'data/lid.rvmat': lid('their_mod\\data').replace(';', ''),
    'data/old_co.paa': paa(),
  };
}

test('a modder repairs, rearranges and renames a mod by keyboard', async ({
  app,
  page,
  folder,
  newFolder,
  cli,
}) => {
  test.slow();
  const keyboard = new Keyboard(page);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tree = (name) => page.getByRole('tree', { name, exact: true });
  const region = (name) => page.getByRole('region', { name, exact: true });
  async function answer(label, text) {
    await expect(app.dialog.getByLabel(label).first()).toBeFocused();
    await page.keyboard.type(`${text}\n`);
  }
  async function agree(action) {
    await expect(app.button(action)).toBeFocused();
    await press('Enter');
    await expect(app.button(/^Save \(/)).toBeVisible();
  }
  async function save() {
    await press('Control+s');
    await expect(app.button('Save')).toBeDisabled();
  }

  await stubPickers(app, newFolder('game').write({ 'a3/data_f/env_land_co.paa': paa() }));
  await app.open(folder.write(brokenMod()));

  await test.step('find what is wrong, and fix one problem', async () => {
    await expect(app.button('Problems 4')).toBeVisible();
    await expect(region('What to do next')).toContainText('1 path works on one computer only');
    await press('Alt+p');
    await expect(tree('Problems')).toBeFocused();
    await expect(tree('Problems').getByRole('treeitem')).toHaveText([
      /config.cpp:3:.*absolute-path/,
      /crate.rvmat:2:.*missing-file/,
      /lid.rvmat:1:.*syntax/,
      /lid.rvmat:6:.*foreign-path/,
    ]);
    await press('Home', 'Enter');
    await expect(page.locator('.cm-focused .cm-activeLine')).toContainText('P:\\my_mod');
    await app.expectAccessibleInBothThemes();
    await press('Alt+p');
    await expect(tree('Problems')).toBeFocused();
    await press('Control+.');
    await expect(app.button('Problems 3')).toBeVisible();
  });

  await test.step('fix the rest, review and save', async () => {
    await keyboard.run('Fix all problems');
    await agree('Fix');
    await expect(page.getByText('No problems found.')).toBeVisible();
    await press('Alt+u');
    await expect(tree('Unsaved changes')).toBeFocused();
    await press('End');
    await expect(page.locator('.cm-deletedChunk').last()).toContainText('their_mod');
    await app.expectAccessibleInBothThemes();
    expect(folder.text('data/lid.rvmat')).toBe(brokenMod()['data/lid.rvmat']);
    await save();
    expect(folder.text('config.cpp')).toBe(
      soundMod()['config.cpp'].replace('\\my_mod\\data', 'my_mod\\data'),
    );
    expect(folder.text('data/crate.rvmat')).toBe(crate('my_mod\\data'));
    expect(folder.text('data/lid.rvmat')).toBe(lid('my_mod\\data'));
  });

  await test.step('mount the game, search, and see what a file needs', async () => {
    await keyboard.run('Mount a folder');
    await expect(region('Mounts')).toContainText('at the root');
    await press('Control+Shift+f');
    await expect(page.getByRole('searchbox', { name: 'Search files' })).toBeFocused();
    await page.keyboard.type('crate.rv');
    await expect(tree('Found files').getByRole('treeitem')).toHaveCount(1);
    await press('Tab', 'Tab', 'Home');
    await expect(region('Needs').getByRole('button')).toHaveText([
      /crate_nohq.paa\s*Stage1/,
      /crate_smdi.paa\s*Stage5/,
      /env_land_co.paa\s*Stage7/,
    ]);
    await expect(region('Used by').getByRole('button')).toHaveText([/crate.p3d/]);
    await keyboard.run('Show this file’s graph');
    await expect(page.locator('.graph').getByRole('button', { name: 'config.cpp' })).toBeVisible();
    await app.expectAccessibleInBothThemes();
  });

  await test.step('move a folder and change the prefix', async () => {
    await press('Control+Shift+f');
    await expect(page.getByRole('searchbox', { name: 'Search files' })).toBeFocused();
    await press('Escape');
    await expect(app.row('Files', 'crate.rvmat')).toBeVisible();
    await press('Tab', 'ArrowLeft');
    await keyboard.run('Move to');
    await answer('To folder', 'props');
    await expect(app.dialog).toContainText('Move data to props');
    await app.expectAccessibleInBothThemes();
    await agree('Move');
    await keyboard.run('Change prefix');
    await answer('New prefix', 'x\\crates');
    await agree('Change');
    await save();
    expect(folder.has('data')).toBe(false);
    expect(folder.text('$PBOPREFIX$')).toBe('x\\crates\n');
    expect(folder.text('props/data/crate.rvmat')).toBe(crate('x\\crates\\props\\data'));
    expect(folder.text('props/data/lid.rvmat')).toBe(lid('x\\crates\\props\\data'));
    expect(folder.text('crate.p3d')).toContain('x\\crates\\props\\data\\crate.rvmat\0');
    expect([...folder.bytes('props/data/normals/crate_nohq.paa')]).toEqual([...paa()]);
  });

  await test.step('list what nothing uses', async () => {
    await keyboard.run('List unused files');
    await expect(tree('Problems').getByRole('treeitem')).toHaveText([
      /^2 files are unused/,
      /^lid.rvmat/,
      /^old_co.paa/,
    ]);
    await press('Alt+p');
    await expect(region('Problems')).toBeHidden();
  });

  expect(cli('check', '--json').json.problems).toEqual([]);
});
