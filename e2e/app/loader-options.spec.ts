import { squareGlb } from '../../src/core/testing/models';
import { expect, test } from '../support/app';
import { BLUE, font, GREEN, pixelOf, QUARTERS, RED, wav, WHITE } from '../support/previews';
import { Preview } from '../support/studio';

const FILES = { 'a.png': QUARTERS, 'a.wav': wav(4), 'a.glb': squareGlb('a.png'), 'a.ttf': font() };

const optionsOn = (page) => page.getByRole('region', { name: 'Loader options' });

async function enter(page, name, text) {
  const field = optionsOn(page).getByRole('textbox', { name, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

test('repeat and wrap show on a surface, and are saved as threeagent spells them', async ({
  app,
  page,
  folder,
}) => {
  const tree = (options) =>
    `[["art" {:loader assets/texture-loader} ["a.png" :grass {${options}}]]] ; ground\n`;
  await app.open(folder.write({ 'art/a.png': QUARTERS, 'a.edn': tree('') }), 'Packs');
  await app.row('Pack', 'grass').click();
  const surface = page.getByRole('img', { name: 'a.png on a surface' });
  const topRow = () =>
    Promise.all([1, 3, 5, 7].map((eighth) => pixelOf(surface, eighth / 8, 0.25)));
  await enter(page, 'Repeat X', '2');
  await expect.poll(topRow).toEqual([RED, GREEN, GREEN, GREEN]);
  await new Preview(page).choose('Wrap S', 'repeat');
  await expect.poll(topRow).toEqual([RED, GREEN, RED, GREEN]);
  await new Preview(page).choose('Wrap S', 'mirror');
  await expect.poll(topRow).toEqual([RED, GREEN, GREEN, RED]);
  await app.expectAccessible();
  await app.save();
  expect(folder.text('a.edn')).toBe(
    tree(':repeat {:x 2 :y 1} :wrap-s three/MirroredRepeatWrapping'),
  );
});

test('scale changes a model’s size, and a wrong one is refused', async ({ app, page, folder }) => {
  await app.open(
    folder.write({ ...FILES, 'a.pack.json': { assets: { sign: { filename: 'a.glb' } } } }),
    'Packs',
  );
  await app.row('Pack', 'sign').click();
  await enter(page, 'Scale', '-3');
  await expect(page.getByText('The least is 0.')).toBeVisible();
  await expect(app.button('Save')).toBeDisabled();
  await enter(page, 'Scale', '0,25');
  await expect(page.getByText('0.5 × 0.5 × 0 · grid 0.1')).toBeVisible();
  await app.save();
  expect(folder.json('a.pack.json').assets.sign).toEqual({ filename: 'a.glb', scale: 0.25 });
});

test('a sprite plays its range, at the asset’s volume, and loops', async ({
  app,
  page,
  folder,
}) => {
  await page.evaluate(() => {
    const { connect } = AudioNode.prototype;
    const { start } = AudioBufferSourceNode.prototype;
    AudioNode.prototype.connect = function (next) {
      this.next = next;
      return connect.call(this, next);
    };
    AudioBufferSourceNode.prototype.start = function (when, offset, duration) {
      const loop = this.loop && [this.loopStart, this.loopEnd];
      window.played = { offset, duration, loop, volume: this.next.gain.value };
      return start.call(this, when, offset, duration);
    };
  });
  const played = () => page.evaluate(() => window.played);
  await app.open(
    folder.write({ ...FILES, 'a.pack.json': { assets: { tone: { filename: 'a.wav' } } } }),
    'Packs',
  );
  await app.row('Pack', 'tone').click();
  await expect(page.getByText('0:00.00 / 0:04.00')).toBeVisible();
  const heights = await page
    .getByRole('region', { name: 'Sound' })
    .locator('polygon')
    .first()
    .evaluate(({ points }) => [100, 700].map((at) => points[at].y));
  expect(heights).toEqual([expect.closeTo(0, 1), expect.closeTo(30_000 / 32_768, 1)]);

  await app.button('Add a sprite').click();
  await enter(page, 'Name of sprite1', 'beep');
  await enter(page, 'Start of beep', '2000');
  await enter(page, 'Volume', '0.5');
  await expect(page.locator('polygon[transform="scale(1 0.5)"]')).toBeVisible();
  await app.button('beep').click();
  await expect.poll(played).toEqual({ offset: 2, duration: 0.25, loop: false, volume: 0.5 });
  await optionsOn(page).getByText('Loop').click();
  await page.getByRole('img', { name: 'Loops' }).waitFor();
  await app.button('beep').click();
  await expect.poll(played).toMatchObject({ offset: 2, loop: [2, 2.25] });
  await app.button('Pause').click();
  await app.expectAccessible();
  await app.save();
  expect(folder.json('a.pack.json').assets.tone).toEqual({
    filename: 'a.wav',
    sprite: { beep: [2000, 250] },
    volume: 0.5,
    loop: true,
  });
});

test('Phaser’s sheets, atlases and audio sprites show their parts', async ({
  app,
  page,
  folder,
}) => {
  const files = [
    { type: 'spritesheet', key: 'sheet', url: 'a.png', frameConfig: { frameWidth: 16 } },
    { type: 'atlas', key: 'atlas', textureURL: 'a.png', atlasURL: 'frames.json' },
    { type: 'audioSprite', key: 'sounds', jsonURL: 'ranges.json', audioURL: 'a.wav' },
  ];
  folder.write({
    ...FILES,
    'pack.json': { all: { files } },
    'frames.json': { frames: { corner: { frame: { x: 16, y: 16, w: 8, h: 8 } } } },
    'ranges.json': { spritemap: { hit: { start: 1, end: 2 } } },
  });
  await app.open(folder, 'Packs');
  const colourOf = (name) => pixelOf(page.getByRole('img', { name: `Frame ${name}` }), 0.5, 0.5);
  await app.row('Pack', 'sheet').click();
  await expect(page.getByText('1 of 4 frames')).toBeAttached();
  await enter(page, 'First frame', '2');
  await expect.poll(() => colourOf('0')).toEqual(BLUE);
  await app.row('Pack', 'atlas').click();
  expect(await colourOf('corner')).toEqual(WHITE);
  await app.row('Pack', 'sounds').click();
  await expect(app.button('hit')).toBeEnabled();
});

test('the grid groups thumbnails by type, and draws only those in view', async ({
  app,
  page,
  folder,
}) => {
  const rules = Array.from({ length: 5000 }, (_, at) => [`rule${at}`, at]);
  const assets = {
    ...Object.fromEntries(rules),
    sign: 'a.glb',
    logo: 'a.png',
    tone: 'a.wav',
    title: 'a.ttf',
  };
  await app.open(folder.write({ ...FILES, 'a.pack.json': { assets } }), 'Packs');
  await page.getByRole('tab', { name: 'Grid' }).click();
  const grid = page.getByRole('listbox', { name: 'Assets by type' });
  const tile = (name) => grid.getByRole('option', { name, exact: true });
  await expect(tile('tone, audio').locator('polygon').first()).toBeVisible();
  await tile('tone, audio').click();
  for (const name of ['title, font', 'logo, image', 'sign, model']) {
    await page.keyboard.press('ArrowDown');
    await expect(tile(name)).toHaveAttribute('aria-selected', 'true');
  }
  const [red, green] = await pixelOf(tile('sign, model').locator('canvas'), 0.4, 0.4);
  expect(red).toBeGreaterThan(2 * green);
  await app.expectAccessible();
  await page.keyboard.press('End');
  await expect(page.getByRole('textbox', { name: 'Id', exact: true })).toHaveValue('rule4999');
  await expect(tile('rule4999, values')).toBeInViewport();
  expect(await grid.getByRole('option').count()).toBeLessThan(80);
});
