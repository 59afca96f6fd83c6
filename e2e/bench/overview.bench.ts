import { linkSync } from 'node:fs';
import { waves } from '../../src/core/testing/images';
import { encodeTexture } from '../../src/core/textures/encode-texture';
import { expect, test } from '../support/app';
import { fillWithMaterials } from './check-data';
import { watchTasks } from './long-tasks';
import { report } from './report';

const RUNS = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Notes when the folder is dropped, when its last listing ends, and when each content is drawn. */
function noteTimes() {
  const times = (window.times = {});
  addEventListener(
    'drop',
    (event) => {
      times.start = performance.now();
      const entry = event.dataTransfer.items[0].webkitGetAsEntry();
      const reader = Object.getPrototypeOf(entry.createReader());
      const { readEntries } = reader;
      reader.readEntries = function (done, failed) {
        const noting = (batch) => done(batch, (times.listed = performance.now()));
        readEntries.call(this, noting, failed);
      };
    },
    { capture: true },
  );
  const note = (name) => requestAnimationFrame(() => (times[name] ??= performance.now()));
  new MutationObserver(() => {
    if (document.querySelector('.overview header')?.textContent.includes('20,001 files'))
      note('outline');
    if (document.querySelector('.treemap .cell')) note('map');
  }).observe(document, { childList: true, characterData: true, subtree: true });
}

test('the Overview of 20,000 files', async ({ page, app, folder }) => {
  fillWithMaterials(folder.write({ 'config.cpp': 'class CfgPatches {};' }));
  await page.addInitScript(noteTimes);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    await page.reload();
    await app.open(folder);
    await page.waitForFunction(() => window.times.map, undefined, { polling: 500, timeout: 0 });
    runs.push(await page.evaluate(() => window.times));
  }
  const between = (from, to) => median(runs.map((times) => times[to] - times[from]));
  report('first content, after the listing', between('listed', 'outline'), {
    unit: ' ms',
    atMost: 1000,
    detail: `the listing took ${between('start', 'listed').toFixed(0)} ms`,
  });
  report('the treemap, after the listing', between('listed', 'map') / 1000, { unit: ' s' });

  await expect(app.button(/ unused$/)).toBeVisible({ timeout: 600_000 });
  const measure = await watchTasks(page);
  const map = page.locator('.treemap');
  const { x, y, width, height } = await map.boundingBox();
  await measure('pointing at the treemap', () =>
    page.mouse.move(x + width - 5, y + height - 5, { steps: 60 }),
  );
  await map.focus();
  await measure('going into folders and out', async () => {
    for (const key of ['Enter', 'ArrowRight', 'Enter', 'Backspace', 'Backspace'])
      await page.keyboard.press(key, { delay: 500 });
  });
  await measure('showing one type, then all', async () => {
    const images = page.locator('.size-legend [data-category=images]');
    for (let turn = 0; turn < 2; turn++) await images.click({ delay: 500 });
  });
});

test('the grid of a folder of 5,000 textures', async ({ page, app, folder }) => {
  folder.write({ 'data/0_co.paa': encodeTexture(waves(1024), 'a_co.paa').bytes });
  for (let n = 1; n < 5000; n++)
    linkSync(folder.path('data/0_co.paa'), folder.path(`data/${n}_co.paa`));
  await app.open(folder, 'Files');
  await expect(app.button(/^Problems \d/)).toBeVisible();
  const measure = await watchTasks(page);
  const grid = page.locator('.tile-grid');
  await measure('opening the folder', () => grid.locator('.tile').dblclick());
  await measure('scrolling', async () => {
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 1000);
  });
  await measure('moving by keyboard', async () => {
    for (const key of ['Home', 'PageDown', 'PageDown', 'ArrowDown', 'ArrowRight', 'End'])
      await page.keyboard.press(key, { delay: 300 });
  });
});
