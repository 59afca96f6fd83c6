import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printJson } from '../../formats/json/print';
import { projectWith } from '../../testing/project';
import { findPacks } from '../pack';
import { resolvePack } from './resolve-pack';
import { filesOf } from './resolved';

async function resolve(files, path = Object.keys(files)[0]) {
  const resolved = await resolvePack(await projectWith(files), path);
  const table = (read) =>
    Object.fromEntries(Array.from(resolved.assets, ([id, asset]) => [id, read(asset)]));
  return {
    ...resolved,
    codes: resolved.problems.map(({ code }) => code),
    files: table(filesOf),
    values: table(({ entry }) => printJson(entry.value)),
  };
}

describe('includes', () => {
  test('give what applying each include in turn would, in the same order', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.record({
            ids: fc.shuffledSubarray([...'abcd']),
            steps: fc.array(fc.nat(2), { maxLength: 3 }),
          }),
          { minLength: 1, maxLength: 6 },
        ),
        async (packs) => {
          const includesOf = (at) =>
            packs[at].steps.map((step) => at + step + 1).filter((next) => next < packs.length);
          const expected = new Map();
          const apply = (at) => {
            includesOf(at).forEach(apply);
            for (const id of packs[at].ids) expected.set(id, String(at));
          };
          apply(0);
          const files = packs.map(({ ids }, at) => [
            `p${at}.json`,
            {
              includes: includesOf(at).map((next) => `p${next}.json`),
              assets: Object.fromEntries(ids.map((id) => [id, at])),
            },
          ]);
          expect(Object.entries((await resolve(Object.fromEntries(files))).values)).toEqual([
            ...expected,
          ]);
        },
      ),
    ));

  test('a cycle is named on the line that closes it', async () => {
    const { problems, values } = await resolve({
      'a.json': { includes: ['b.json'] },
      'b.json': { includes: ['a.json'], assets: { x: 1 } },
    });
    expect(problems).toMatchObject([{ code: 'include-cycle', file: 'b.json', line: 3 }]);
    expect(problems[0].message).toContain('a.json → b.json → a.json');
    expect(values).toEqual({ x: '1' });
  });

  const ladder = (length, pack) =>
    Object.fromEntries(
      Array.from({ length: length + 1 }, (_, at) => [
        `p${at}.json`,
        at < length ? pack(`p${at + 1}.json`) : { assets: { x: 1 } },
      ]),
    );

  test('doubling at each of 60 levels resolves, with warnings', async () => {
    const { codes, values } = await resolve(ladder(60, (next) => ({ includes: [next, next] })));
    expect(values).toEqual({ x: '1' });
    expect(new Set(codes)).toEqual(new Set(['repeated-include']));
  });

  test('too deep a chain and too many nested assets are refused', async () => {
    expect((await resolve(ladder(300, (next) => ({ includes: [next] })))).codes).toEqual([
      'too-large',
    ]);
    const nest = (filename) => ({ type: 'pack', filename });
    await expect(
      resolve(ladder(60, (next) => ({ assets: { a: nest(next), b: nest(next) } }))),
    ).rejects.toMatchObject({ code: 'too-large' });
  });

  test('a broken include is reported in its own file, and the rest resolves', async () => {
    const { problems, values } = await resolve({
      'a.json': { includes: ['b.json'], assets: { x: 1 } },
      'b.json': '{\n"assets": {\n"y" 2 }}',
    });
    expect(problems).toMatchObject([{ code: 'syntax', file: 'b.json', line: 3, column: 5 }]);
    expect(values.x).toBe('1');
  });
});

