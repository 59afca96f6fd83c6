import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/app';
import { runCli } from '../support/cli';
import { stubPickers } from '../support/pickers';
import { fillWithMaterials, MATERIALS } from './check-data';
import { fillWithPack } from './pack-data';
import { medianTime, report } from './report';

const FOLDERS = MATERIALS / 5;
const RUNS = 5;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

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
  report('gzipped script', size / 1024, { unit: ' KB', atMost: 130 });
});

test('listing 20,000 files', async ({ page, app, folder }) => {
  fillWithMaterials(folder);
  // Notes when the folder is dropped or chosen, when the first row shows, and when the last folder has been listed.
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
      window.times.start = performance.now();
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
      if (document.querySelector('[role=treeitem]')) window.times.firstRow ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
  }, FOLDERS);

  const starts = {
    bare: () => page.evaluate(() => (window.isBare = true)).then(() => app.drop(folder.root)),
    dropped: () => app.drop(folder.root),
    async picked() {
      await stubPickers(app, folder);
      await page.evaluate(() => {
        const answer = window.showDirectoryPicker;
        // A person takes at least a second to choose.
        window.showDirectoryPicker = async () => {
          await new Promise((resolve) => setTimeout(resolve, 1000));
          window.times.start = performance.now();
          return answer();
        };
      });
      await app.button('Open folder').click();
    },
  };
  const runs = { bare: [], dropped: [], picked: [] };
  for (let run = 0; run < RUNS; run++) {
    for (const [way, start] of Object.entries(starts)) {
      await page.reload();
      await app.button('Open folder').waitFor();
      await start();
      await page.waitForFunction(
        () => window.times.listed && (window.isBare || window.times.firstRow),
        undefined,
        { polling: 500, timeout: 40_000 },
      );
      runs[way].push(await page.evaluate(() => window.times));
    }
  }
  const timeOf = (way, event) => median(runs[way].map((times) => times[event] - times.start));
  const bare = timeOf('bare', 'listed');
  for (const way of ['dropped', 'picked']) {
    const [listed, firstRow] = [timeOf(way, 'listed'), timeOf(way, 'firstRow')];
    report(`listing a ${way} folder, against a bare walk`, listed / bare, {
      atMost: 1.25,
      detail: `${listed.toFixed(0)} and ${bare.toFixed(0)} ms`,
    });
    report('its first rows, against the whole listing', firstRow / listed, {
      atMost: 1,
      detail: `${firstRow.toFixed(0)} ms`,
    });
  }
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
