import { png, waves } from '../../src/core/testing/images';
import { expect, test } from '../support/app';

const GAME = {
  'game.pack.json': { assets: { 'ui.play': 'play.png', 'ui.stop': 'stop.png', sky: 'sky.png' } },
  'play.png': png(waves(40, 30, true)),
  'stop.png': png(waves(30, 30, true)),
  'sky.png': png(waves(120, 80)),
};

async function openBundle(app) {
  await app.button('Export').click();
  await app.page.getByRole('radio', { name: 'Web bundle' }).press('Space');
  await expect(app.page.getByRole('radio', { name: 'Web bundle' })).toBeFocused();
}

test('the app writes the bundle that the command line would, and keeps its choices', async ({
  app,
  page,
  folder,
  cli,
}) => {
  await app.open(folder.write(GAME), 'Packs');
  await openBundle(app);
  await page.getByRole('textbox', { name: 'Atlas 1' }).fill('ui.**');
  await page.getByRole('textbox', { name: 'Output folder' }).fill('public/assets');
  await expect(page.getByRole('option', { name: /^ui-0\.webp/ })).toContainText('% full');
  await expect(page.getByRole('group', { name: 'Requests' })).toHaveText('Requests43−25%');
  await app.row('Frames', 'ui.stop').click();
  await expect(page.getByRole('img', { name: 'ui-0.webp' }).locator('.chosen')).toHaveText(
    'ui.stop',
  );
  await app.expectAccessible();

  await page.getByRole('radio', { name: 'Lossy WebP' }).click();
  const [source, result] = ['The source', 'The result'].map((name) =>
    page.getByRole('img', { name }),
  );
  const shownBytes = () =>
    result
      .locator('image')
      .evaluate(async (image) => (await (await fetch(image.href.baseVal)).blob()).size);
  await expect(source).toHaveAttribute('viewBox', '0 0 30 30');
  await page.getByRole('slider', { name: 'Quality', exact: true }).fill('20');
  await app.button('Write to public/assets/').and(page.locator(':enabled')).waitFor();
  await page.getByRole('tab', { name: 'Quality' }).click();
  await app.expectAccessible();
  const shown = await shownBytes();
  await app.button('Write to public/assets/').click();
  await app.save();

  expect(folder.json('packwright.json').bundles).toEqual({
    'game.pack.json': { out: 'public/assets', atlas: ['ui.**'], webp: 20, hash: true },
  });
  const { json, stdout } = { ...cli('bundle'), json: cli('bundle', '--json').json };
  expect(stdout).toContain('0 files written, 3 unchanged');
  expect(json.files.find(({ path }) => path.startsWith('ui-0')).bytes).toBe(shown);
});

test('a damaged picture stops the bundle, and a mended one is downloaded', async ({
  app,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ ...GAME, 'sky.png': GAME['sky.png'].subarray(0, 99) }), 'Packs');
  await openBundle(app);
  await expect(app.dialog).toContainText('sky.png: This PNG file cannot be read');
  await expect(app.button('Write to bundle/')).toBeDisabled();

  folder.write(GAME);
  const zip = await app.download(() => app.button('Download as a zip').click());
  const unpacked = newFolder('unpacked').unzip(zip);
  expect(unpacked.files()).toEqual([
    unpacked.json('game.pack.json').assets.sky.path,
    'game.pack.json',
  ]);
});