describe('assets', () => {
  test('keep any id, their order and the spelling of numbers', async () => {
    const { assets, codes } = await resolve({
      'a.json':
        '{"assets": {"b": 0, "10": 1.0, "__proto__": 18446744073709551615, "b": 2,}} // end',
    });
    expect(Array.from(assets, ([id, { entry }]) => [id, entry.value.raw])).toEqual([
      ['b', '2'],
      ['10', '1.0'],
      ['__proto__', '18446744073709551615'],
    ]);
    expect(codes).toEqual(['duplicate-id']);
  });

  test('name files from the pack, then from the root', async () => {
    const { files, problems } = await resolve({
      'ui/a.json': {
        assets: {
          near: 'x.png',
          root: { filename: 'art\\y.png' },
          case: 'X.PNG',
          text: 'v1.2',
          url: 'https://example.com/a.png',
          out: '../../x.png',
          gone: 'y.png',
        },
      },
      'ui/x.png': '',
      'x.png': '',
      'art/y.png': '',
    });
    expect(files).toEqual({
      near: ['ui/x.png'],
      root: ['art/y.png'],
      case: ['ui/x.png'],
      text: [],
      url: [],
      out: [],
      gone: [],
    });
    expect(problems).toMatchObject([
      { code: 'case-mismatch' },
      { code: 'outside-root' },
      { code: 'missing-file', target: 'y.png', suggestion: 'art/y.png' },
    ]);
  });

  test('nest as a namespace, in which dependencies use the short ids', async () => {
    const { values, dependencies, codes } = await resolve({
      'a.json': { assets: { 'ui.b': 'outer', ui: { type: 'pack', filename: 'ui.json' } } },
      'ui.json': { assets: { a: 1, b: 2 }, dependencies: { a: ['b'] } },
    });
    expect(values).toEqual({ 'ui.b': '"outer"', 'ui.a': '1' });
    expect(dependencies[0].needs[0].asset.id).toBe('ui.b');
    expect(codes).toEqual([]);
  });

  test('a pack that nests itself is a cycle', async () => {
    expect(
      (await resolve({ 'a.json': { assets: { me: { type: 'pack', filename: 'a.json' } } } })).codes,
    ).toEqual(['include-cycle']);
  });
});

describe('dependencies and redirects', () => {
  test('a name is an id, a path or the one file of that name', async () => {
    const { dependencies, problems } = await resolve({
      'a.json': {
        assets: { x: 1, 'y.png': 2 },
        dependencies: { x: ['y.png', 'one.ogg', 'two.ogg', 'nothing'], ghost: [] },
      },
      'y.png': '',
      's/one.ogg': '',
      's/two.ogg': '',
      't/two.ogg': '',
    });
    expect(dependencies[0].needs.map(({ asset, link }) => asset?.id ?? link.path)).toEqual([
      'y.png',
      's/one.ogg',
      undefined,
      undefined,
    ]);
    expect(problems.map(({ code }) => code)).toEqual([
      'ambiguous-name',
      'missing-file',
      'unknown-owner',
    ]);
  });

  test('redirects chain, also from files that do not exist, and the outer pack wins', async () => {
    const { files, codes } = await resolve({
      'a.json': { includes: ['b.json'], redirect: { 'v2.ogg': 's/v3.ogg' } },
      'b.json': {
        assets: { x: 's/v1.ogg' },
        redirect: { 's/v1.ogg': 's/v2.ogg', 'v2.ogg': 'lost.ogg' },
      },
      's/v3.ogg': '',
    });
    expect(files).toEqual({ x: ['s/v3.ogg'] });
    expect(codes).toEqual([]);
  });

  test('a loop of redirects is one error', async () => {
    const { codes } = await resolve({
      'a.json': { assets: { x: 'a.ogg' }, redirect: { 'a.ogg': 'b.ogg', 'b.ogg': 'a.ogg' } },
      'a.ogg': '',
    });
    expect(codes).toEqual(['redirect-cycle']);
  });
});

test('packs are told from other JSON by their shape', async () => {
  const project = await projectWith({
    'broken.pack.json': '{ oops',
    'deps.json': { dependencies: { a: ['b'] } },
    'package.json': { name: 'x', dependencies: { react: '19' } },
    'new/package.json': { name: 'x', dependencies: {} },
    'tsconfig.json': { include: ['src'] },
  });
  expect(await findPacks(project)).toEqual(['broken.pack.json', 'deps.json']);
  await expect(resolvePack(project, 'package.json')).rejects.toMatchObject({ code: 'not-a-pack' });
});
