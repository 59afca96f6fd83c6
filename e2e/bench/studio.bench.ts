import { expect, test } from '../support/app';
import { Preview, superText, texture } from '../support/studio';
import { report } from './report';
import { meter, readMeter } from './studio-meter';

const MATERIALS = 100;
const WARM_UP = 10;
const SIDE = 512;
const SUFFIXES = ['co', 'nohq', 'as', 'smdi'];
const MB = 1024 * 1024;
/** Longer than the app keeps anything that is no longer on screen. */
const CACHE_LIFE_MS = 35_000;

const nameOf = (index) => `m${String(index).padStart(3, '0')}`;

async function openMaterials({ app, page, newFolder }, amount) {
  const folder = newFolder('mod').write({ $PBOPREFIX$: 'mod' });
  for (const suffix of SUFFIXES) {
    const bytes = texture(`a_${suffix}.paa`, (u, v) => [100 + u * 50, 100 + v * 50, 230], SIDE);
    for (let at = 0; at < amount; at++) folder.write({ [`${nameOf(at)}_${suffix}.paa`]: bytes });
  }
  for (let at = 0; at < amount; at++) {
    const map = (suffix) => `mod\\${nameOf(at)}_${suffix}.paa`;
    const text = superText({ 1: map('nohq'), 4: map('as'), 5: map('smdi') }, 0.5);
    folder.write({ [`${nameOf(at)}.rvmat`]: text });
  }
  await page.evaluate(meter);
  await app.open(folder, 'Files');
  const preview = new Preview(page);
  return async (index) => {
    await app.palette(`${nameOf(index)}.rvmat`);
    await expect(preview.panel).toContainText(`${nameOf(index)}_co.paa`);
    await preview.settle();
    return preview;
  };
}

test('dragging a slider', async ({ app, page, newFolder }) => {
  const show = await openMaterials({ app, page, newFolder }, 1);
  const preview = await show(0);
  const before = await readMeter(page);
  const { x, y } = await page.getByRole('slider', { name: 'Specular power' }).boundingBox();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 100, y, { steps: 50 });
  await page.mouse.up();
  await preview.settle();
  const after = await readMeter(page);

  const detail = (key) => `${before[key]} before the drag`;
  report('Frames drawn in 50 steps', after.draws - before.draws, { unit: '', atLeast: 1 });
  for (const [name, key] of [
    ['Texture bytes read', 'textureBytes'],
    ['Textures uploaded', 'uploads'],
    ['Shaders compiled', 'programs'],
  ]) {
    report(name, after[key] - before[key], { unit: '', atMost: 0, detail: detail(key) });
  }
});

test(`opening ${MATERIALS} materials in turn`, async ({ app, page, newFolder }) => {
  const show = await openMaterials({ app, page, newFolder }, MATERIALS);
  const devtools = await page.context().newCDPSession(page);
  const heap = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };
  const measureAfter = async (from, to) => {
    for (let at = from; at < to; at++) await show(at);
    const [atOnce, gpu] = [await heap(), await readMeter(page)];
    await page.waitForTimeout(CACHE_LIFE_MS);
    return { ...gpu, atOnce, atRest: await heap() };
  };
  const early = await measureAfter(0, WARM_UP);
  const late = await measureAfter(WARM_UP, MATERIALS);

  const sizes = (key) =>
    `${(early[key] / MB).toFixed(1)} MB, then ${(late[key] / MB).toFixed(1)} MB`;
  const growth = (name, key, atMost) =>
    report(`${name}, ${MATERIALS} against ${WARM_UP}`, late[key] / early[key], {
      atMost,
      detail: sizes(key),
    });
  growth('GPU memory', 'gpuBytes', 1);
  growth('Heap at once', 'atOnce');
  growth('Heap at rest', 'atRest', 1.15);
  report('WebGL contexts', late.contexts, {
    unit: '',
    atMost: 1,
    detail: `${late.uploads} uploads`,
  });
});

test('opening the demo', async ({ app, page }) => {
  await app.button('Try the demo').waitFor();
  await page.evaluate(() => {
    globalThis.longestTask = 0;
    new PerformanceObserver((list) => {
      globalThis.longestTask = Math.max(
        globalThis.longestTask,
        ...list.getEntries().map((task) => task.duration),
      );
    }).observe({ type: 'longtask' });
  });
  const start = performance.now();
  await app.openDemo();
  const longest = await page.evaluate(() => globalThis.longestTask);
  report('Demo opened in', (performance.now() - start) / 1000, {
    unit: ' s',
    detail: `longest task ${longest} ms`,
  });
});
