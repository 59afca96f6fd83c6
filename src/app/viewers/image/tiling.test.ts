import fc from 'fast-check';
import {
  ClampToEdgeWrapping,
  MirroredRepeatWrapping,
  RepeatWrapping,
  Texture,
  Vector2,
} from 'three';
import { expect, test } from 'vitest';
import { textureMapping } from './tiling';

const WRAPS = {
  clamp: ClampToEdgeWrapping,
  repeat: RepeatWrapping,
  mirror: MirroredRepeatWrapping,
};

test('a surface is mapped as three.js maps it', () => {
  // Never a whole number, at which either edge of a tile is right.
  const amount = (most) => fc.integer({ min: 1, max: 96 * most }).map((step) => step / 97 + 0.001);
  const wrap = fc.constantFrom(...Object.keys(WRAPS));
  const options = fc.record({
    'repeat-x': amount(5),
    'repeat-y': amount(5),
    rotation: amount(6),
    'wrap-x': wrap,
    'wrap-y': wrap,
  });
  fc.assert(
    fc.property(options, amount(1), amount(1), (effects, u, v) => {
      const { rotation, 'wrap-x': wrapS, 'wrap-y': wrapT } = effects;
      const texture = Object.assign(new Texture(), {
        rotation,
        wrapS: WRAPS[wrapS],
        wrapT: WRAPS[wrapT],
        flipY: false,
      });
      texture.repeat.set(effects['repeat-x'], effects['repeat-y']);
      texture.updateMatrix();
      const { x, y } = texture.transformUv(new Vector2(u, v));
      expect(textureMapping(effects)(u, v)).toEqual([expect.closeTo(x), expect.closeTo(y)]);
    }),
  );
});
