import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../text/edits';
import { addMembers, setValue } from './edit';
import { moveMembers, removeMembers } from './members';
import { parseJson, valueOf } from './parse';
import { printJson } from './print';

const edit = (text, plan) => applyEdits(text, plan(parseJson(text).root));
const set = (text, path, value) => edit(text, (root) => setValue(text, root, path, value));
const object = (entries) => new Map(Object.entries(entries));

describe('an edit follows the layout around it', () => {
  test.each([
    ['{\r\n\t"a": 1.0 // one\r\n}', ['b'], 'x', '{\r\n\t"a": 1.0, // one\r\n\t"b": "x"\r\n}'],
    ['{ "a": 1 }', ['b'], true, '{ "a": 1, "b": true }'],
    ['{\n    "a": {}\n}', ['a', 'b'], null, '{\n    "a": {\n        "b": null\n    }\n}'],
    [
      '{\n  "a": { "x": 1 }\n}',
      ['b'],
      object({ x: 'y' }),
      '{\n  "a": { "x": 1 },\n  "b": { "x": "y" }\n}',
    ],
    ['{\n  "a": 1,\n  // about b\n  "b": 2\n}', ['b'], undefined, '{\n  "a": 1\n  // about b\n}'],
    ['{ "a": [1, 2, 3] }', ['a', 2], undefined, '{ "a": [1, 2] }'],
    ['{ "a": [\n 1\n] }', ['a', 0], undefined, '{ "a": [] }'],
    ['{ "a": 1, "a": 2 }', ['a'], 'last', '{ "a": 1, "a": "last" }'],
  ])('%j at %j', (text, path, value, expected) => {
    expect(set(text, path, value)).toBe(expected);
  });

  test('a moved member takes its comments along', () => {
    const text = '[\n  1, // one\n  // two\n  2\n]';
    const moved = edit(text, (root) =>
      moveMembers(text, root, [root.children[1]], root.children[0]),
    );
    expect(moved).toBe('[\n  // two\n  2,\n  1 // one\n]');
  });
});

test('random edits of untidy lists give the expected list and keep every comment', () => {
  const gap = fc.constantFrom(
    '',
    ' ',
    '\n',
    '\r\n  ',
    ' /* c */ ',
    ' // c\n',
    '\n\n\t',
    '\n // c\n ',
    '/* c\n */',
  );
  const list = fc
    .record({
      gaps: fc.array(fc.tuple(gap, gap), { maxLength: 5 }),
      last: gap,
      trailingComma: fc.boolean(),
    })
    .map(({ gaps, last, trailingComma }) => ({
      items: gaps.map((_, at) => at),
      text: `[${gaps.map(([a, b], at) => a + at + b).join(',')}${trailingComma && gaps.length ? ',' : ''}${last}]`,
    }));

  fc.assert(
    fc.property(list, fc.subarray([0, 1, 2, 3, 4]), fc.nat(5), ({ items, text }, picked, index) => {
      const check = (plan, expected) => {
        const edited = edit(text, plan);
        const { root, diagnostics } = parseJson(edited);
        expect(diagnostics).toEqual([]);
        expect(JSON.parse(printJson(valueOf(root, edited)))).toEqual(expected);
        expect(edited.split('c').length).toBe(text.split('c').length);
      };
      const nodes = (root) => root.children.filter((_, at) => picked.includes(at));
      const rest = (part) => part.filter((item) => !picked.includes(item));

      check(
        (root) => addMembers(text, root, [], [{ value: 'x' }, { value: 'y' }], index),
        items.toSpliced(index, 0, 'x', 'y'),
      );
      check((root) => removeMembers(text, root, nodes(root)), rest(items));
      check(
        (root) => moveMembers(text, root, nodes(root), root.children[index]),
        [
          ...rest(items.slice(0, index)),
          ...items.filter((item) => picked.includes(item)),
          ...rest(items.slice(index)),
        ],
      );
    }),
    { numRuns: 2000 },
  );
});

test('printing what was parsed gives the same JSON', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(JSON.parse(printJson(valueOf(parseJson(text).root, text)))).toEqual(JSON.parse(text));
    }),
  );
});

test('nesting past the limit is refused, and brackets in strings do not count', () => {
  expect(parseJson('['.repeat(100_000)).diagnostics).toMatchObject([{ code: 'too-large' }]);
  expect(parseJson(JSON.stringify(['['.repeat(999)])).diagnostics).toEqual([]);
});
