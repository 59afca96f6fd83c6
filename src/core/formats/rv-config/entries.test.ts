import { describe, expect, it } from 'vitest';
import { locate } from '../text/lines';
import { entriesOf } from './entries';
import { parseConfig } from './parse';

function read(text, foldsArithmetic = false) {
  const { root, diagnostics } = parseConfig(text, true);
  expect(diagnostics).toEqual([]);
  return entriesOf(root, foldsArithmetic);
}

it('lists each kind of entry in order', () => {
  const text = 'class A; __EXEC(n = ")") class B: A { delete C; v[] += {1, {"2"},}; };';
  expect(read(text)).toEqual([
    { extern: 'A' },
    { class: 'B', parent: 'A', entries: [{ delete: 'C' }, { name: 'v', append: [1, ['2']] }] },
  ]);
});

it.each([
  ['012', 12],
  ['0x10', 16],
  ['16777217', 16_777_217],
  ['0.123456789', 0.12345679],
  ['"3"', '3'],
  ['true', 'true'],
  ['big red barn ', 'big red barn'],
  ['2 * 3', '2 * 3'],
  ['__EVAL((1 + 2) / 4)', 0.75],
  ['__EVAL(width / 2)', 'width / 2'],
  ['__EVAL(name + ":(")', 'name + ":("'],
  ['__EVAL(1) + __EVAL(2)', '__EVAL(1) + __EVAL(2)'],
  ['"a\r\n""b"";\nc"', 'a\r\n"b";\nc'],
  ['"a\nb" \\n "c\nd"', 'a\nb\nc\nd'],
])('stores %j', (written, value) => {
  expect(read(`v = ${written};`)).toEqual([{ name: 'v', value }]);
});

it('folds only bare arithmetic, when asked', () => {
  expect(read('v[] = {2 * 3, "2 * 3", w * 3};', true)[0].value).toEqual([6, '2 * 3', 'w * 3']);
});

describe('a forgotten closing quote in expanded text', () => {
  it.each(['b = 1;', 'b = "oats";', 'b = "";', 'b = "\\new";', 'b[] = {"x", "y"};'])(
    'is found before %s',
    (next) => {
      const text = `a = "hay;\n${next}`;
      const { root, diagnostics } = parseConfig(text, true);
      expect(locate('', text, diagnostics)).toMatchObject([
        { line: 1, message: 'This string has no closing quote.' },
      ]);
      expect(root.entries.map(({ name }) => name)).toEqual(['a', 'b']);
    },
  );
});
