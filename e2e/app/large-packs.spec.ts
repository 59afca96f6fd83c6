import { expect, test } from '../support/app';

const JSON_WORKER = /json-worker/;
const ASSETS = Array.from(
  { length: 6000 },
  (_, number) => `    "g${Math.floor(number / 100)}.größe${number}": { "filename": "take.ogg" }`,
);
const PACK = `{\n  "assets": {\n    "first": 1,\n${ASSETS.join(',\n')}\n  }\n}\n`;

async function breakMendAndRename({ app, page, folder }) {
  await app.open(folder.write({ 'big.pack.json': PACK, 'take.ogg': '' }));
  await expect(app.row('Pack', 'Assets')).toContainText('6,001');
  await page.getByRole('tab', { name: 'JSON' }).click();
  await page.getByText('"first"').click();
  await page.keyboard.press('End');
  await page.keyboard.type(' "second": 2');
  await page.getByRole('tab', { name: 'Tree' }).click();
  await expect(page.getByRole('alert')).toContainText('Line 4: A comma is missing');

  await app.button(/^Undo/).click();
  await expect(page.getByRole('alert')).toBeHidden();
  await page.getByRole('searchbox', { name: /^Filter/ }).fill('größe5999');
  await app.row('Pack', 'größe5999').click();
  await page.keyboard.press('F2');
  await page.keyboard.type('last\n');
  await app.save();
  expect(folder.text('big.pack.json')).toBe(PACK.replace('g59.größe5999', 'last'));
}

test('a long pack is scanned in a worker, and edits like a short one', async ({
  app,
  page,
  folder,
}) => {
  await breakMendAndRename({ app, page, folder });
  expect(page.workers().filter((worker) => JSON_WORKER.test(worker.url()))).toHaveLength(1);
});

test('the page scans it when the worker cannot be loaded', async ({ app, page, folder }) => {
  let refused = 0;
  await page.route(JSON_WORKER, (route) => route.abort().then(() => refused++));
  await breakMendAndRename({ app, page, folder });
  expect(refused).toBeGreaterThan(0);
});
