import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runYielding, sortInSteps } from '../base/work';
import { valueAt } from '../formats/json/change';
import { empty } from '../packs/dialects/testing/packs';
import { removeAssets, usesOf } from '../packs/operations/asset-uses';
import { MIXED, setFields, sharedValue } from '../packs/operations/set-fields';
import { optionEdit } from '../packs/option-edit';
import { resolveEach } from '../packs/outline';
import { loadPack } from '../packs/pack';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { applyTo, projectWith, textOf } from '../testing/project';
import { planAddition } from './add-files';
import { ReferenceGraph } from './graph/graph';
import { neighbourhoodOf } from './graph/neighbourhood';
import { filesInNoPack } from './graph/packed-files';
import { packFolder } from './pack-folder';
import { findOldIds, renameIds } from './rename-ids';

const jsonOf = async (project, path) => JSON.parse(await textOf(project, path));
const MODEL = {
  'm/a.obj': 'mtllib a.mtl\nv 0 0 0',
  'm/a.mtl': 'newmtl a\nmap_Kd a.png',
  ...empty('m/a.png', 'm/hit.ogg', 'm/hit.mp3'),
};

describe('adding files', () => {
  async function add(files, chosen, choices) {
    const project = await projectWith(files);
    return planAddition(project, await resolvePack(project, 'p.pack.json'), chosen, choices);
  }
  const idsOf = ({ assets }) => assets.map(({ id }) => id);

  test('a model is one entry, in any order, and a clash makes no group', async () => {
    const chosen = Object.keys(MODEL);
    for (const order of [chosen, chosen.toReversed()]) {
      const added = await add({ ...MODEL, 'p.pack.json': {} }, order, { whole: true, ids: 'path' });
      expect(idsOf(added).sort()).toEqual(['m.a', 'm.hit_mp3', 'm.hit_ogg']);
      expect(added.assets.find(({ id }) => id === 'm.a').brings).toEqual(['m/a.mtl', 'm/a.png']);
    }
  });

  test('for Phaser, a sound in several formats is one entry, and so is an audio sprite', async () => {
    const project = await projectWith({
      'p.json': { main: { files: [] } },
      'fx.json': { resources: ['old/fx.ogg'], spritemap: {} },
      ...empty('fx.mp3', 'fx.ogg', 'hit.mp3', 'hit.ogg'),
    });
    await applyTo(
      project,
      (await packFolder(project, '', 'p.json', undefined, { whole: true })).changes,
    );
    expect((await jsonOf(project, 'p.json')).main.files).toEqual([
      { type: 'audioSprite', key: 'fx', jsonURL: 'fx.json', audioURL: ['fx.ogg', 'fx.mp3'] },
      { type: 'audio', key: 'hit', url: ['hit.mp3', 'hit.ogg'] },
    ]);
  });

  test('without choices, a folder gets the entries that scripts rely on', async () => {
    const project = await projectWith(MODEL);
    const { added } = await packFolder(project, 'm', 'm/m.pack.json');
    expect(added).toEqual(['a.mtl', 'a.obj', 'a.png', 'hit.mp3', 'hit.ogg']);
  });

  test('a pack that only lists files gets every one', async () => {
    const project = await projectWith({ ...MODEL, 'index.csv': 'm;hit.ogg\n' });
    const { dialect } = await loadPack(project, 'index.csv');
    const { added } = await packFolder(project, '', 'index.csv', dialect, { whole: true });
    expect(added).toContain('m/a.png');
  });

  test('an inherited id is avoided, or overridden by choice', async () => {
    const files = {
      'p.pack.json': { includes: ['b.pack.json'] },
      'b.pack.json': { assets: { 'ui.x': 1 } },
      ...empty('a/x.png', 'b/x.png'),
    };
    const choices = { ids: 'name', idPrefix: 'ui.' };
    expect((await add(files, ['a/x.png'], choices)).assets).toMatchObject([
      { id: 'ui.x_png', clash: 'ui.x' },
    ]);
    expect(
      idsOf(await add(files, ['a/x.png', 'b/x.png'], { ...choices, overrides: true })),
    ).toEqual(['ui.x', 'ui.x_2']);
  });

  test('a pack is nested or included, without its files, and never in a cycle', async () => {
    const files = {
      'p.pack.json': {},
      'ui.pack.json': { assets: { x: 'x.png' } },
      'level.pack.json': { includes: ['p.pack.json'] },
      'x.png': '',
    };
    const chosen = ['level.pack.json', 'ui.pack.json', 'x.png'];
    const textAfter = ({ write }) => JSON.parse(new TextDecoder().decode(write.bytes));
    const nested = await add(files, chosen, { packs: 'nest' });
    expect(textAfter(nested)).toEqual({
      assets: { ui: { filename: 'ui.pack.json', type: 'pack' } },
    });
    expect(nested.problems).toMatchObject([{ file: 'level.pack.json' }]);
    expect(textAfter(await add(files, chosen, { packs: 'include' }))).toEqual({
      includes: ['ui.pack.json'],
    });
  });

  test('source code and project files are not listed as in no pack', async () => {
    const project = await projectWith({
      ...MODEL,
      'p.pack.json': { assets: { a: 'm/a.obj' } },
      ...empty('src/main.ts', 'README.md', 'package.json'),
    });
    expect(await filesInNoPack(await ReferenceGraph.of(project))).toEqual([
      'm/hit.mp3',
      'm/hit.ogg',
    ]);
  });
});

