import { expect, it } from 'vitest';
import { evaluate } from './entries';

it.each([
  ['2 + 3 * 4', 14],
  ['(2 + 3) * 4', 20],
  ['9 - 3 - 2', 4],
  ['2 * 3 ^ 2', 18],
  ['7 % 4 / 2', 1.5],
  ['1 - -+2', 3],
  ['0x1e+1', 31],
  ['1e+1 + .5', 10.5],
  ['017', 17],
])('works out %s', (text, value) => {
  expect(evaluate(text)).toBe(value);
});

it.each(['', '1 +', '1 2', '(1', '1)', '1 / 0', 'width / 2', 'x ^ 0', '"1"'])(
  'leaves %j to the game',
  (text) => {
    expect(evaluate(text)).toBeUndefined();
  },
);

it('gives up on deep nesting', () => {
  expect(evaluate(`${'(-'.repeat(50_000)}1${')'.repeat(50_000)}`)).toBeUndefined();
});
