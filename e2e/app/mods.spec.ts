import { readFileSync } from 'node:fs';
import { paa, rvmat } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/app';

const r = String.raw;
const ICONS = ['a', 'b', 'c', 'd'];

const problemRows = (page) => page.getByRole('tree', { name: 'Problems' }).getByRole('treeitem');
const source = (page, path) => page.getByRole('textbox', { name: `Text of ${path}`, exact: true });
const expanded = (page, path) => page.getByRole('textbox', { name: `Expanded text of ${path}` });
const gamePath = (page) => page.getByRole('textbox', { name: /^Game path/ });

/** An addon without a prefix file, whose paths all start with `prefix`. */
function addonUnder(prefix) {
  const icons = ICONS.map((name) => `  ${name} = "\\${prefix}\\ui\\${name}_ca.paa";\n`);
  return {
    'config.cpp': `class CfgPatches { class kit {}; };\nclass Icons {\n${icons.join('')}};\n`,
    ...Object.fromEntries(ICONS.map((name) => [`ui/${name}_ca.paa`, paa()])),
  };
}

const RENAMED = { ...addonUnder('old_mod'), $PBOPREFIX$: 'new_mod\n' };

const WITH_MACROS = {
  $PBOPREFIX$: 'my_mod\n',
  'macros.hpp': '#define QUOTE(text) #text\n#define PATH(file) QUOTE(\\my_mod\\file)\n',
  'config.cpp':
    '#include "macros.hpp"\nclass CfgPatches { class kit {}; };\n#include "icons.hpp"\n',
  'icons.hpp': r`icon = PATH(ui\a_ca.paa);`,
  'show.sqf': '#include "macros.hpp"\n_icon ctrlSetText PATH(ui\\b_ca.paa);\n',
  'ui/a_ca.paa': paa(),
  'ui/b_ca.paa': paa(),
};

test('paths under one wrong prefix are one row, whose fix lists what it leaves', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...RENAMED, 'README.md': r`Icons are in \old_mod\ui.` }));
  await app.button('Problems 1').waitFor();
  await app.palette('Show problems');
  await expect(problemRows(page)).toHaveText([/Paths start with "old_mod".*4 places/]);
  await expect(app.button('Fix all (1)')).toBeEnabled();
  for (const key of ['Home', 'ArrowRight'])
    await page.getByRole('tree', { name: 'Problems' }).press(key);
  await expect(problemRows(page)).toHaveCount(5);
  await app.expectAccessibleInBothThemes();

  await app.button('Fix: Change the paths from old_mod to new_mod').click();
  await expect(app.dialog.getByRole('listitem')).toHaveText([/^README.md:1/]);
  await app.expectAccessibleInBothThemes();
  const list = await app.download(() => app.button('Download the list').click());
  expect(readFileSync(list, 'utf8')).toMatch(/^README.md:1:\d+: .*old_mod.*\n$/);
  await app.button('Close').click();
  await expect(app.button('Undo: Fix 1 problem')).toBeVisible();
  await expect(app.button('Problems 0')).toBeVisible();
  await app.save();
  expect(folder.text('config.cpp')).toBe(addonUnder('new_mod')['config.cpp']);
});

test('the prefix file can follow the paths instead', async ({ app, page, folder }) => {
  await app.open(folder.write(RENAMED));
  await app.palette('Show problems');
  await page.getByRole('tree', { name: 'Problems' }).press('Home');
  await app.button('Choose another fix…').click();
  await page.getByRole('menuitem', { name: 'Change the prefix from new_mod to old_mod' }).click();
  await expect(app.button('Problems 0')).toBeVisible();
  await app.save();
  expect(folder.text('$PBOPREFIX$')).toBe('old_mod\n');
  expect(folder.text('config.cpp')).toBe(RENAMED['config.cpp']);
});

test('Fix all leaves a prefix that macros contradict to the person', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ ...WITH_MACROS, $PBOPREFIX$: 'other\n' }));
  await app.palette('Show problems');
  await expect(problemRows(page)).toHaveText([/Paths start with "my_mod".*2 places.*Fix…/]);
  await expect(app.button('Fix all (0)')).toBeDisabled();
});

test('roots are shown as the command line finds them, and declared in one click', async ({
  app,
  folder,
  cli,
}) => {
  await app.open(folder.write({ ...addonUnder(r`z\tin`), 'build.py': '' }));
  await app.palette('Show problems');
  await app.button('Not read: .py').click();
  await expect(app.dialog.getByRole('listitem')).toHaveText(['.py 1 file']);
  await app.expectAccessible();
  await app.button('Close').click();

  await app.button('Roots').click();
  const { roots } = cli('check', '--json').json;
  expect(roots).toMatchObject([{ folder: '', value: r`z\tin`, standing: 'inferred' }]);
  const cells = app.dialog.getByRole('rowgroup', { name: 'my_mod' }).getByRole('cell');
  await expect(cells).toHaveText([r`z\tin`, 'inferred', 'Declare', roots[0].evidence]);
  await app.expectAccessibleInBothThemes();

  await app.button(r`Declare z\tin`).click();
  await expect(cells).toHaveText([r`z\tin`, 'declared', '', 'from $PBOPREFIX$']);
  await app.expectAccessibleInBothThemes();
  await app.page.keyboard.press('Escape');
  await app.save();
  expect(folder.text('$PBOPREFIX$')).toBe('z\\tin\n');
});

