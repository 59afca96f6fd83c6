import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../json/parse';
import { readPhaserAnimations, textureKeysIn } from './phaser-animations';

const PhaserAnimation = createRequire(import.meta.url)(
  '../../../../node_modules/phaser/src/animations/Animation.js',
);

const NAMES = { hero: ['run10', 'run2', 'idle1'], grid: ['0', '1', '2'] };
const sheetOf = (key) => ({
  pages: [`${key}.png`],
  frames: NAMES[key].map((name) => ({ name, page: 0 })),
  animations: [],
});
const TEXTURES = new Map(Object.keys(NAMES).map((key) => [key, sheetOf(key)]));
const rootOf = (...anims) => parseJson(JSON.stringify({ anims })).root;

test('frames and their times are those of Phaser', () => {
  const duration = fc.constantFrom(undefined, 0, 250);
  const step = fc.oneof(
    fc.record({ key: fc.constant('hero'), frame: fc.constantFrom(...NAMES.hero), duration }),
    fc.record({ frame: fc.nat(2), duration }),
  );
  const configs = fc.record({
    defaultTextureKey: fc.constant('grid'),
    frames: fc.oneof(fc.constant('hero'), fc.array(step, { minLength: 1 })),
    frameRate: fc.constantFrom(undefined, 8, 30),
    duration: fc.constantFrom(undefined, 900),
  });
  const textureManager = {
    exists: () => true,
    get: (key) => ({ getFrameNames: () => [...NAMES[key]] }),
    getFrame: () => ({}),
  };
  fc.assert(
    fc.property(configs, (config) => {
      const real = new PhaserAnimation(
        { textureManager, on() {} },
        '',
        JSON.parse(JSON.stringify(config)),
      );
      const { sheet } = readPhaserAnimations(rootOf(config), TEXTURES);
      const [{ frames, durations }] = sheet.animations;
      expect(frames).toHaveLength(real.frames.length);
      real.frames.forEach((frame, at) => {
        const state = { ...real, currentAnim: real, currentFrame: frame };
        real.getFirstTick(state);
        const { name, page } = sheet.frames[frames[at]];
        expect(name).toBe(`${frame.textureKey}: ${frame.textureFrame}`);
        expect(sheet.pages[page]).toBe(`${frame.textureKey}.png`);
        expect(durations[at]).toBeCloseTo(state.nextTick);
      });
    }),
  );
});

test('a yoyo comes back, and what cannot be shown is said', () => {
  const frames = [0, 1, 7, 2].map((frame) => ({ key: 'grid', frame }));
  const root = rootOf(
    { key: 'bob', yoyo: true, frames },
    { key: 'made', frames: { start: 0, end: 3 } },
    { key: 'other', frames: [{ key: 'elsewhere' }] },
  );
  const { sheet, notes } = readPhaserAnimations(root, TEXTURES);
  expect(textureKeysIn(root)).toEqual(['grid', 'elsewhere']);
  expect(sheet.animations).toMatchObject([{ name: 'bob', frames: [0, 1, 2, 1] }]);
  expect(notes).toEqual(['"bob" lacks the frames 7.', expect.stringContaining('own code')]);
});
