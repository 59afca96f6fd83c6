import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitOnePage, layOut } from './layout';

const side = fc.integer({ min: 1, max: 62 });
const box = fc
  .tuple(side, side)
  .map(([width, height]) => ({ key: `${width} ${height}`, width, height }));
const groups = fc
  .array(fc.array(box, { minLength: 1, maxLength: 4 }), { maxLength: 60, size: 'max' })
  .map((all) => all.filter((group) => fitOnePage(group, 64)));

test('each group lies whole on one cropped page, with a border of its own around each box', () => {
  fc.assert(
    fc.property(groups, fc.integer({ min: 64, max: 300 }), (all, maxSize) => {
      const fitting = all.filter((group) => fitOnePage(group, maxSize));
      const pages = layOut(fitting, maxSize);
      expect(pages.flatMap((page) => page.groups).sort((a, b) => a - b)).toEqual([
        ...fitting.keys(),
      ]);
      for (const { width, height, places, groups: held } of pages) {
        const rects = [...places.values()];
        for (const { key, width: w, height: h } of held.flatMap((at) => fitting[at]))
          expect(places.get(key)).toMatchObject({ w, h });
        expect(Math.max(width, height)).toBeLessThanOrEqual(maxSize);
        expect(Math.min(...rects.flatMap(({ x, y }) => [x, y]))).toBe(1);
        expect(Math.max(...rects.map(({ x, w }) => x + w))).toBe(width - 1);
        expect(Math.max(...rects.map(({ y, h }) => y + h))).toBe(height - 1);
        const isBefore = (a, b) => a.x + a.w + 2 <= b.x || a.y + a.h + 2 <= b.y;
        const touches = (a) => rects.some((b) => a !== b && !isBefore(a, b) && !isBefore(b, a));
        expect(rects.filter(touches)).toEqual([]);
      }
    }),
  );
});

test('boxes that fill a page exactly take one', () => {
  const tiles = Array.from({ length: 16 }, (_, at) => [{ key: `${at}`, width: 14, height: 14 }]);
  expect(layOut(tiles, 64)).toMatchObject([{ width: 64, height: 64 }]);
});
