import { readdirSync, readFileSync } from 'node:fs';
import { paint, png } from '../../src/core/testing/images';

export const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];

/** Red and green above, blue and white below. */
export const QUARTERS = png(
  paint(32, 32, (x, y) => [RED, GREEN, BLUE, WHITE][(x >> 4) + 2 * (y >> 4)]),
);

/** Silence for the first half, then a loud tone. */
export function wav(seconds) {
  const rate = 8000;
  const samples = Int16Array.from({ length: seconds * rate }, (_, at) =>
    at < (seconds * rate) / 2 ? 0 : 30_000 * Math.sin(at / 4),
  );
  const format = [
    Uint32Array.of(16),
    Uint16Array.of(1, 1),
    Uint32Array.of(rate, 2 * rate),
    Uint16Array.of(2, 16),
  ];
  const parts = [
    'RIFF',
    Uint32Array.of(36 + samples.byteLength),
    'WAVEfmt ',
    ...format,
    'data',
    Uint32Array.of(samples.byteLength),
    samples,
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part.buffer ?? part)));
}

/** A real font, from the test runner's own files. */
export function font() {
  const folder = 'node_modules/playwright-core/lib';
  const path = readdirSync(folder, { recursive: true }).find((name) => name.endsWith('.ttf'));
  return readFileSync(`${folder}/${path}`);
}

/** The pixel of a 2D canvas at a share of its width and height. */
export function pixelOf(canvas, x, y) {
  return canvas.evaluate(
    (element, [across, down]) => [
      ...element.getContext('2d').getImageData(across * element.width, down * element.height, 1, 1)
        .data,
    ],
    [x, y],
  );
}

/** Counts what the page holds that the garbage collector does not free. Call it before any is made. */
export async function watchResources(page) {
  await page.evaluate(() => {
    const held = (window.held = {
      urls: new Set(),
      bitmaps: new Set(),
      audio: new Set(),
      gpu: new Set(),
    });
    const after = (owner, method, then) => {
      const original = owner[method];
      owner[method] = function (...args) {
        const result = original.apply(this, args);
        then(result, args[0], this);
        return result;
      };
    };
    after(URL, 'createObjectURL', (url) => held.urls.add(url));
    after(URL, 'revokeObjectURL', (_, url) => held.urls.delete(url));
    after(window, 'createImageBitmap', (made) => made.then((bitmap) => held.bitmaps.add(bitmap)));
    after(ImageBitmap.prototype, 'close', (_, __, bitmap) => held.bitmaps.delete(bitmap));
    after(AudioBufferSourceNode.prototype, 'start', (_, __, { context }) =>
      held.audio.add(context),
    );
    after(AudioContext.prototype, 'close', (_, __, context) => held.audio.delete(context));
    for (const kind of ['Texture', 'Buffer']) {
      after(WebGL2RenderingContext.prototype, `create${kind}`, (made) => held.gpu.add(made));
      after(WebGL2RenderingContext.prototype, `delete${kind}`, (_, made) => held.gpu.delete(made));
    }
  });
  return () =>
    page.evaluate(() => ({
      ...Object.fromEntries(Object.entries(window.held).map(([kind, set]) => [kind, set.size])),
      fonts: [...document.fonts].filter(({ family }) => family.includes('preview')).length,
    }));
}
