import { expect, test } from 'vitest';
import { projectWith } from '../../../testing/project';
import { loadPack } from '../../pack';
import { empty, resolveFirst, textAfter } from '../testing/packs';

test('values are read by kind, and those that games add stay text', async () => {
  const text =
    'on: true;\nbig: 5L;\nmy name: "a;" +\n  // why\n  "b";\nat: Vector3f(0f, 1f, 0f);\nall: ["a","b",];\nn: Array<Integer>[(1),\n(2)];';
  const { document } = await loadPack(await projectWith({ 'a.j3map': text }), 'a.j3map');
  expect(document.diagnostics).toEqual([]);
  expect(Object.fromEntries(document.assets.map(({ id, value }) => [id, value]))).toEqual({
    on: true,
    big: { raw: '5L' },
    'my name': 'a;b',
    at: { raw: 'Vector3f(0f, 1f, 0f)' },
    all: ['a', 'b'],
    n: { raw: 'Array<Integer>[(1), (2)]' },
  });
});

test('paths and imports run from the root, and the first of two keys wins', async () => {
  const table = await resolveFirst({
    'data/a.j3map':
      'car: {\n  model: "Models/" + "car.j3o";\n}\ncar: {\n  other: 1;\n}\nsfx: import("data/b.j3map");\nclass: "com.example.Main";',
    'data/b.j3map': 'hits: ["a.ogg", "loud"];',
    ...empty('Models/car.j3o', 'a.ogg', 'data/a.ogg'),
  });
  expect(table.files).toEqual({
    'car.model': ['Models/car.j3o'],
    'sfx.hits': ['a.ogg'],
    class: [],
  });
  expect(table.problems).toEqual(['duplicate-id:4']);
});

test.each([
  ['pitch 1f;', 'no key and colon'],
  ['a: 1; // one', 'own line'],
  ['/* note */', 'misses a */'],
  ['a: 1; b: 2;', 'Each property'],
  ['m: { a: 1; }', 'map on one line'],
  ['};', 'stand alone'],
  ['a: 0.5;', '0.5f'],
  ['a: Array<Integer>[1,2];', 'parentheses'],
  ['a: 1', 'lacks its ;'],
])('%s gets a warning, and what follows is still read', async (line, cause) => {
  const close = line === '};' ? '' : '}\n';
  const table = await resolveFirst({ 'a.j3map': `outer: {\n${line}\n${close}last: 1;` });
  expect(table.problems).toEqual(['syntax:2']);
  expect(table.messages).toContain(cause);
  expect(table.files).toHaveProperty('last');
});

test('what is written is what the engine reads', async () => {
  const set = (id, value) => ({ kind: 'set', changes: [{ id, path: [], value }] });
  const add = { kind: 'add', assets: [{ id: 'm.n.x', value: { raw: '0.5' } }] };
  expect(
    await textAfter(
      'a.j3map',
      'v: 1f;\nm: {\n  id: 1L;\n}',
      set('v', { raw: '2' }),
      set('m.id', { raw: '7' }),
      add,
    ),
  ).toBe('v: 2f;\nm: {\n  id: 7L;\n  n: {\n    x: 0.5f;\n  }\n}');
  await expect(textAfter('a.j3map', 'v: "a";', set('v', 'say "hi"'))).rejects.toThrow('no escapes');
  await expect(textAfter('a.j3map', 'v: 1;', set('v', { raw: '1; w: 2' }))).rejects.toThrow(
    'cannot hold',
  );
});

test('renaming all that a map holds renames the map', async () => {
  const text = 'a: {\n  // the model\n  x: 1;\n  y: 2;\n}\n';
  const ids = new Map([
    ['a.x', 'b.x'],
    ['a.y', 'b.y'],
  ]);
  expect(await textAfter('a.j3map', text, { kind: 'rename', ids })).toBe(text.replace('a:', 'b:'));
});

test('a long file that has lost its line breaks is read to its end', async () => {
  const text = Array.from({ length: 30_000 }, (_, at) => `k${at}: 1;`).join(' ');
  const { document } = await loadPack(await projectWith({ 'a.j3map': text }), 'a.j3map');
  expect(document.assets).toHaveLength(30_000);
});
