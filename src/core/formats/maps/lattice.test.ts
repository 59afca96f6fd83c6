import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundsOf, isometric, orthogonal, rangeOver, staggered } from './lattice';
import { box } from './testing/read';

const CELL = { width: 32, height: 20 };
const lattices = fc.oneof(
  fc.constantFrom('right-down', 'left-up').map((order) => orthogonal(CELL, order)),
  fc.nat(9).map((rows) => isometric(CELL, rows)),
  fc
    .record({
      byColumn: fc.boolean(),
      shiftsEven: fc.boolean(),
      side: fc.constantFrom(undefined, 10),
    })
    .map((stagger) => staggered(CELL, stagger)),
);
const [place, length] = [fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1, max: 6 })];

test('a walk visits each cell once, and each is found at its middle and in a view that touches it', () => {
  fc.assert(
    fc.property(lattices, place, place, length, length, (lattice, ...sides) => {
      const seen = [];
      lattice.walk(box(...sides), (column, row) => {
        seen.push(`${column} ${row}`);
        const [x, y] = lattice.cornerOf(column, row);
        expect(lattice.cellAt(x + 16, y + 10).map((at) => at + 0)).toEqual([column, row]);
        const range = rangeOver(lattice, box(x + 31, y, 1, 1));
        expect(column >= range.x && column < range.x + range.width).toBe(true);
        expect(row >= range.y && row < range.y + range.height).toBe(true);
      });
      expect([seen.length, new Set(seen).size]).toEqual([sides[2] * sides[3], sides[2] * sides[3]]);
    }),
  );
});

test.each([
  [orthogonal(CELL), 128, 60],
  [isometric(CELL, 3), 112, 70],
  [staggered(CELL, { byColumn: false }), 144, 40],
  [staggered(CELL, { byColumn: true, side: 10 }), 95, 70],
])('4 × 3 cells cover what they do in Tiled (%#)', (lattice, width, height) => {
  expect(boundsOf(lattice, box(0, 0, 4, 3))).toEqual(box(0, 0, width, height));
});
