import { expect, test } from '../support/app';
import { runCli } from '../support/cli';
import { Keyboard } from '../support/keyboard';
import { png, wav } from '../support/web-game';

const numbered = (amount, pathOf, content) =>
  Array.from({ length: amount }, (_, at) => [pathOf(String(at + 1).padStart(2, '0')), content(at)]);

const LOOSE_FILES = Object.fromEntries([
  ...numbered(
    20,
    (number) => `art/button${number}.png`,
    (at) => png(8 + at),
  ),
  ...numbered(
    40,
    (number) => `art/tile${number}.png`,
    () => png(16),
  ),
  ...numbered(25, (number) => `sounds/step${number}.wav`, wav),
  ...numbered(
    10,
    (number) => `menu/icon${number}.png`,
    () => png(8),
  ),
  ['art/logo.png', png(32)],
  ['winter/logo.png', png(33)],
  [
    'models/axe.gltf',
    { asset: { version: '2.0' }, buffers: [{ uri: 'axe.bin' }], images: [{ uri: 'axe.png' }] },
  ],
  ['models/axe.bin', 'mesh'],
  ['models/axe.png', png(4)],
]);

test('a base pack and two levels are made from 100 loose files, by keyboard alone', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const { keyboard: keys } = page;
  const keyboard = new Keyboard(page);
  const tree = page.getByRole('tree', { name: 'Pack', exact: true });
  const current = tree.locator('[data-current]');
  /** Types into the dialog that has just opened. */
  const type = async (text) => {
    await expect(app.dialog.locator('input:focus')).toBeVisible();
    await keys.type(text);
  };
  const expectResult = async (name) => {
    await expect(current).toHaveAttribute('aria-label', name);
    await expect(tree).toBeFocused();
  };
  const expectNewPack = async (name) => {
    await page.getByRole('heading', { name, exact: true }).waitFor();
    await expect(tree).toBeFocused();
  };
  const addFolders = async (...names) => {
    await keys.press('Alt+a');
    for (const name of names) {
      await type(`${name}\n`);
      await keys.press('Control+a');
    }
  };
  const newLevel = async (name) => {
    await keyboard.activate(page.getByRole('tree', { name: 'Packs' }), 'Home');
    await page.getByRole('heading', { name: 'base.pack.json', exact: true }).waitFor();
    await keyboard.run('New pack that includes this');
    await type(`${name}\n`);
    await expectNewPack(`${name}.pack.json`);
  };
  expect(Object.keys(LOOSE_FILES)).toHaveLength(100);
  await app.open(folder.write(LOOSE_FILES));

  await keyboard.run('Pack from a folder');
  await type('men\n');
  await expectNewPack('menu.pack.json');
  await keyboard.run('New pack');
  await type('base\n');
  await expectNewPack('base.pack.json');

  await addFolders('sounds', 'models', 'art');
  await expect(app.dialog.getByRole('status')).toHaveText('87 entries for 89 files.');
  await app.expectAccessibleInBothThemes();
  await keys.press('Enter');
  await expectResult('step25');

  await keys.type('button01');
  for (let row = 1; row < 20; row++) await keys.press('Shift+ArrowDown');
  await keys.press('Control+g');
  await type('ui\n');
  await expectResult('ui');
  await page.getByRole('region', { name: '20 assets selected' }).waitFor();
  await keyboard.run('Set a field');
  await type('preload\ntrue\n');
  await expect(page.getByRole('checkbox', { name: 'preload' })).toBeChecked();
  await expectResult('ui');
  await app.expectAccessibleInBothThemes();

  await newLevel('level2');
  await newLevel('level1');
  await expect(app.row('Packs', 'level1.pack.json')).toHaveAttribute('aria-level', '2');
  await addFolders('winter/logo');
  await keyboard.fill(page.getByRole('textbox', { name: 'Id prefix' }), 'art.');
  await keyboard.activate(app.dialog.getByRole('radio', { name: 'Path' }), 'ArrowRight');
  await keys.press('Space');
  await app.row('New ids', 'art.logo_png').waitFor();
  await keyboard.activate(page.getByRole('checkbox', { name: 'Override inherited ids' }), 'Space');
  await keyboard.activate(app.dialog.getByRole('button', { name: 'Add', exact: true }));
  await expectResult('logo');
  await expect(current).toContainText('overrides base.pack.json');

  await keyboard.run('Nest a pack');
  await type('menu\n');
  await expectResult('menu');

  await keyboard.activate(page.getByRole('tree', { name: 'Packs' }), 'Home');
  await page.getByRole('heading', { name: 'base.pack.json', exact: true }).waitFor();
  await keyboard.reach(tree);
  await keys.type('logo');
  await expect(page.getByRole('region', { name: 'Overridden in' })).toContainText(
    'level1.pack.json',
  );
  await keys.press('F2');
  await keys.type('title\n');
  await expectResult('title');

  await keyboard.activate(page.getByRole('tree', { name: 'Packs' }), 'ArrowDown');
  await keyboard.run('Export…');
  const zip = await app.download(() => keyboard.activate(app.button('Export level1.zip')));
  const shipped = newFolder('shipped').unzip(zip);
  expect(shipped.files()).toEqual(
    [
      ...Object.keys(LOOSE_FILES).filter((path) => path !== 'art/logo.png'),
      'base.pack.json',
      'level1.pack.json',
      'menu/menu.pack.json',
    ].sort(),
  );
  const { assets, problems } = runCli(shipped.root, 'resolve', 'level1.pack.json', '--json').json;
  expect(problems).toEqual([]);
  expect(Object.keys(assets)).toHaveLength(97);
  expect(assets.title.files).toEqual(['winter/logo.png']);
  expect(assets['menu.icon10'].files).toEqual(['menu/icon10.png']);
  expect(Object.keys(assets).filter((id) => assets[id].value.preload)).toEqual(
    numbered(
      20,
      (number) => `art.ui.button${number}`,
      () => '',
    ).map(([id]) => id),
  );
});

