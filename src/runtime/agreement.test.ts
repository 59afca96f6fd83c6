import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openPack } from '.';
import { planPackExport } from '../core/export/plan';
import { parseTable } from '../core/formats/csv';
import { parseJson } from '../core/formats/json/parse';
import { printJson } from '../core/formats/json/print';
import { DIALECTS } from '../core/packs/dialects';
import { resolvePack } from '../core/packs/resolve/resolve-pack';
import { filesOf } from '../core/packs/resolve/resolved';
import { projectWith } from '../core/testing/project';
import * as dialects from './dialects';
import { blind, failureOf, storeWith } from './testing/packs';
import { jsonTree, parseCsv } from './text';

const PACKS = ['game.pack.json', 'base.pack.json', 'ui/ui.pack.json', 'ui/more.pack.json'];
const FILES = ['a.txt', 'b.txt', 'ui/a.txt', 'ui/c.txt', 'art/d.txt'];

/** Packs that include, nest, override and redirect each other, with some files missing. */
function projects(paths, inRedirects = paths) {
  const redirected = fc.constantFrom(...inRedirects);
  const [path, id] = [
    fc.constantFrom(...paths),
    fc.constantFrom('x', 'y', 'x.y', '10', '__proto__'),
  ];
  const pack = fc.constantFrom(...PACKS.slice(1), 'more.pack.json');
  const value = fc.oneof(
    { arbitrary: path, weight: 3 },
    { arbitrary: fc.record({ filename: path, size: fc.nat(9) }), weight: 3 },
    fc.record({ type: fc.constant('pack'), filename: pack }),
    fc.constantFrom(1.5, 'text', null, [1, { a: true }]),
  );
  const few = (key, item, maxLength) =>
    fc.array(fc.tuple(key, item), { maxLength }).map(Object.fromEntries);
  const content = (isRoot) =>
    fc.record({
      includes: fc.oneof(fc.constant([]), fc.array(pack, { maxLength: isRoot ? 2 : 1 })),
      assets: few(id, value, 4),
      redirect: few(redirected, redirected, 1),
    });
  return fc
    .tuple(
      fc.tuple(...PACKS.map((_, at) => content(at === 0))),
      fc.subarray(FILES, { minLength: 3 }),
    )
    .map(([contents, files]) =>
      Object.fromEntries([
        ...PACKS.map((name, at) => [name, contents[at]]),
        ...files.map((file) => [file, file]),
      ]),
    );
}

/** Each file holds its own path, so what is loaded shows which was chosen. */
async function expectAgreement(files, store, seen) {
  const resolved = await resolvePack(await projectWith(files), PACKS[0]);
  const errors = resolved.problems.filter(({ severity }) => severity === 'error');
  const pack = await openPack(store, PACKS[0]).catch((error) => error);
  if (pack instanceof Error) {
    seen.add(pack.code);
    expect(errors.map(({ code }) => code)).toContain(pack.code);
    return;
  }
  expect(errors.filter(({ code }) => code.endsWith('cycle'))).toEqual([]);
  expect([...pack.assets.keys()]).toEqual([...resolved.assets.keys()]);
  for (const [id, asset] of resolved.assets) {
    const value = JSON.parse(printJson(asset.entry.value));
    expect(pack.assets.get(id).value).toEqual(value);
    const [file] = filesOf(asset);
    const isBroken = asset.links.length > 0 && file === undefined;
    seen.add(isBroken ? 'broken' : 'loaded');
    if (isBroken)
      expect((await failureOf(pack.load(id))).code).toMatch(/missing-file|outside-root/);
    else expect((await pack.load(id)).get(id)).toEqual(file ?? value);
  }
}

test('openPack and resolve agree on a store that lists', async () => {
  const seen = new Set();
  const paths = [...FILES, 'c.txt', 'd.txt', '../b.txt', 'A.TXT', 'ui\\c.txt'];
  await fc.assert(
    fc.asyncProperty(projects(paths), (files) => expectAgreement(files, storeWith(files), seen)),
    { numRuns: 400 },
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(['loaded', 'broken', 'include-cycle', 'redirect-cycle']),
  );
});

