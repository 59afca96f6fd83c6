import { lstatSync, rmSync } from 'node:fs';
import { encodePng } from '../../src/core/formats/image/png-write';
import { binarisedP3d, paa, rvmat, soundMod } from '../../src/core/project/testing/mod-files';
import { canLink } from '../../src/core/testing/system';
import { expect, test } from '../support/app';

const png = (level) =>
  encodePng({
    width: 8,
    height: 8,
    pixels: new Uint8Array(256).map((_, at) => (at % 4 === 3 ? 255 : level)),
  });
const tab = (page, name, amount) =>
  page.getByRole('button', { name: `${name} ${amount}`, exact: true });
const section = (page, name) => page.getByRole('region', { name, exact: true });

const FAULTS = {
  'a.rvmat': rvmat({ 1: 'my_mod\\crate_nohq.paa', 5: 'my_mod\\data\\crate_nohq.paa' }),
  'b.hpp': '\n\nicon = "theirs\\crate_co.paa";',
};

async function rename(app, name, to) {
  await app.row('Files', name).click();
  await app.page.keyboard.press('F2');
  await app.page.keyboard.press('Control+a');
  await app.page.keyboard.type(`${to}\n`);
}

test('a problem opens at its line, and is fixed singly or with the rest in one step', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...soundMod(), ...FAULTS }), 'Files');
  await page.getByText('b.hpp:3:9').click();
  await expect(page.locator('.cm-activeLine')).toContainText('theirs');
  await app.expectAccessible();

  // A config's path into another mod may work as it is, so Fix all leaves it.
  await expect(app.button('Fix all (2)')).toBeEnabled();
  await app.button('Choose a fix…').click();
  await page.getByRole('menuitem', { name: 'Use data/crate_co.paa' }).click();
  await expect(tab(page, 'Problems', 2)).toBeVisible();
  await app.fixAll();
  await expect(page.getByText('No problems found.')).toBeVisible();
  await page.getByRole('button', { name: 'Undo: Fix 2 problems' }).click();
  await expect(tab(page, 'Problems', 2)).toBeVisible();
  await page.getByRole('button', { name: 'Redo: Fix 2 problems' }).click();
  await app.save();
  expect(folder.text('a.rvmat')).toBe(
    rvmat({ 1: 'my_mod\\data\\crate_nohq.paa', 5: 'my_mod\\data\\crate_smdi.paa' }),
  );
  expect(folder.text('b.hpp')).toBe('\n\nicon = "my_mod\\data\\crate_co.paa";');
});

test('a choice of fixes is made by keyboard, and unused files are listed on request', async ({
  app,
  page,
  folder,
}) => {
  await app.open(
    folder.write({ ...soundMod(), 'old/crate_co.paa': paa(), 'b.hpp': FAULTS['b.hpp'] }),
  );
  await tab(page, 'Problems', 1).click();
  await page.getByText('Unused files').click();
  await expect(section(page, 'Problems')).toContainText(`1 file, ${paa().length} B`);
  await page.getByRole('tree', { name: 'Problems' }).focus();
  for (const key of ['Home', 'Control+.']) await page.keyboard.press(key);
  await page.getByRole('menuitem', { name: 'Use old/crate_co.paa' }).press('Enter');
  await expect(section(page, 'Problems')).toContainText('0 files');
});

test('the inspector and the graph show what a file needs and what uses it', async ({
  app,
  page,
  folder,
}) => {
  const users = Array.from({ length: 40 }, (_, at) => [
    `many/${at}.hpp`,
    'a = "my_mod\\data\\crate.rvmat";',
  ]);
  folder.write({ ...soundMod(), ...Object.fromEntries(users) });
  rmSync(folder.path('data/crate_smdi.paa'));
  await app.open(folder, 'Files');
  await app.row('Files', 'crate.p3d').click();
  await expect(section(page, 'Needs').getByRole('button')).toHaveText([
    /crate_co.paa/,
    /crate.rvmat/,
    /lamp.p3d/,
  ]);
  await expect(section(page, 'Used by').getByRole('button')).toHaveText([
    /config.cpp/,
    /game.pack.json/,
  ]);

  await page.getByRole('tab', { name: 'Graph' }).click();
  const node = (name) => page.locator('.graph').getByRole('button', { name });
  await expect(node('crate_smdi.paa Stage5 broken')).toBeVisible();
  await expect(page.locator('.react-flow__edge.broken')).toHaveCount(1);
  await app.expectAccessible();
  await node('crate.rvmat').click();
  await node('31 more').press('Enter');
  await expect(node('11 more')).toBeAttached();

  await app.go('Packs');
  await page.getByRole('tab', { name: 'Graph' }).click();
  await node('crate game.pack.json').click();
  await expect(node('lamp.p3d')).toBeVisible();
});

