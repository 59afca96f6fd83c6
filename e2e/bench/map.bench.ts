import { waves, png } from '../../src/core/testing/images';
import { test } from '../support/app';
import { report } from './report';

const SIDE = 2000;

function hugeMap() {
  const size = { width: SIDE, height: SIDE };
  const tile = { tilewidth: 32, tileheight: 32 };
  const layers = [1, 2, 3].map((every) => ({
    ...{ type: 'tilelayer', ...size },
    data: Array.from({ length: SIDE * SIDE }, (_, at) => (at % every ? 0 : 1 + ((at >> 4) % 64))),
  }));
  const tilesets = [{ firstgid: 1, image: 'tiles.png', ...tile }];
  return JSON.stringify({ orientation: 'orthogonal', ...size, ...tile, tilesets, layers });
}

test('a map of 12 million cells', async ({ app, page, folder }) => {
  const text = hugeMap();
  await app.open(folder.write({ 'a.tmj': text, 'tiles.png': png(waves(256)) }), 'Files');
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  /** The wall time of the work and the page's processor time during it, in milliseconds. */
  async function timed(work) {
    const threadMs = async () => {
      const { metrics } = await devtools.send('Performance.getMetrics');
      return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
    };
    const [start, before] = [performance.now(), await threadMs()];
    await work();
    return { wall: performance.now() - start, thread: (await threadMs()) - before };
  }
  const painted = () => page.locator('canvas[aria-busy=false]').waitFor({ timeout: 120_000 });

  const opening = await timed(() => app.row('Files', 'a.tmj').click().then(painted));
  const steps = 16;
  const zooming = await timed(async () => {
    for (let step = 0; step < steps; step++)
      await page.getByRole('application').press('+').then(painted);
  });
  await page.evaluate((json) => void (window.json = json), text);
  const parsing = await timed(() => page.evaluate(() => void JSON.parse(window.json)));

  report('opening, against JSON.parse of its text', opening.wall / parsing.wall, {
    detail: `${opening.wall.toFixed(0)} against ${parsing.wall.toFixed(0)} ms`,
  });
  report("the page's processor time in all of that", opening.thread, { unit: ' ms' });
  report('a sharp picture after a step of zoom', zooming.wall / steps, { unit: ' ms' });
  report("the page's processor time for that", zooming.thread / steps, {
    unit: ' ms',
    atMost: 100,
  });
});
