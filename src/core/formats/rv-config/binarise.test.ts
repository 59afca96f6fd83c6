import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { corpus } from '../../testing/corpus';
import { binarise } from './binarise';
import { decodeConfig } from './binarised';
import { entriesOf } from './entries';
import { parseConfig } from './parse';
import { printValue } from './print';

const binarised = (text) => binarise(parseConfig(text, true));
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const again = (bytes) => binarised(decodeConfig(bytes).text);

it('lays out bodies depth first, each with the offset of its end', () => {
  const expected = [
    '00726150 00000000 08000000 41000000',
    '00 02 00410024000000 0043003a000000 41000000',
    '00 01 00420031000000 3a000000',
    '00 01 035800 3a000000',
    '4100 00 41000000',
    '01000000 6500 00000000',
  ];
  const text = 'enum { E }; class A { class B { class X; }; }; class C: A {};';
  expect(hex(binarised(text))).toBe(expected.join('').replaceAll(' ', ''));
});

it.each([
  ['010', '02', '0a000000'],
  ['-7', '02', 'f9ffffff'],
  ['0x1F', '02', '1f000000'],
  ['1.0', '01', '0000803f'],
  ['1e3', '01', '00007a44'],
  ['9007199254740993', '06', '0100000000002000'],
  ['"7"', '00', '3700'],
  ['"é"', '00', 'c3a900'],
  ['1+2', '00', '312b3200'],
  ['__EVAL(023 + 1)', '02', '18000000'],
  ['__EVAL(a/2)', '04', '612f3200'],
])('stores %s as type %s', (written, type, data) => {
  const bytes = binarised(`v = ${written};`);
  expect(hex(bytes.subarray(18, -8))).toBe(`01${type}7600${data}`);
  expect(again(bytes)).toEqual(bytes);
});

it('counts enums on from the last value, in one list', () => {
  expect(
    parseConfig('enum { A, b = 5, C, }; class X { enum { d = C + 1 }; };', true).enums,
  ).toEqual([
    ['a', 0],
    ['b', 5],
    ['c', 6],
    ['d', 7],
  ]);
});

it('any config reads back as it was written', () => {
  const name = fc.stringMatching(/^n\w{0,5}$/);
  const { list, entries } = fc.letrec((tie) => ({
    scalar: fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom('a"b', 'two\nlines', '// /*'),
      fc.integer(),
      fc.float({ noNaN: true, noDefaultInfinity: true }),
    ),
    list: fc.array(fc.oneof({ depthSize: 'small' }, tie('scalar'), tie('list')), { maxLength: 4 }),
    entry: fc.oneof(
      { depthSize: 'small' },
      fc.tuple(name, tie('scalar')).map(([key, value]) => `${key} = ${printValue(value)};`),
      fc
        .tuple(name, fc.constantFrom('=', '+='), tie('list'))
        .map(([key, sign, value]) => `${key}[] ${sign} ${printValue(value)};`),
      fc.tuple(fc.constantFrom('class', 'delete'), name).map((words) => `${words.join(' ')};`),
      fc
        .tuple(name, name, tie('entries'))
        .map(([key, parent, body]) => `class ${key}: ${parent} {${body}};`),
    ),
    entries: fc.array(tie('entry'), { maxLength: 4 }).map((each) => each.join('\n')),
  }));
  fc.assert(
    fc.property(entries, list, (body, item) => {
      const text = `${body} long[] = ${printValue(Array(130).fill(item))};`;
      const bytes = binarised(text);
      const read = (each) => entriesOf(parseConfig(each, true).root);
      expect(read(decodeConfig(bytes).text)).toEqual(read(text));
      expect(hex(again(bytes))).toBe(hex(bytes));
    }),
    { numRuns: 40 },
  );
});

describe.skipIf(!corpus)('the corpus', () => {
  it('each binarised config survives a round trip byte for byte', () => {
    const folder = join(corpus, 'binarised-configs');
    const names = readdirSync(folder).filter((name) => name.endsWith('.bin'));
    expect(names).toHaveLength(6);
    for (const name of names) {
      const bytes = readFileSync(join(folder, name));
      expect(hex(again(bytes)), name).toBe(hex(bytes));
    }
  });
});
