import { expect, test } from 'vitest';
import { paint } from '../../core/testing/images';
import { backdropFor } from './backdrop';

const CLEAR = [0, 0, 0, 0];
const icon = (colour) => paint(200, 100, (x) => (x > 150 ? colour : CLEAR));

test.each([
  ['a white icon', 'dark', icon([255, 255, 255, 255])],
  ['a faint white glow', 'dark', icon([255, 255, 255, 20])],
  ['a black icon', 'light', icon([0, 0, 0, 255])],
  ['a red icon', undefined, icon([230, 60, 50, 255])],
  ['an opaque white picture', undefined, paint(8, 8, () => [255, 255, 255, 255])],
  ['an empty picture', undefined, icon(CLEAR)],
])('%s asks for the backdrop %s', (_, backdrop, image) => {
  expect(backdropFor(image)).toBe(backdrop);
});
