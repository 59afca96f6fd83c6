import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProblemError } from '../../base/problem';
import { corpus } from '../../testing/corpus';
import { applyEdits } from '../text/edits';
import { locate } from '../text/lines';
import { decodeConfig } from './binarised';
import { removeEntry, setValues } from './edit';
import { entriesOf } from './entries';
import { parseConfig } from './parse';
import { findValue, ownClass } from './tree';

const plain = (value) => (value.kind === 'array' ? value.items.map(plain) : value.value);
const valuesOf = ({ entries }) =>
  Object.fromEntries(
    entries.map((entry) => {
      if (entry.kind === 'property') return [entry.name, plain(entry.value)];
      return [entry.name, entry.kind === 'class' ? valuesOf(entry) : entry.kind];
    }),
  );
const read = (text) => valuesOf(parseConfig(text).root);
const faults = (text) =>
  locate('', text, parseConfig(text).diagnostics).map(
    (p) => `${p.line} ${p.severity} ${p.message}`,
  );
const edit = (text, values) => applyEdits(text, setValues(parseConfig(text), values));

describe('parsing', () => {
  it('reads every form of statement', () => {
    const text = String.raw`#define _ARMA_
      #define LONG a \
        b
      a = .5; b=1e-005; /* c = 1; */ d = "say ""hi"" a\b"; e=""; // f = 2;
      list[] = {1, "a", {2, {}},}; more[] += {0x10};
      word = Super; lines = "a" \n "b";
      class Base; delete Old; enum {A = 1, B};
      class GVAR(x): Base { MACRO(a,b); PLAIN_MACRO
        model = QPATHTOF(data\a.p3d); };`;
    expect(faults(text)).toEqual([]);
    expect(read(text)).toEqual({
      ...{ a: 0.5, b: 0.00001, d: 'say "hi" a\\b', e: '', list: [1, 'a', [2, []]], more: [16] },
      ...{ word: 'Super', lines: 'a\nb', Base: 'external', Old: 'delete' },
      'GVAR(x)': { model: 'QPATHTOF(data\\a.p3d)' },
    });
  });

  it.each([
    ['a = "x.paa;', 'x.paa', '2 error This string has no closing quote.'],
    ['a = x.paa";', 'x.paa', '2 error This string has no opening quote.'],
    ['a = "x.paa"', 'x.paa', '2 warning A semicolon is missing at the end.'],
    ['a = 5 // five', 5, '2 warning A semicolon is missing at the end.'],
    ['a[] = {1, 2;', [1, 2], '2 error This list has no closing "}".'],
    ['a[] = {"x" "y"};', ['x', 'y'], '2 error A comma is missing after this item.'],
    ['a = {1};', [1], '2 error A list needs brackets after its name: "a[]".'],
    ['a "x";', undefined, '2 error Expected "=" after "a".'],
    ['};', undefined, '2 error This "}" closes nothing.'],
  ])('reports %s and reads on', (line, a, fault) => {
    const text = `before = 1;\r\n${line}\r\nafter = 2;`;
    expect(faults(text)).toEqual([fault]);
    expect(read(text)).toEqual({ before: 1, a, after: 2 });
  });

  it('inherits in any letter case, and never in a loop', () => {
    const { root } = parseConfig('class A: B { x = 1; }; class B: a {}; class C: C {};');
    expect(findValue(ownClass(root, 'b'), 'X').value).toBe(1);
    expect(findValue(ownClass(root, 'A'), 'y')).toBeUndefined();
    expect(findValue(ownClass(root, 'C'), 'y')).toBeUndefined();
  });

  it('hands a value down a line of 10,000 heirs', () => {
    const heirs = Array.from({ length: 10_000 }, (_, at) => `class C${at + 1}: C${at} {};`);
    const { root } = parseConfig(`class C0 { x = 1; }; ${heirs.join('')}`);
    expect(root.entries.filter((heir) => findValue(heir, 'x').value === 1)).toHaveLength(10_001);
    expect(root.entries.some((heir) => findValue(heir, 'y'))).toBe(false);
  });

  it.each(['class A {', 'a[] = {{'])('refuses endless nesting of %s', (opening) => {
    const text = opening.includes('class') ? opening.repeat(1e5) : opening + '{'.repeat(1e5);
    expect(parseConfig(text).diagnostics.at(-1).code).toBe('too-large');
  });

  it('ends on any text, with spans inside it', () => {
    const pieces = fc.constantFrom(
      ...'class delete enum #if a 1 /* */ //'.split(' '),
      ...'{}[]();:,="\'\\+#\n\r é',
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 40, size: 'max' }), (parts) => {
        const text = parts.join('');
        for (const { span } of parseConfig(text).diagnostics) {
          expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('editing', () => {
  const text = 'c[]={1.0, .5 ,1e-005}; // tint\r\nclass S\r\n{\r\n  t="a"; // map\r\n};\r\n';

  it('changes only the item that differs', () => {
    expect(edit(text, { C: [1, 0.25, 0.00001], s: { t: 'a' } })).toBe(text.replace('.5', '0.25'));
  });

  it('adds values and classes in the style of the file', () => {
    expect(edit(text, { p: 3, S: { u: 'x', T: { v: 1 } } })).toBe(
      'c[]={1.0, .5 ,1e-005}; // tint\r\np=3;\r\nclass S\r\n{\r\n  t="a"; // map\r\n  u="x";\r\n' +
        '  class T\r\n  {\r\n    v=1;\r\n  };\r\n};\r\n',
    );
  });

  it('removes an entry with its lines', () => {
    const stage = ownClass(parseConfig(text).root, 'S');
    expect(applyEdits(text, [removeEntry(text, stage)])).toBe('c[]={1.0, .5 ,1e-005}; // tint\r\n');
  });

  it('reads back whatever it writes', () => {
    const scalar = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'a"\\;}/*\n é') }).filter((s) => !s.includes('\\\n')),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    );
    const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 4 }));
    const start = fc.constantFrom(text, '', '// note', 'class S {};', 'class S { t = 1; }; c = 1;');
    fc.assert(
      fc.property(start, value, value, (before, c, t) => {
        const after = edit(before, { c, S: { t } });
        expect(faults(after)).toEqual([]);
        expect(read(after)).toEqual({ c, S: { t } });
      }),
    );
  });
});

