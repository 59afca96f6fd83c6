import fc from 'fast-check';
import { parseTree } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { scanJson } from './scan';
import { treeOf } from './tree';

function readTree(text) {
  // As a worker would send it.
  const scan = structuredClone(scanJson(text));
  return { root: treeOf(text, scan), firstError: scan.firstError };
}

const plain = (node) =>
  node && {
    type: node.type,
    offset: node.offset,
    length: node.length,
    value: node.value,
    parentAt: node.parent?.offset,
    children: node.children?.map(plain),
  };

const json = fc.jsonValue({ maxDepth: 4 }).map((value) => JSON.stringify(value, null, 1));

test("gives the same tree as jsonc-parser's own", () => {
  fc.assert(
    fc.property(json, (text) => {
      expect(plain(readTree(text).root)).toEqual(plain(parseTree(text)));
    }),
  );
});

test('finds the same first error in damaged text, and the same values around it', () => {
  const damage = fc.constantFrom('', '"', '\\', ',', ':', '{', '}', '[', ']', '/*', '// a\n', 'x');
  const strings = (node) =>
    node?.type === 'string'
      ? [[node.offset, node.value]]
      : (node?.children?.flatMap(strings) ?? []);
  fc.assert(
    fc.property(json, fc.nat(), fc.nat(2), damage, (clean, place, cut, inserted) => {
      const at = place % clean.length;
      const text = clean.slice(0, at) + inserted + clean.slice(at + cut);
      const errors = [];
      const expected = parseTree(text, errors, { allowTrailingComma: true });
      const { root, firstError } = readTree(text);
      expect(firstError).toEqual(errors[0]);
      expect(strings(root)).toEqual(strings(expected));
    }),
    { numRuns: 1000 },
  );
});

test('a node is the same object however it is reached', () => {
  const { root } = readTree('{ "a": [1, 2] }');
  const list = root.children[0].children[1];
  expect(list.children[1].parent).toBe(list);
  expect(list.parent.parent).toBe(root);
});
