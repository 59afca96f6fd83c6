import { expect, test } from '../support/app';
import { Keyboard } from '../support/keyboard';
import { png, wav } from '../support/web-game';

const PACK = {
  level1: {
    path: 'assets/',
    files: [
      { type: 'image', key: 'logo', url: 'logo.png' },
      { type: 'spritesheet', key: 'walk', url: 'walk.png', frameConfig: { frameWidth: 16 } },
      { type: 'audio', key: 'hit', url: 'hit.wav' },
    ],
  },
};

test('a Phaser developer mends, extends and ships a pack by keyboard', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  const keyboard = new Keyboard(page);
  const tree = page.getByRole('tree', { name: 'Pack', exact: true });
  folder.write({
    'package.json': { name: 'game', dependencies: { phaser: '4' } },
    'public/assets/pack.json': PACK,
    'public/assets/logo.png': png(10),
    'public/assets/walk.png': png(32),
    'public/assets/coin.png': png(8),
    'public/assets/draft.png': png(8),
    'public/assets/sfx/hit.wav': wav(),
  });
  await app.open(folder);
  await expect(app.row('Pack', 'hit')).toContainText('Did you mean public/assets/sfx/hit.wav?');

  await page.keyboard.press('Alt+p');
  await keyboard.activate(page.getByRole('button', { name: /^Fix all/ }));
  await keyboard.activate(app.button('Fix'));
  await expect(app.row('Pack', 'hit')).not.toContainText('does not exist');

  await keyboard.reach(tree);
  await page.keyboard.type('walk');
  await keyboard.fill(page.getByRole('textbox', { name: 'Id', exact: true }), 'run');
  await page.keyboard.press('Enter');
  await app.row('Pack', 'run').waitFor();
  await app.expectAccessibleInBothThemes();

  await keyboard.run('Add files');
  await expect(page.getByRole('searchbox', { name: 'Find a file or folder' })).toBeFocused();
  await page.keyboard.type('coin\n\n');
  await app.row('Pack', 'coin').waitFor();

  await page.keyboard.press('Control+s');
  await expect
    .poll(() =>
      folder.json('public/assets/pack.json').level1.files.map(({ key, url }) => `${key} ${url}`),
    )
    .toEqual(['logo logo.png', 'run walk.png', 'hit sfx/hit.wav', 'coin coin.png']);

  await page.keyboard.press('Control+e');
  await app.row('Files to export', 'public/assets/coin.png').waitFor();
  await app.expectAccessibleInBothThemes();
  const zip = await app.download(() => keyboard.activate(app.button('Export pack.zip')));
  expect(newFolder('shipped').unzip(zip).files()).toEqual(
    ['coin.png', 'logo.png', 'pack.json', 'sfx/hit.wav', 'walk.png'].map(
      (name) => `public/assets/${name}`,
    ),
  );
});
