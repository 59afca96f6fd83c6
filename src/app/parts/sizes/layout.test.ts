import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sizeTree } from '../../../core/project/overview/sizes';
import { layOut } from './layout';

const treeOf = (sizes, folderAt = () => '') =>
  sizeTree(
    sizes.map((size, at) => ({ path: `${folderAt(at)}${at}.png`, size, category: 'images' })),
    '',
  );
const flatten = (cells) => cells.flatMap((cell) => [cell, ...flatten(cell.cells ?? [])]);

test('the cells fill the room, each with its share, and no byte is left out', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(1e6), { minLength: 1, maxLength: 300, size: 'max' }), (sizes) => {
      const tree = treeOf([1, ...sizes]);
      const cells = layOut(tree, 800, 500);
      const sumOf = (valueOf) => cells.reduce((sum, cell) => sum + valueOf(cell), 0);
      expect(sumOf(({ node }) => node.size)).toBe(tree.size);
      expect(sumOf(({ box }) => box.width * box.height)).toBe(800 * 500);
      for (const { node, box } of cells) {
        const error = Math.abs(box.width * box.height - (800 * 500 * node.size) / tree.size);
        // Each edge is rounded to a pixel.
        expect(error).toBeLessThanOrEqual(box.width + box.height + 1);
      }
    }),
  );
});

test('50,000 files are drawn with at most about a thousand cells, each with its own id', () => {
  const sizes = Array.from({ length: 50_000 }, (_, at) => 1e9 / (at + 20));
  const tree = treeOf(sizes, (at) => `a${at % 5}/b${at % 7}/`);
  const cells = flatten(layOut(tree, 1600, 900));
  expect(cells.length).toBeGreaterThan(100);
  expect(cells.length).toBeLessThan(1100);
  expect(new Set(cells.map(({ id }) => id)).size).toBe(cells.length);
});