test('they agree on one that cannot list, where paths are exact', async () => {
  const seen = new Set();
  const exact = projects(
    [...FILES, 'c.txt', '../b.txt'],
    ['ui/a.txt', 'art/d.txt', './b.txt', './a.txt'],
  );
  // Where a redirected file is absent, `check` goes by which folders exist, and a server cannot tell.
  const present = Object.fromEntries(
    ['ui/a.txt', 'art/d.txt', 'b.txt'].map((file) => [file, file]),
  );
  await fc.assert(
    fc.asyncProperty(
      exact.map((files) => ({ ...files, ...present })),
      (files) => expectAgreement(files, blind(storeWith(files)), seen),
    ),
    { numRuns: 400 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(['loaded', 'broken', 'include-cycle']));
});

test.each([{ 'sounds/hit.txt': 'old' }, {}])(
  'a bare name is redirected without a listing',
  async (old) => {
    const files = {
      'game.pack.json': { assets: { hit: 'sounds/hit.txt' }, redirect: { 'hit.txt': 'new.txt' } },
      ...old,
      'new.txt': 'new',
    };
    const pack = await openPack(blind(storeWith(files)), 'game.pack.json');
    expect((await pack.load()).get('hit')).toBe('new');
  },
);

const GAME = {
  'packs/game.pack.json': {
    includes: ['base.pack.json'],
    assets: { hero: 'art/hero.txt', hit: 'old.txt' },
    redirect: { 'old.txt': 'hit.txt' },
  },
  'packs/base.pack.json': { assets: { intro: 'intro.txt' } },
  'packs/intro.txt': 'Hello',
  'art/hero.txt': 'A hero',
  'art/hero.txt.meta': {
    subassets: [{ uuid: '0F6E1C2A-0000-4000-8000-00000000ABCD', address: 'Hero' }],
  },
  'hit.txt': 'Ow',
};

async function exported(options) {
  const project = await projectWith(GAME);
  const { entries } = await planPackExport(project, 'packs/game.pack.json', options);
  const read = async ({ name, source }) => [
    name,
    typeof source === 'string' ? await project.fs.read(source) : source,
  ];
  const path = entries.find(({ reason }) => reason === 'the pack').name;
  return [Object.fromEntries(await Promise.all(entries.map(read))), path];
}

test('a flattened pack needs no probing, and carries sizes and UUIDs', async () => {
  const [files, path] = await exported({ flatten: true });
  const store = blind(storeWith(files));
  const pack = await openPack(store, path);
  const progress = [];
  const names = ['0f6e1c2a-0000-4000-8000-00000000abcd', 'Hero', 'hit', 'intro'];
  const lease = await pack.load(names, { onProgress: (step) => progress.push(step) });
  expect(names.map(lease.get)).toEqual(['A hero', 'A hero', 'Ow', 'Hello']);
  expect(store.reads).toEqual([path, 'art/hero.txt', 'hit.txt', 'packs/intro.txt']);
  expect(progress.at(-1)).toEqual({ done: 13, total: 13 });
  expect((await resolvePack(await projectWith(files), path)).problems).toEqual([]);
});

// threeagent has no loader for text, so it is tried in pack.test.ts.
const FOREIGN = DIALECTS.filter(({ name }) => !['packfile', 'threeagent'].includes(name));

test.each(FOREIGN)('a pack loads as $name, with or without a listing', async (as) => {
  const [files, path] = await exported({ as });
  const resolved = await resolvePack(await projectWith(files), path);
  const expected = Array.from(resolved.assets, ([id, asset]) => [id, filesOf(asset)[0]]);
  expect(expected).toHaveLength(3);
  for (const store of [storeWith(files), blind(storeWith(files))]) {
    const pack = await openPack(store, path, { dialects: Object.values(dialects) });
    expect(Array.from(pack.assets, ([id, asset]) => [id, asset.path])).toEqual(expected);
    const lease = await pack.load();
    expect(expected.map(([id]) => lease.get(id)).sort()).toEqual(['A hero', 'Hello', 'Ow']);
  }
  expect((await failureOf(openPack(storeWith(files), path))).code).toBe('not-a-pack');
});

test('the small JSON reader gives the tree that the editor’s does', () => {
  const shapeOf = (node) => [
    node.type,
    node.offset,
    node.length,
    node.value,
    node.parent?.offset,
    node.children?.map(shapeOf),
  ];
  const gap = fc.constantFrom('', ' ', '\r\n', '/* "a", ] */', '// { "\n');
  fc.assert(
    fc.property(
      fc.jsonValue({ stringUnit: fc.constantFrom(...'a"\\/*,]} é') }),
      gap,
      fc.boolean(),
      (value, space, hasCommas) => {
        const lines = JSON.stringify(value, null, 1).replace(
          /\n(?= *[\]}])/g,
          hasCommas ? ',\n' : '\n',
        );
        const text = lines.replaceAll('\n', space);
        expect(shapeOf(jsonTree(text).root)).toEqual(shapeOf(parseJson(text).root));
      },
    ),
    { numRuns: 500 },
  );
});

test('the small CSV reader gives the rows that the editor’s does', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab é";,\t|\n'), maxLength: 4 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), {
    minLength: 1,
    maxLength: 5,
  });
  const quote = (text) => (/[";,\t|\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  fc.assert(
    fc.property(
      table,
      fc.constantFrom(...',;\t|'),
      fc.constantFrom('\n', '\r\n', '\r'),
      (rows, delimiter, end) => {
        const text = `sep=${delimiter}\n${rows.map((row) => row.map(quote).join(delimiter) + end).join('')}`;
        expect(parseCsv(text)).toEqual(rows);
        expect(parseCsv(text.replace(/.*\n/, ''))).toEqual(rows);
        const plain = `Title${end}a${delimiter}1,5${end}${end}b${delimiter}2`;
        expect(parseCsv(plain)).toEqual(parseTable(plain, 99).rows);
      },
    ),
  );
});
