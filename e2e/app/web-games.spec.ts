import { expect, test } from '../support/app';
import { addFile } from '../support/packs';
import { atlas, png } from '../support/web-game';

const image = (key) => ({ type: 'image', key, url: `img/${key}.png` });
const PACK = { main: { files: [image('a'), image('b')] } };
const picturesIn = (folder) => ({ [`${folder}/a.png`]: png(4), [`${folder}/b.png`]: png(4) });

test('a sheet that is added to a Phaser pack is one atlas with its picture', async ({
  app,
  folder,
}) => {
  const sheet = { 'img/hero.json': atlas('hero.png'), 'img/hero.png': png(8) };
  await app.open(folder.write({ 'p.json': PACK, ...picturesIn('img'), ...sheet }), 'Packs');
  await addFile(app, 'img/hero.json', 'hero');
  await app.row('Pack', 'hero').waitFor();
  await app.save();
  expect(folder.json('p.json').main.files.slice(2)).toEqual([
    { type: 'atlas', key: 'hero', textureURL: 'img/hero.png', atlasURL: 'img/hero.json' },
  ]);
});

test('URLs that fit another folder are one row, whose fix sets the web root', async ({
  app,
  page,
  folder,
}) => {
  await app.open(folder.write({ 'p.json': PACK, ...picturesIn('build/img') }));
  await app.button('Problems 1').waitFor();
  await app.button('Choose a fix…').first().click();
  await page.getByRole('menuitem', { name: 'Make build the web root' }).click();
  await expect(app.button('Problems 0')).toBeVisible();
  await app.save();
  expect(folder.json('packwright.json').webRoots).toEqual({ 'p.json': 'build' });
  expect(folder.json('p.json')).toEqual(PACK);
});

test('an inferred web root is declared in one click', async ({ app, folder }) => {
  await app.open(folder.write({ 'www/data/p.json': PACK, ...picturesIn('www/img') }));
  await app.palette('Show problems');
  await app.button('Roots').click();
  await app.button('Declare www/data/p.json').click();
  await expect(app.dialog).toContainText('set in packwright.json');
  await app.button('Close').click();
  await app.save();
  expect(folder.json('packwright.json').webRoots).toEqual({ 'www/data/p.json': 'www' });
});

test('a sheet in XML is drawn', async ({ app, page, folder }) => {
  const xml =
    '<TextureAtlas imagePath="s.png"><SubTexture name="scout" x="0" y="0" width="4" height="8"/></TextureAtlas>';
  await app.open(folder.write({ 's.xml': xml, 's.png': png(8) }), 'Files');
  await app.row('Files', 's.xml').click();
  await expect(page.getByRole('img', { name: 'The sheet, 8 × 8' })).toBeVisible();
});