test('many assets are edited and renamed at once, each in one undo, and old ids in code are listed', async ({
  app,
  page,
  folder,
}) => {
  const assets = {
    'sfx.hit': { filename: 'a.wav', volume: 0.5, tag: 'x' },
    'sfx.jump': 'b.wav',
    'sfx.win': { filename: 'c.wav', tag: 'y' },
    lives: 3,
  };
  const pack = { assets, dependencies: { lives: ['sfx.win'] } };
  await app.open(
    folder.write({
      'game.pack.json': pack,
      'a.wav': wav(),
      'b.wav': 'tiny',
      'c.wav': '',
      'main.js': "\nplay('sfx.hit');",
    }),
    'Packs',
  );
  await app.row('Pack', 'sfx').click();
  const volume = page.getByRole('textbox', { name: 'Volume' });
  await expect(volume).toHaveAttribute('placeholder', '— mixed —');
  await volume.fill('0,8');
  await volume.press('Enter');
  const tag = page.getByRole('textbox', { name: 'tag', exact: true });
  await tag.fill('{speed: 4}');
  await tag.press('Enter');
  await page.getByText('To store it as text').waitFor();
  await expect(tag).toHaveValue('{speed: 4}');
  await tag.press('Escape');

  await app.button('Rename all…').click();
  await page.getByRole('textbox', { name: 'Replace with' }).fill('lives');
  await page.getByRole('textbox', { name: 'Find' }).fill('sfx.hit');
  await expect(app.row('New ids', 'lives')).toContainText('Another asset has this id');
  await page.getByRole('textbox', { name: 'Find' }).fill('sfx');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('group', { name: 'Old ids in source code' })).toContainText(
    'main.js:2:7"sfx.hit" is now "lives.hit".',
  );
  await app.button('Undo: Rename 3 assets').click();
  await app.button('Undo: Edit 3 assets').waitFor();
  await expect(page.getByRole('group', { name: 'Old ids in source code' })).toBeHidden();

  await app.button('Sort by size').click();
  await app.button('Sort by size').click();
  await expect(app.row('Pack', 'hit')).toHaveAttribute('aria-posinset', '3');
  await expect(app.row('Pack', 'jump')).toContainText('4 B');

  await app.row('Pack', 'win').click();
  await page.keyboard.press('Delete');
  await expect(app.dialog).toContainText('That takes a dependency from lives.');
  await app.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(app.row('Pack', 'jump')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('F2');
  await page.keyboard.type('lives\n');
  await expect(page.getByRole('textbox', { name: 'New name' })).toHaveValue('lives');
  await page.keyboard.press('Escape');
  await app.save();
  expect(folder.json('game.pack.json')).toEqual({
    assets: {
      'sfx.hit': { ...assets['sfx.hit'], volume: 0.8 },
      'sfx.jump': { filename: 'b.wav', volume: 0.8 },
      lives: 3,
    },
    dependencies: {},
  });
});

test('a picture in a Phaser pack becomes a sprite sheet, with its frames set on the picture', async ({
  app,
  page,
  folder,
}) => {
  const files = [{ type: 'image', key: 'walk', url: 'walk.png' }];
  await app.open(folder.write({ 'pack.json': { main: { files } }, 'walk.png': png(64) }), 'Packs');
  await app.row('Pack', 'walk').click();
  await page.getByRole('button', { name: 'image Type' }).click();
  await page.getByRole('option', { name: 'spritesheet' }).click();
  await app.button('Set the frames on the picture…').click();
  await app.dialog.locator('canvas').waitFor();
  const { width, height } = await app.dialog.locator('canvas').boundingBox();
  await app.dialog.locator('.frame-sizer').click({ position: { x: width / 4 + 3, y: height - 3 } });
  await expect(page.getByRole('textbox', { name: 'Columns' })).toHaveValue('4');
  await app.button('Set').click();
  await expect(page.getByRole('textbox', { name: 'Frame width' })).toHaveValue('16');
  await app.save();
  expect(folder.json('pack.json').main.files).toMatchObject([
    { type: 'spritesheet', url: 'walk.png', frameConfig: { frameWidth: 16 } },
  ]);
});
