import { expect, test } from 'vitest';
import { planPackExport } from '../../../export/plan';
import { applyTo, projectWith, textOf } from '../../../testing/project';
import { addAssets, copiesOf } from '../../operations/add-assets';
import { assetStep, editPack } from '../../operations/edit-pack';
import { resolvePack } from '../../resolve/resolve-pack';
import { empty, move, problemsOf, resolveFirst, tableOf, textAfter } from '../testing/packs';

const image = (key, url) => ({ type: 'image', key, url });
const jsonOf = async (project, path) => JSON.parse(await textOf(project, path));

test('ids and files follow the rules of the loader', async () => {
  const files = [
    { key: 'logo' },
    { key: 'photo', extension: 'jpg', normalMap: 'photo n.png' },
    { type: 'audio', key: 'logo', url: ['a.ogg?v=2', { url: 'a%20b.mp3', type: 'mp3' }] },
    { type: 'atlas', key: 'hero' },
    { type: 'json', key: 'inline', url: { a: 'b.png' } },
    image('far', '//cdn.example/x.png'),
    image('photo', 'ignored.png'),
  ];
  const named = [
    'logo.png',
    'photo.jpg',
    'photo n.png',
    'a.ogg',
    'a b.mp3',
    'hero.json',
    'hero.png',
  ];
  const inUi = (...names) => names.map((name) => `public/assets/ui/${name}`);
  const table = await resolveFirst({
    'src/pack.json': JSON.stringify({
      ui: { baseURL: '/assets', path: 'ui', prefix: 'ui.', defaultType: 'image', files },
      meta: {},
    }),
    ...empty(...inUi(...named)),
  });
  expect(table).toMatchObject({ dialect: 'phaser', base: 'public', problems: ['duplicate-id:1'] });
  expect(table.files).toEqual({
    'image:ui.logo': inUi('logo.png'),
    'ui.photo': inUi('photo.jpg', 'photo n.png'),
    'audio:ui.logo': inUi('a.ogg', 'a b.mp3'),
    'ui.hero': inUi('hero.json', 'hero.png'),
    'ui.inline': [],
    'ui.far': [],
  });
});

test('the web root is the one that is set, else the one with most of the files', async () => {
  const files = {
    'game/pack.json': { s: { files: [image('a'), image('b')] } },
    ...empty('game/a.png', 'static/a.png', 'static/b.png', 'www/b.png'),
  };
  expect((await resolveFirst(files)).base).toBe('static');
  const set = await resolveFirst({ ...files, 'packwright.json': { webRoot: 'www' } });
  expect(set.files).toEqual({ a: [], b: ['www/b.png'] });
});

test('a nested pack shares the keys and the web root, and the outer key wins', async () => {
  const { files } = await resolveFirst({
    'pack.json': {
      s: { files: [{ type: 'pack', key: 'p', url: 'sub/p.json' }, image('a'), image('b')] },
    },
    'sub/p.json': { s: { files: [image('a', 'x.png'), { type: 'text', key: 'b' }, image('c')] } },
    ...empty('a.png', 'b.png', 'b.txt', 'c.png', 'x.png', 'sub/c.png'),
  });
  expect(Object.values(files).flat().sort()).toEqual(['a.png', 'b.png', 'b.txt', 'c.png']);
  expect(files).toMatchObject({ a: ['a.png'], b: ['b.png'], 'text:b': ['b.txt'] });
});

test('a renamed key keeps the file that it implied, and must keep its prefix', async () => {
  const text = '{ "s": { "prefix": "ui.", "files": [{ "type": "image", "key": "a" }] } }';
  const rename = (id) =>
    textAfter('p.json', text, { kind: 'rename', ids: new Map([['ui.a', id]]) });
  expect(await rename('ui.b')).toBe(text.replace('"a" }', '"b", "url": "a.png" }'));
  await expect(rename('b')).rejects.toThrow('must start with it');
});

test('a copy names the same file', async () => {
  const project = await projectWith({
    'p.json': { s: { path: 'img', defaultType: 'image', files: [{ key: 'a' }] } },
    'img/a.png': '',
  });
  const resolved = await resolvePack(project, 'p.json');
  await applyTo(project, [addAssets(resolved.root, copiesOf(resolved, ['a']), 'a')]);
  expect((await jsonOf(project, 'p.json')).s.files[1]).toEqual(image('a_copy', 'a.png'));
});