describe('many at once', () => {
  test.each([
    ['p.pack.json', { assets: { a: 'a.png', b: { filename: 'b.png' } } }],
    ['phaser.json', { s: { files: ['a', 'b'].map((key) => ({ type: 'image', key })) } }],
    ['pixi.json', { bundles: [{ name: 'x', assets: { a: 'a.png', b: { src: 'b.png' } } }] }],
    ['d.pack', { a: { url: 'a.png', type: 'image' }, b: { url: 'b.png', type: 'image' } }],
    ['t.edn', '[["" {:loader assets/texture-loader} ["a.png" :a] ["b.png" :b {:x 1}]]]'],
  ])('a field is set on all assets of %s, which keep their files', async (path, content) => {
    const project = await projectWith({ [path]: content });
    const changes = ['a', 'b'].map((id) => ({ id, path: ['preload'], value: true }));
    await applyTo(project, [setFields(await loadPack(project, path), changes)]);
    const { assets } = (await loadPack(project, path)).document;
    expect(assets.map(({ value, files }) => [files[0].text, valueAt(value, ['preload'])])).toEqual([
      ['a.png', true],
      ['b.png', true],
    ]);
  });

  test('a field does not replace a plain value', async () => {
    const pack = await loadPack(
      await projectWith({ 'p.pack.json': { assets: { a: 'hello' } } }),
      'p.pack.json',
    );
    expect(() => setFields(pack, [{ id: 'a', path: ['x'], value: true }])).toThrow('no room');
  });

  test('a shared value is mixed where the assets differ or one lacks the field', () => {
    const map = (fields) => new Map(Object.entries(fields));
    const shared = sharedValue([
      map({ same: [{ raw: '1' }], other: 'a', inner: map({ x: true, y: null }) }),
      map({ same: [{ raw: '1' }], other: 'b', inner: map({ x: true }) }),
    ]);
    expect(shared.get('same')).toEqual([{ raw: '1' }]);
    expect(valueAt(shared, ['inner', 'x'])).toBe(true);
    for (const path of [['other'], ['inner', 'y']]) expect(valueAt(shared, path)).toBe(MIXED);
  });

  test('a sort in steps is the stable sort', async () => {
    const byKey = (a, b) => a.key - b.key;
    await fc.assert(
      fc.asyncProperty(fc.nat(5000), fc.integer({ min: 1, max: 999 }), async (length, step) => {
        const items = Array.from({ length }, (_, at) => ({ key: (at * step) % 97, at }));
        expect(await runYielding(sortInSteps(items, byKey))).toEqual(items.toSorted(byKey));
      }),
      { numRuns: 10 },
    );
  });
});

test.each([
  [
    { type: 'image', url: 'a.png', note: 1 },
    'atlas',
    { atlasURL: 'a.json', textureURL: 'a.png', note: 1 },
  ],
  [{ type: 'atlas', atlasURL: 'x.json', textureURL: 'y.png' }, 'image', { url: 'y.png' }],
  [{ type: 'spritesheet', frameConfig: { frameWidth: 8 } }, 'image', { url: 'k.png' }],
  [{ type: 'json', url: 'map.json' }, 'tilemapTiledJSON', { url: 'map.json' }],
  [
    { type: 'audio', url: ['a.ogg', 'a.mp3'] },
    'audioSprite',
    { jsonURL: 'a.json', audioURL: ['a.ogg', 'a.mp3'] },
  ],
])('a Phaser entry keeps its files as another type: %j to %s', async (old, type, fields) => {
  const project = await projectWith({ 'p.json': { s: { files: [{ key: 'k', ...old }] } } });
  const pack = await loadPack(project, 'p.json');
  const [entry] = pack.document.assets;
  const options = pack.dialect.optionsFor(entry);
  await applyTo(project, [
    setFields(pack, [{ id: 'k', ...optionEdit(options, options[0], entry.value, type) }]),
  ]);
  expect((await jsonOf(project, 'p.json')).s.files).toEqual([{ type, key: 'k', ...fields }]);
});

