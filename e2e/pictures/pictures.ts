// Photographs the demo for the start screen, the README and the manual: `npm run pictures`.
import { writeFileSync } from 'node:fs';
import { expect, test } from '../support/app';

const SIZE = { width: 1280, height: 720 };
const QUALITY = 80;
const STILL_MS = 1500;

/** Waits until the screen has stopped changing, and writes it to each path as WebP. */
async function photograph(page, ...paths) {
  await page.mouse.move(0, SIZE.height / 2 + 200);
  await page.evaluate(() => document.activeElement.blur());
  await expect(page.getByRole('button', { name: /^Problems \d/ })).toBeVisible();
  await expect(page.locator('.loading, .notice')).toHaveCount(0);
  const devtools = await page.context().newCDPSession(page);
  const capture = async () =>
    (await devtools.send('Page.captureScreenshot', { format: 'webp', quality: QUALITY })).data;
  let [last, latest] = ['', await capture()];
  while (latest !== last) {
    await page.waitForTimeout(STILL_MS);
    [last, latest] = [latest, await capture()];
  }
  for (const path of paths) writeFileSync(path, latest, 'base64');
}

test.beforeEach(async ({ app, page }) => {
  await page.setViewportSize(SIZE);
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' });
  await app.openDemo();
});

test('the Overview', async ({ page }) => {
  await page.locator('.treemap canvas').first().waitFor();
  await photograph(page, 'docs/images/overview.webp');
});

test('the studio', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.palette('data/crate.rvmat');
  await page.getByRole('region', { name: '3D preview' }).locator('canvas').first().waitFor();
  await photograph(page, 'docs/images/studio.webp', 'src/app/shell/start/picture.webp');
});

test('texture sets', async ({ app, page }) => {
  await app.go('Materials');
  await page.getByRole('region', { name: '3D preview' }).locator('canvas').first().waitFor();
  await photograph(page, 'docs/images/artist-sets.webp');
});

test('a comparison', async ({ app, page }) => {
  await app.go('Textures');
  await app.palette('data/Tiles_BaseColor.png');
  await page.getByText('Compare', { exact: true }).click();
  await page.getByText(/\d dB/).waitFor();
  await photograph(page, 'docs/images/artist-compare.webp');
});

test('a pack', async ({ app, page }) => {
  await app.palette('game.pack.json');
  await app.row('Pack', 'drum').click();
  await page.getByRole('complementary').locator('canvas').first().waitFor();
  await photograph(page, 'docs/images/packs.webp');
});

test('the graph', async ({ app, page }) => {
  await app.palette('models/crate.p3d');
  await app.palette('Show this file’s graph');
  await page.locator('.neighbour').first().waitFor();
  await photograph(page, 'docs/images/graph.webp');
});

test('problems, under a folder', async ({ app, page }) => {
  await app.go('Files');
  await app.row('Files', 'data').click();
  for (const name of ['crate_nohq.paa', 'crate_smdi.paa', 'steel_as.paa']) {
    await page.getByRole('option', { name }).click();
    await page.keyboard.press('Delete');
    await app.button('Delete').click();
    await page.getByRole('option', { name }).waitFor({ state: 'detached' });
  }
  await app.button('Problems 3').click();
  await photograph(page, 'docs/images/problems.webp');
});
