import { expect, test } from 'vitest';
import { pathMatcher } from './search';

const PATHS = ['Crate/Lid_co.paa', 'crate/deep/lid_nohq.paa', 'crate.rvmat'];

test.each([
  ['name', 'CRATE', [2]],
  ['name', 'paa lid', [0, 1]],
  ['name', 'crate\\deep', [1]],
  ['glob', '*_{co,nohq}.paa', [0, 1]],
  ['glob', 'crate/*.paa', [0]],
  ['glob', 'crate/**', [0, 1]],
  ['regex', '^crate/.*_co\\.', [0]],
])('%s %s', (mode, query, found) => {
  expect(PATHS.filter(pathMatcher(query, mode))).toEqual(found.map((at) => PATHS[at]));
});

test('a broken regex says what is wrong with it', () => {
  expect(() => pathMatcher('(', 'regex')).toThrow(/Unterminated group/);
});
