import { linkSync } from 'node:fs';
import { waves } from '../../src/core/testing/images';
import { encodeTexture } from '../../src/core/textures/encode-texture';
import { expect, test } from '../support/app';
import { report } from './report';

const FRAMES = 240;

/** The time between frames, sorted, while the element scrolls by `step` pixels in each. */
function frameTimes(element, step) {
  return element.evaluate(
    async (scroller, [step, frames]) => {
      const times = [];
      let last = await new Promise(requestAnimationFrame);
      while (times.length < frames) {
        scroller.scrollTop += step;
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
      }
      return times.sort((a, b) => a - b);
    },
    [step, FRAMES],
  );
}

test('scrolling a gallery of 5,000 textures', async ({ app, page, folder }) => {
  folder.write({ '0_co.paa': encodeTexture(waves(1024), 'a_co.paa').bytes });
  for (let n = 1; n < 5000; n++) linkSync(folder.path('0_co.paa'), folder.path(`${n}_co.paa`));
  await app.open(folder, 'Textures');
  const gallery = page.getByRole('listbox', { name: 'Textures' });
  await expect(gallery.locator('canvas').nth(11)).toBeVisible();

  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const threadMs = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  };

  const still = await frameTimes(gallery, 0);
  const before = await threadMs();
  const moving = await frameTimes(gallery, 50);
  const perFrame = ((await threadMs()) - before) / FRAMES;
  report("the page's processor time for each frame", perFrame, { unit: ' ms', atMost: 16 });
  for (const percentile of [50, 95]) {
    const at = (FRAMES * percentile) / 100;
    report(`frame time against standing still, percentile ${percentile}`, moving[at] / still[at], {
      detail: `${moving[at].toFixed(1)} against ${still[at].toFixed(1)} ms`,
    });
  }
});