test('a folder is renamed after its diff is shown, and nothing hidden is lost', async ({
  app,
  page,
  folder,
}) => {
  folder.write({ ...soundMod(), 'old.p3d': binarisedP3d('my_mod\\data\\crate_co.paa') });
  if (canLink) folder.link({ 'data/link': '../config.cpp' });
  await app.open(folder, 'Files');
  await rename(app, 'data', 'art');
  await expect(app.dialog.getByRole('list', { name: 'Left to do by hand' })).toContainText(
    'old.p3d',
  );
  await app.row('Files to rewrite', 'crate.p3d').click();
  await expect(app.dialog.getByRole('insertion').first()).toHaveText('my_mod\\art\\crate_co.tga');
  await app.expectAccessible();
  await app.button('Rename anyway').click();
  await app.save();
  expect(folder.text('config.cpp')).toBe(soundMod()['config.cpp'].replace('data', 'art'));
  expect(folder.text('art/crate.rvmat')).toContain('MY_MOD\\ART\\Crate_NOHQ.paa');
  if (canLink) expect(lstatSync(folder.path('data/link')).isSymbolicLink()).toBe(true);
  await expect(tab(page, 'Problems', 1)).toBeVisible();
});

test('discarding a file that was moved and rewritten brings it back', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(soundMod()), 'Files');
  await rename(app, 'data', 'art');
  await app.button('Rename').click();
  await page.getByRole('button', { name: /^Unsaved changes/ }).click();
  await app.row('Unsaved changes', 'art/crate.rvmat').click();
  await app.button('Discard').click();
  await app.save();
  expect(folder.text('data/crate.rvmat')).toBe(soundMod()['data/crate.rvmat']);
});

test('deleting a file that is in use says who uses it', async ({ app, page, folder }) => {
  await app.open(folder.write(soundMod()), 'Files');
  await app.row('Files', 'crate.p3d').click();
  await page.keyboard.press('Delete');
  await expect(app.dialog.getByRole('listitem')).toHaveText(['config.cpp', 'game.pack.json']);
  await app.button('Delete').click();
  await expect(tab(page, 'Problems', 2)).toBeVisible();
});

test('the prefix is changed everywhere', async ({ app, page, folder, cli }) => {
  await app.open(folder.write(soundMod()));
  await app.palette('Change prefix');
  await expect(page.getByLabel('Old prefix').first()).toHaveValue('my_mod');
  await page.keyboard.type('x\\new\n');
  await app.button('Change').click();
  await app.save();
  expect(folder.text('$PBOPREFIX$')).toBe('x\\new\n');
  expect(cli('check', '--json').json).toMatchObject({ references: { resolved: 9 }, problems: [] });
});

test('a change on disk reaches the open file and the files that depend on it', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(soundMod()), 'Files');
  await app.row('Files', 'config.cpp').click();
  await expect(section(page, 'Needs')).toContainText('crate_co.paa');
  folder.write({ 'config.cpp': `${soundMod()['config.cpp']} // from outside` });
  await expect(page.locator('.cm-content')).toContainText('from outside');
  rmSync(folder.path('data/crate_co.paa'));
  await expect(section(page, 'Needs')).toContainText('broken');
  await expect(tab(page, 'Problems', 3)).toBeVisible();
});

for (const how of ['an observer', 'a rescan on focus']) {
  test(`an export from another program is seen by ${how}, and converted in one click`, async ({
    app,
    page,
    folder,
  }) => {
    const hasObserver = how === 'an observer';
    if (!hasObserver) await page.evaluate(() => delete globalThis.FileSystemObserver);
    const writeOutside = async (files) => {
      folder.write(files);
      if (!hasObserver) await page.evaluate(() => dispatchEvent(new Event('focus')));
    };
    await app.open(
      folder.write({
        ...soundMod(),
        'a.rvmat': rvmat({ 1: 'my_mod\\new\\Barrel_nohq.paa' }),
        'new/Barrel_BaseColor.png': png(90),
      }),
    );
    await expect(tab(page, 'Problems', 1)).toBeVisible();

    await writeOutside({ 'new/Barrel_Normal_DirectX.png': png(128) });
    await expect(tab(page, 'New on disk', 1)).toBeVisible();
    await tab(page, 'New on disk', 1).click();
    await expect(app.row('New on disk', 'new/Barrel')).toContainText(
      'makes 2 textures, writes a material',
    );
    await app.expectAccessible();
    await app.button('Convert and generate').click();
    await expect(tab(page, 'New on disk', 0)).toBeVisible();
    await expect(tab(page, 'Problems', 0)).toBeVisible();
    expect(folder.text('new/Barrel.rvmat')).toContain('"my_mod\\new\\Barrel_nohq.paa"');

    const colour = folder.bytes('new/Barrel_co.paa');
    await writeOutside({
      'new/Barrel_BaseColor.png': png(200),
      'new/Barrel_Roughness.png': png(60),
    });
    await expect(app.row('New on disk', 'new/Barrel')).toContainText(
      'makes 1 texture, replaces 1 texture',
    );
    await app.button('Convert and generate').click();
    await app.save();
    expect(folder.bytes('new/Barrel_co.paa')).not.toEqual(colour);
    expect(folder.text('new/Barrel.rvmat')).toContain('"my_mod\\new\\Barrel_smdi.paa"');
  });
}
