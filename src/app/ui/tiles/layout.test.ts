import { expect, test } from 'vitest';
import { moveForKey, rangeOf, toggled, rowsOf } from './layout';

// 0 1 2
// 3
// 4 5 6
// 7 8
const rows = rowsOf(
  [
    { title: 'a', tiles: [...'0123'] },
    { title: 'b', tiles: [...'45678'] },
  ],
  3,
);

test('each group starts a row, under its title', () => {
  expect(rows.map(({ start, isTitled }) => [start, isTitled])).toEqual([
    [0, true],
    [3, false],
    [4, true],
    [7, false],
  ]);
});

test.each([
  ['ArrowDown', 2, 3],
  ['ArrowDown', 3, 4],
  ['ArrowDown', 8, 8],
  ['ArrowDown', -1, 0],
  ['ArrowUp', 8, 5],
  ['PageDown', 1, 5],
  ['ArrowRight', 3, 4],
  ['a', 3, undefined],
])('%s leads from %i to %s', (key, from, to) => {
  expect(moveForKey(key, rows, from, 2)).toBe(to);
});

test('a range ends at the tile that was pointed at, and the last selected tile stays', () => {
  const tiles = [...'abcd'].map((id) => ({ id, name: id }));
  expect(
    [rangeOf(tiles, 'b', 'd'), rangeOf(tiles, 'c', 'a'), rangeOf(tiles, 'gone', 'a')].map((ids) =>
      ids.join(''),
    ),
  ).toEqual(['bcd', 'cba', 'a']);
  expect(
    [toggled(['a', 'b'], 'a'), toggled(['a'], 'b'), toggled(['a'], 'a')].map((ids) => ids.join('')),
  ).toEqual(['b', 'ab', 'a']);
});
