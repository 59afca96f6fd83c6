import { expect, test } from 'vitest';
import { append } from './collections';

test('append takes more items than a call has room for', () => {
  const list = ['first'];
  append(list, Array(500_000).fill('more'));
  expect([list.length, list[0], list.at(-1)]).toEqual([500_001, 'first', 'more']);
});