test('the generator takes the inferred prefix, and declares it', async ({ app, page, folder }) => {
  folder.write({
    'data/can_nohq.paa': paa(),
    'data/can_smdi.paa': paa(),
    'data/can.rvmat': rvmat({ 1: r`z\tin\data\can_nohq.paa`, 5: r`z\tin\data\can_smdi.paa` }),
  });
  await app.open(folder, 'Materials');
  await expect(gamePath(page)).toHaveValue(r`z\tin`);
  await app.button('Declare it').click();
  await expect(page.getByText('From $PBOPREFIX$.')).toBeVisible();
  await app.save();
  expect(folder.text('$PBOPREFIX$')).toBe('z\\tin\n');
});

test('a game path that release 0.1 stored is still used', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'can_nohq.paa': paa() }), 'Materials');
  await gamePath(page).fill('typed');
  await page.evaluate(() => {
    const key = Object.keys(localStorage).find((each) => each.startsWith('game-paths:'));
    const value = [{ folder: '', gamePath: 'z\\stored', source: 'given' }];
    localStorage.setItem(key, JSON.stringify({ version: 1, value }));
  });
  await page.reload();
  await app.open(folder, 'Materials');
  await expect(gamePath(page)).toHaveValue(r`z\stored`);
  await expect(page.getByText('Set by you.')).toBeVisible();
});

test('the expanded text stands beside its source, and follows edits', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write(WITH_MACROS), 'Files');
  await app.row('Files', 'icons.hpp').click();
  await page.getByText('Expand macros').click();
  await expect(expanded(page, 'icons.hpp')).toHaveText(r`icon = "\my_mod\ui\a_ca.paa";`);
  await source(page, 'icons.hpp').fill(r`icon = PATH(ui\gone.paa);`);
  await expect(expanded(page, 'icons.hpp')).toHaveText(r`icon = "\my_mod\ui\gone.paa";`);
  await expect(app.button('Problems 1')).toBeVisible();
  await app.expectAccessibleInBothThemes();

  await app.button('config.cpp').click();
  await expect(expanded(page, 'config.cpp')).toContainText(r`"\my_mod\ui\gone.paa"`);
  await source(page, 'config.cpp').fill('#include "\\x\\absent.hpp"\na = THEIRS(1);');
  await expect(page.getByText('some macros may be left as written')).toBeVisible();
  await source(page, 'config.cpp').fill(`#define Q(a) a\n${'Q('.repeat(300)}${')'.repeat(300)}`);
  await expect(page.getByText('This cannot be expanded.')).toBeVisible();

  await app.row('Files', 'show.sqf').click();
  await expect(expanded(page, 'show.sqf')).toHaveText(r`_icon ctrlSetText "\my_mod\ui\b_ca.paa";`);
});

test('a rename shows its edits to macro arguments and scripts, and what it leaves', async ({
  app,
  page,
  folder,
}) => {
  await app.open(
    folder.write({ ...WITH_MACROS, 'README.md': r`See \my_mod\ui\a_ca.paa` }),
    'Files',
  );
  await app.row('Files', 'ui').click();
  for (const key of ['F2', 'Control+a']) await page.keyboard.press(key);
  await page.keyboard.type('art\n');
  await expect(app.dialog).toContainText(r`icon = PATH(art\a_ca.paa);`);
  await app.row('Files to rewrite', 'show.sqf').click();
  await expect(app.dialog).toContainText(r`PATH(art\b_ca.paa)`);
  await expect(app.dialog.getByRole('listitem')).toHaveText([/^README.md:1/]);
  await app.button('Rename anyway').click();
  await app.save();
  expect(folder.text('icons.hpp')).toBe(r`icon = PATH(art\a_ca.paa);`);
});

test('Change prefix offers the start that most addons share', async ({ app, page, folder }) => {
  folder.write({
    'addons/a/$PBOPREFIX$': r`x\tin\addons\a`,
    'addons/b/$PBOPREFIX$': r`x\tin\addons\b`,
    'template/$PBOPREFIX$': 'tin_settings',
  });
  await app.open(folder);
  await app.palette('Change prefix');
  await expect(page.getByLabel('Old prefix').first()).toHaveValue(r`x\tin\addons`);
});

test('an edit has only the files that it affects read again', async ({ app, page, folder }) => {
  await app.open(folder.write({ ...WITH_MACROS, 'alone.sqf': 'hint "a";' }), 'Files');
  await app.palette('Show problems');
  await page.getByText('No problems found.').waitFor();
  const checker = page.workers().find((worker) => worker.url().includes('graph-worker'));
  await checker.evaluate(() => {
    const { getFile } = FileSystemFileHandle.prototype;
    globalThis.opened = new Set();
    FileSystemFileHandle.prototype.getFile = function () {
      globalThis.opened.add(this.name);
      return getFile.call(this);
    };
  });
  // Edited files come from the page, so these are the others.
  const opened = () => checker.evaluate(() => [...globalThis.opened].sort());

  await app.row('Files', 'alone.sqf').click();
  await source(page, 'alone.sqf').fill(r`execVM "\my_mod\gone.sqf";`);
  await expect(problemRows(page)).toHaveText([/gone.sqf/]);
  expect(await opened()).toEqual([]);

  await app.row('Files', 'icons.hpp').click();
  await source(page, 'icons.hpp').fill(r`icon = PATH(gone.paa);`);
  await expect(problemRows(page)).toHaveText([/gone.paa/, /gone.sqf/]);
  expect(await opened()).toEqual(['config.cpp', 'macros.hpp']);
});
