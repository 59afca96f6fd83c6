import { expect, test } from '../support/app';
import { runCli } from '../support/cli';
import { watchTasks } from './long-tasks';
import { fillWithPack } from './pack-data';
import { medianTime, report } from './report';

const ASSETS = 10_000;
const DIALECTS = ['phaser', 'pixi', 'dart', 'threeagent', 'crystal', 'j3map', 'fast-assets'];

const treeOf = (page) => page.getByRole('tree', { name: 'Pack', exact: true });

/** In bursts of three keys, with pauses in which the pack is read again. */
async function type(page, text) {
  for (const burst of text.match(/[^]{1,3}/g)) {
    await page.keyboard.type(burst, { delay: 220 });
    await page.waitForTimeout(1000);
  }
}

async function filterAndScroll(page, measure) {
  await page.getByRole('searchbox', { name: /^Filter/ }).focus();
  await measure('typing a filter', () => type(page, 'item'));
  await treeOf(page).hover();
  await measure('scrolling', async () => {
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 3000);
  });
  await treeOf(page).press('End');
  await page.keyboard.press('ArrowUp');
}

test('a Packfile of 10,000 assets', async ({ page, app, folder }) => {
  await app.open(fillWithPack(folder, ASSETS));
  await treeOf(page).waitFor();
  const measure = await watchTasks(page);
  await filterAndScroll(page, measure);
  await page.getByRole('textbox', { name: 'type', exact: true }).focus();
  await measure('typing in the inspector', () => type(page, '_ambient'));
  await page.getByRole('tab', { name: 'JSON' }).click();
  await page.getByText('"group0.item1"').click();
  await measure('typing in the text', () => type(page, '_renamed'));
  await page.keyboard.press('Home');
  await measure('typing a new entry, which does not parse', () => type(page, '"new": 1,'));
});

test('setting a field on 10,000 selected assets', async ({ page, app, folder }) => {
  await app.open(fillWithPack(folder, ASSETS), 'Packs');
  await treeOf(page).press('Control+a');
  await page.getByRole('region', { name: '10,000 assets selected' }).waitFor();
  const times = [];
  for (const key of ['a', 'b', 'c', 'd', 'e']) {
    await app.button('Add a field').click();
    await page.getByRole('textbox', { name: 'Key' }).fill(key);
    await page.getByRole('textbox', { name: 'Value' }).fill('true');
    await page.waitForTimeout(2000);
    const shown = page.getByRole('checkbox', { name: key, exact: true });
    times.push(
      await medianTime(
        () => page.keyboard.press('Enter').then(() => shown.waitFor({ state: 'attached' })),
        1,
      ),
    );
  }
  report('from Enter until the inspector shows it, median', times.sort((a, b) => a - b)[2], {
    unit: ' ms',
    atMost: 1000,
  });
});

for (const groupSize of [100, Infinity]) {
  test(`100,000 assets in groups of ${groupSize}`, async ({ page, app, folder }) => {
    await app.open(fillWithPack(folder, 100_000, groupSize), 'Packs');
    await expect(app.row('Pack', 'Assets')).toContainText(/\d KB/, { timeout: 60_000 });
    const measure = await watchTasks(page);
    await page.getByRole('searchbox', { name: /^Filter/ }).fill('item');
    await app.row('Pack', 'item0').waitFor();
    await treeOf(page).hover();
    await measure('scrolling', async () => {
      for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 30_000);
    });
    for (const column of ['name', 'name', 'type', 'size', 'problems'])
      await measure(`sorting by ${column}`, () => app.button(`Sort by ${column}`).click());
  });
}

for (const dialect of DIALECTS) {
  test(`10,000 assets as ${dialect}`, async ({ page, app, folder }) => {
    for (let number = 0; number < ASSETS; number++)
      folder.write({ [`group${Math.floor(number / 100)}/item${number}.ogg`]: '' });
    expect(runCli(folder.root, 'pack', '.', '--as', dialect).status).toBe(0);
    await app.open(folder);
    await treeOf(page).waitFor();
    const measure = await watchTasks(page);
    await filterAndScroll(page, measure);
    await measure('renaming', async () => {
      await page.keyboard.press('F2');
      await page.keyboard.press('End');
      await type(page, 'new\n');
    });
    await page.getByRole('tab', { name: /^(JSON|Text)$/ }).click();
    await page.locator('.cm-line', { hasText: 'item1.ogg' }).getByText('item1.ogg').click();
    await measure('typing in the text', () => type(page, '_renamed'));
  });
}