test("a moved folder changes the section's path, and a moved file its own URL", async () => {
  const files = [
    image('a'),
    image('b', 'b.png?v=1'),
    { type: 'multiatlas', key: 'm', url: 'm.json', path: 'img' },
  ];
  const project = await projectWith({
    'data/p.json': { s: { path: 'img/', files } },
    'img/m.json': { textures: [{ image: 'm0.png', frames: [] }] },
    ...empty('img/a.png', 'img/b.png', 'img/m0.png'),
  });
  expect(await move(project, 'img', 'art/2d')).toEqual([]);
  files[2].path = 'art/2d';
  expect(await jsonOf(project, 'data/p.json')).toEqual({ s: { path: 'art/2d/', files } });

  await move(project, 'art/2d/a.png', 'art/a#1.png');
  await move(project, 'art/2d/b.png', 'art/2d/c.png');
  await move(project, 'data/p.json', 'p.json');
  const urls = (await jsonOf(project, 'p.json')).s.files.map(({ url }) => url);
  expect(urls).toEqual(['../a%231.png', 'c.png?v=1', 'm.json']);
  expect((await tableOf(project, 'p.json')).problems).toEqual([]);
});

const LEVELS = {
  one: { path: 'one', files: [image('sky'), image('hill')] },
  two: { path: 'two', files: [image('sky')] },
  extra: { boss: { files: [image('boss')] } },
};
const nesting = (dataKey) => ({ type: 'pack', key: `p-${dataKey}`, url: 'levels.json', dataKey });
const gameWith = (...files) => ({
  'game.json': { s: { files } },
  'levels.json': LEVELS,
  ...empty('one/sky.png', 'one/hill.png', 'two/sky.png', 'boss.png'),
});

test.each([
  [['two'], { sky: ['two/sky.png'] }],
  [['extra.boss', 'two'], { boss: ['boss.png'], sky: ['two/sky.png'] }],
  [['none'], { sky: ['one/sky.png'], hill: ['one/hill.png'], boss: ['boss.png'] }],
])('the dataKeys %j load their own sections', async (keys, files) => {
  expect((await resolveFirst(gameWith(...keys.map(nesting)))).files).toEqual(files);
});

test('an export holds the files of the section that is asked for', async () => {
  const { entries } = await planPackExport(
    await projectWith(gameWith(nesting('two'))),
    'game.json',
  );
  expect(entries.map(({ name }) => name)).toEqual(['game.json', 'levels.json', 'two/sky.png']);
});

test('one section may load another of its file, but not itself', async () => {
  const fileWith = (dataKey) => ({
    'levels.json': { boot: { files: [nesting(dataKey)] }, menu: { files: [image('a')] } },
    'a.png': '',
  });
  expect(await resolveFirst(fileWith('menu'))).toMatchObject({
    files: { a: ['a.png'] },
    problems: [],
  });
  expect((await resolveFirst(fileWith('boot'))).problems).toEqual(['include-cycle:7']);
});

test('a key that a later section repeats is edited, moved and checked in that section', async () => {
  const project = await projectWith(gameWith(nesting('two')));
  const { pack, entry } = (await resolvePack(project, 'game.json')).assets.get('sky');
  await applyTo(project, [
    editPack(
      pack,
      assetStep({ kind: 'set', changes: [{ id: entry.id, path: ['n'], value: true }] }),
    ),
  ]);
  expect(await move(project, 'two', 'desert')).toEqual([]);
  const two = { path: 'desert', files: [{ ...image('sky'), n: true }] };
  expect(await jsonOf(project, 'levels.json')).toEqual({ ...LEVELS, two });

  await applyTo(project, [{ kind: 'remove', path: 'desert/sky.png' }]);
  expect(await problemsOf(project)).toContain('levels.json:20 missing-file');
});

test("a list of files inside a Packfile's asset does not make it Phaser's", async () => {
  const files = { 'a.json': { assets: { level: { files: [image('a')] } } } };
  expect((await resolveFirst(files)).dialect).toBe('packfile');
});
