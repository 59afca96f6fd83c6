import fc from 'fast-check';
import { expect, test } from 'vitest';
import { materialsOf, parseGdt } from './gdt';

const quoted = (text) => `"${text.replace(/[\\"]/g, '\\$&')}"`;

test('materials inherit, and other assets are left out', () => {
  const gdt = parseGdt(String.raw`{
    "child" [ "Base" ] { "sort" "sky" } // before its parent
    "base" ( "xmodel.gdf" ) { }
    "base" ( "material.gdf" ) { "sort" "<default>*" "colorMap" "art\\new\\a.tga" }
  }`);
  const [child, ...others] = materialsOf(gdt);
  expect(others.map(({ name }) => name)).toEqual(['base']);
  expect(child.fields()).toEqual([
    ['sort', '<default>'],
    ['colorMap', String.raw`art\new\a.tga`],
    ['sort', 'sky'],
  ]);
});

test.each([
  ['{ "a" [ "b" ] {} "b" [ "a" ] {} }', 'inheritance-loop', 'a → b → a'],
  ['{ "a" [ "gone" ] {} }', 'missing-asset', '"gone"'],
])('%s', (text, code, words) => {
  const [{ diagnostics }] = materialsOf(parseGdt(text));
  expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test('a fault keeps the entries before it', () => {
  const text = '{ "a" ("material.gdf") {} "b" ("material.gdf") { "key" "open\n} }';
  const { entries, diagnostics } = parseGdt(text);
  expect(entries).toHaveLength(1);
  expect(diagnostics[0].span.start).toBe(text.indexOf('"open'));
});

test('any value survives, and any cut is a diagnostic', () => {
  const value = fc.string().filter((text) => !text.endsWith('*'));
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value)), fc.nat(), (fields, cut) => {
      const text = `{"a"("t"){${fields.flat().map(quoted).join('\r\n')}}}`;
      expect(parseGdt(text).entries[0].fields).toEqual(fields);
      expect(parseGdt(text.slice(0, cut % text.length)).diagnostics).toHaveLength(1);
    }),
  );
});