describe('what others have to do with an asset', () => {
  const PACKS = {
    'base.pack.json': {
      assets: { a: 'a.png', b: 1, c: 2 },
      dependencies: { a: ['b'], c: ['a', 'b'] },
    },
    'level.pack.json': {
      includes: ['base.pack.json'],
      assets: { a: 'new.png', d: 3 },
      dependencies: { d: ['a', 'b'] },
    },
    ...empty('a.png', 'new.png'),
  };

  test('its overrides and its users are found in other packs', async () => {
    const trees = await resolveEach(await projectWith(PACKS));
    const [a, b] = ['a', 'b'].map((id) => usesOf(trees, trees[0].assets.get(id)));
    expect(a.overrides.map(({ pack }) => pack.path)).toEqual(['level.pack.json']);
    expect(b.needs.map(({ owner }) => owner.name.text)).toEqual(['a', 'c', 'd']);
  });

  test('a deletion leaves no dependency that names nothing, and keeps those that an override serves', async () => {
    const project = await projectWith(PACKS);
    const { changes, neededBy } = removeAssets(await resolveEach(project), ['a', 'b']);
    await applyTo(project, changes);
    expect(neededBy).toEqual(expect.arrayContaining(['c', 'd']));
    expect(await jsonOf(project, 'base.pack.json')).toEqual({ assets: { c: 2 }, dependencies: {} });
    expect((await jsonOf(project, 'level.pack.json')).dependencies).toEqual({ d: ['a'] });
    expect((await ReferenceGraph.of(project)).problems).toEqual([]);
  });

  test('the graph joins assets, and leaves out an overridden file', async () => {
    const project = await projectWith(PACKS);
    const [graph, pack] = [
      await ReferenceGraph.of(project),
      await resolvePack(project, 'level.pack.json'),
    ];
    const { nodes, arrows } = neighbourhoodOf(
      graph,
      { path: 'level.pack.json' },
      { depth: 3, expanded: [] },
      pack,
    );
    expect(arrows).toContainEqual(expect.objectContaining({ from: 'asset:d', to: 'asset:a' }));
    expect(nodes.flatMap(({ path }) => path ?? [])).toEqual(['level.pack.json', 'new.png']);
  });

  test('a new key reaches the animations of the game, but not those of another texture with that key', async () => {
    const sheet = { type: 'image', key: 'hero', url: 'hero.png' };
    const loads = (key) => ({ type: 'animation', key, url: `${key}.json` });
    const anims = {
      anims: [
        {
          key: 'hero',
          defaultTextureKey: 'hero',
          frames: [{ key: 'hero', frame: 'hero' }, { key: 'foe' }],
        },
      ],
    };
    const project = await projectWith({
      'a-pack.json': { s: { files: [sheet] } },
      'b-pack.json': { s: { files: [loads('ours')] } },
      'c-pack.json': { s: { files: [sheet, loads('theirs')] } },
      ...{ 'ours.json': anims, 'theirs.json': anims, 'hero.png': '' },
    });
    await applyTo(
      project,
      await renameIds(
        project,
        await loadPack(project, 'a-pack.json'),
        new Map([['hero', 'knight']]),
      ),
    );
    expect((await jsonOf(project, 'ours.json')).anims).toEqual([
      {
        key: 'hero',
        defaultTextureKey: 'knight',
        frames: [{ key: 'knight', frame: 'hero' }, { key: 'foe' }],
      },
    ]);
    expect(await jsonOf(project, 'theirs.json')).toEqual(anims);
  });

  test('source code that spells an old id is listed', async () => {
    const project = await projectWith({
      'main.ts': `// it's the hero\nadd("x", 'hero', \`heroes\`); say("it's", "hero")`,
      'core.cljs': '(get assets :hero)',
      'notes.txt': '"hero"',
    });
    const places = await findOldIds(project, new Map([['hero', 'knight']]));
    expect(places.map(({ file, line }) => `${file}:${line}`)).toEqual([
      'core.cljs:1',
      'main.ts:2',
      'main.ts:2',
    ]);
  });
});