describe('binarised files', () => {
  const z = (text) => [...Buffer.from(text), 0];
  const u32 = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];
  const file = (...body) =>
    Uint8Array.from([0, ...Buffer.from('raP'), ...u32(0), ...u32(8), ...u32(0), ...body.flat()]);
  const tenth = [0xcd, 0xcc, 0xcc, 0x3d];
  const sample = file(
    [0, 2, 0, ...z('S'), ...u32(38)],
    [2, ...z('c'), 2, 1, ...tenth, 2, ...u32(-7)],
  );

  it('prints classes, lists and floats as text', () => {
    const bytes = Uint8Array.from([...sample, ...z('P'), 1, 1, 0, ...z('t'), ...z('a"b')]);
    bytes.set(u32(sample.length), 21);
    expect(decodeConfig(bytes)).toMatchObject({
      binarised: true,
      text: 'class S: P\n{\n\tt = "a""b";\n};\nc[] = {0.1, -7};\n',
    });
  });

  it('refuses a class that holds itself', () => {
    expect(() => decodeConfig(file([0, 1, 0, ...z('S'), ...u32(16)]))).toThrow(/256 levels/);
  });

  it('answers any damage with a problem', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.nat(6), fc.nat(255)), { maxLength: 60 }), (body) => {
        try {
          expect(decodeConfig(file(body)).binarised).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(ProblemError);
        }
      }),
    );
  });
});

describe.skipIf(!corpus)('the corpus', () => {
  const textOf = (path) => decodeConfig(readFileSync(join(corpus, path))).text;

  it('parses every material and binarised config without a fault', () => {
    const paths = readdirSync(corpus, { recursive: true }).filter((p) => /\.(rvmat|bin)$/.test(p));
    expect(paths).toHaveLength(23);
    for (const path of paths) expect([path, ...faults(textOf(path))]).toEqual([path]);
  });

  it('reads binarised numbers', () => {
    expect(read(textOf('binarised-configs/numbers.bin'))).toEqual({
      numbers: { hex: 26, dec: 42, float: 3.14 },
    });
  });
});

it('a parse for some classes and properties keeps only those, and finds the faults in all', () => {
  const only = { properties: new Set(['mine']), topClasses: new Set(['big']) };
  const text =
    'class Other { mine = 1; }; class Big { b[] = {1, "2" 3}; MINE[] = {{4}}; class D {}; };';
  const [whole, part] = [parseConfig(text), parseConfig(text, false, only)];
  expect(entriesOf(part.root)).toEqual(
    entriesOf(parseConfig('class Big { MINE[] = {{4}}; class D {}; };').root),
  );
  expect(part.diagnostics).toEqual(whole.diagnostics);
  expect(part.diagnostics).toHaveLength(1);
});
