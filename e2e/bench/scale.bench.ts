import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/app';
import { runCli } from '../support/cli';
import { fillWithMaterials, MATERIALS } from './check-data';
import { medianTime, report } from './report';

const FOLDERS = MATERIALS / 5;
const RUNS = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A pack of `size` assets in groups of 100, which share 200 files. */
function fillWithPack(folder, size) {
  const file = (number) => `sounds/take${number % 200}.ogg`;
  const assets = Array.from({ length: size }, (_, number) => [
    `group${Math.floor(number / 100)}.item${number}`,
    { filename: file(number), type: 'audio' },
  ]);
  const sounds = Array.from({ length: 200 }, (_, number) => [file(number), '']);
  return folder.write({
    'big.pack.json': { assets: Object.fromEntries(assets) },
    ...Object.fromEntries(sounds),
  });
}

test('the start screen', async ({ page, app }) => {
  await app.button('Open folder').waitFor();
  await page.waitForLoadState('networkidle');
  const urls = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  let size = 0;
  for (const url of urls.filter((each) => each.endsWith('.js'))) {
    size += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  }
  report('gzipped script', size / 1024, { unit: ' KB', atMost: 200 });
});

test('listing 20,000 files', async ({ page, app, folder }) => {
  fillWithMaterials(folder);
  // Notes when the drop comes, when a row first shows one of the files, and when the last folder has been listed.
  await page.addInitScript((folders) => {
    const listed = new Set();
    const { values } = FileSystemDirectoryHandle.prototype;
    window.times = {};
    const noteListed = (name) => {
      if (name.startsWith('group') && listed.add(name).size === folders)
        window.times.listed ??= performance.now();
    };
    FileSystemDirectoryHandle.prototype.values = async function* () {
      yield* values.call(this);
      noteListed(this.name);
    };
    // A dropped folder is listed through its entries, whose class can be reached only from one of them.
    const watchEntries = (prototype) => {
      const { createReader } = prototype;
      prototype.createReader = function () {
        const reader = createReader.call(this);
        const noting = (done) => (batch) =>
          done(batch, batch.length === 0 && noteListed(this.name));
        return { readEntries: (done, failed) => reader.readEntries(noting(done), failed) };
      };
    };
    const noteDrop = (event) => {
      window.times.dropped = performance.now();
      watchEntries(Object.getPrototypeOf(event.dataTransfer.items[0].webkitGetAsEntry()));
      if (!window.isBare) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      const walk = async (handle) => {
        const below = [];
        for await (const entry of handle.values())
          if (entry.kind === 'directory') below.push(walk(entry));
        await Promise.all(below);
      };
      void event.dataTransfer.items[0].getAsFileSystemHandle().then(walk);
    };
    addEventListener('drop', noteDrop, { capture: true });
    new MutationObserver(() => {
      if (document.querySelector('[role=treeitem][aria-label$=".rvmat"]'))
        window.times.firstRow ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
  }, FOLDERS);

  async function timeListing(isBare) {
    await page.reload();
    await app.button('Open folder').waitFor();
    await page.evaluate((bare) => (window.isBare = bare), isBare);
    await app.drop(folder.root);
    await page.waitForFunction(
      (bare) => window.times.listed && (bare || window.times.firstRow),
      isBare,
      { polling: 500, timeout: 40_000 },
    );
    const { dropped, listed, firstRow } = await page.evaluate(() => window.times);
    return { listed: listed - dropped, firstRow: firstRow - dropped };
  }
  const runs = [];
  for (let run = 0; run < RUNS; run++)
    runs.push({ bare: await timeListing(true), real: await timeListing(false) });
  const [bare, listed, firstRow] = [
    ({ bare }) => bare.listed,
    ({ real }) => real.listed,
    ({ real }) => real.firstRow,
  ].map((read) => median(runs.map(read)));
  report('listing, against a bare walk', listed / bare, {
    atMost: 1.25,
    detail: `${listed.toFixed(0)} and ${bare.toFixed(0)} ms`,
  });
  report('first rows, against the whole listing', firstRow / listed, {
    atMost: 1,
    detail: `${firstRow.toFixed(0)} ms`,
  });
});

test('a pack of 100,000 assets against one of 10,000', async ({ page, app, newFolder }) => {
  async function timesFor(size) {
    const folder = fillWithPack(newFolder(`pack${size}`), size);
    const [open, filter] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      await page.reload();
      await app.button('Open folder').waitFor();
      open.push(
        await medianTime(() => app.open(folder).then(() => app.row('Pack', 'group0').waitFor()), 1),
      );
      const search = page.getByRole('searchbox', { name: /^Filter/ });
      filter.push(
        await medianTime(
          () => search.fill('item9999 ').then(() => app.row('Pack', 'item9999').waitFor()),
          1,
        ),
      );
    }
    await page.reload();
    const check = await medianTime(() => expect(runCli(folder.root, 'check').status).toBe(0));
    return { open: median(open), filter: median(filter), check };
  }
  const [small, large] = [await timesFor(10_000), await timesFor(100_000)];
  for (const step of ['open', 'filter', 'check']) {
    report(step, large[step] / small[step], {
      atMost: 12,
      detail: `${large[step].toFixed(0)} and ${small[step].toFixed(0)} ms`,
    });
  }
});

test('typing and scrolling in a pack of 10,000 assets', async ({ page, app, folder }) => {
  await app.open(fillWithPack(folder, 10_000));
  await app.row('Pack', 'group0').waitFor();
  await page.evaluate(() => {
    window.tasks = [];
    new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  async function reportLongestTask(name, act) {
    await page.waitForTimeout(2000);
    await page.evaluate(() => (window.tasks = []));
    await act();
    await page.waitForTimeout(2000);
    // The browser reports only tasks of 50 ms and more.
    report(`longest task, ${name}`, await page.evaluate(() => Math.max(50, ...window.tasks)), {
      unit: ' ms',
      atMost: 100,
    });
  }
  const type = (text) => page.keyboard.type(text, { delay: 220 });

  await page.getByRole('searchbox', { name: /^Filter/ }).focus();
  await reportLongestTask('typing a filter', () => type('item'));
  await page.getByRole('tree', { name: 'Pack', exact: true }).hover();
  await reportLongestTask('scrolling', async () => {
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 3000);
  });
  await page.getByRole('tree', { name: 'Pack', exact: true }).press('End');
  await page.keyboard.press('ArrowUp');
  await page.getByRole('textbox', { name: 'type', exact: true }).focus();
  await reportLongestTask('typing in the inspector', () => type('_ambient'));
  await page.getByRole('tab', { name: 'JSON' }).click();
  await page.getByText('"group0.item1"').click();
  await reportLongestTask('typing in the JSON', () => type('_renamed'));
});
