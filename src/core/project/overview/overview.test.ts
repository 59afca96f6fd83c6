import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { projectWith } from '../../testing/project';
import { graphOf } from '../testing/checking';
import { paa, rvmat, soundMod } from '../testing/mod-files';
import { findingsOf } from './findings';
import { gameOf, kindOf, unitsOf } from './kind';
import { partsOf, pictureOf } from './parts';
import { rootLines } from './root-lines';
import { categoryOf, sizeTree, totalsByCategory } from './sizes';

const sized = (sizes) =>
  Object.entries(sizes).map(([path, size]) => ({ path, size, category: categoryOf(path) }));

describe('what a project is', () => {
  test.each([
    ['mod', 'config.cpp data/a_co.paa data/a_nohq.paa docs/index.html'],
    ['mod', 'addons/main.pbo mod.cpp'],
    ['mod', '$PBOPREFIX$ fn_init.sqf'],
    ['mission', 'mission.sqm init.sqf'],
    ['web-game', 'index.html assets/a.pack.json'],
    ['game', 'src/game.nim a.pack.json'],
    ['packs', 'a.pack.json img/a.png'],
    ['textures', '$PBOPREFIX$ a_co.png a_nohq.png notes.txt preview.jpg'],
    ['textures', 'Wood_BaseColor.png Wood_Normal.png'],
    ['assets', 'ui/button_normal.png ui/tile_co.png hero.png jump.ogg'],
    ['files', 'notes.txt'],
    ['files', ''],
  ])('%s: %s', async (kind, names) => {
    const files = names.split(' ').filter(Boolean);
    const packs = files.filter((path) => path.endsWith('.pack.json'));
    expect(kindOf(await projectWith({}), files, packs)).toBe(kind);
  });

  test('a config inside an addon, and a copy under include, are no addons', () => {
    const files = ['addons/a/config.cpp', 'addons/a/sub/config.cpp', 'include/x/cba/config.cpp'];
    expect(unitsOf([...files, 'demo.VR/mission.sqm', 'old.pbo'])).toEqual([
      { kind: 'addon', path: 'addons/a' },
      { kind: 'mission', path: 'demo.VR' },
    ]);
  });

  test('the game is named only where its own files show it', () => {
    expect(gameOf(['a.sqf', 'b.sqf', 'extension/main.c'])).toBe('Arma 3');
    expect(gameOf(['scripts/4_World/a.c'])).toBe('DayZ');
    expect(gameOf(['config.cpp', 'a.p3d'])).toBeUndefined();
  });
});

describe('sizes', () => {
  const files = sized({
    'a/b/c/x.paa': 50,
    'a/b/c/y.ogg': 30,
    'a/b/c/z.wss': 30,
    'ab/fn.sqf': 200,
    'ab/model.p3d': 1,
  });

  test('folders add up, take the colour of most of their bytes, and join where they only nest', () => {
    const { children } = sizeTree(files, '', new Set(['a/b/c/x.paa']));
    expect(children).toMatchObject([
      { name: 'ab', size: 201, files: 2, category: 'code', unused: 0 },
      { name: 'a/b/c', path: 'a/b/c', size: 110, files: 3, category: 'sounds', unused: 50 },
    ]);
    expect(sizeTree(files, 'a')).toMatchObject({ size: 110, children: [{ name: 'b/c' }] });
    expect(totalsByCategory(files).map(([category, { size }]) => `${category} ${size}`)).toEqual([
      'code 200',
      'sounds 60',
      'images 50',
      'models 1',
    ]);
  });

  test('every file is in the tree once, and every folder is the sum of its files', () => {
    const path = fc
      .tuple(fc.array(fc.constantFrom('a', 'b', 'ab'), { maxLength: 4 }), fc.nat(3))
      .map(([folders, name]) => [...folders, `${name}.png`].join('/'));
    fc.assert(
      fc.property(fc.dictionary(path, fc.nat()), (sizes) => {
        const leavesOf = (node) => {
          const leaves = node.children?.flatMap(leavesOf) ?? [node];
          expect(node.size).toBe(leaves.reduce((sum, { path }) => sum + sizes[path], 0));
          return leaves;
        };
        const found = leavesOf(sizeTree(sized(sizes), '')).map(({ path }) => path);
        expect(found.sort()).toEqual(Object.keys(sizes).sort());
      }),
    );
  });
});

describe('parts', () => {
  const files = sized({
    'addons/a/config.cpp': 1,
    'addons/ab/config.cpp': 1,
    'addons/ab/data/x_co.paa': 10,
    'addons/ab/data/x_nohq.paa': 20,
    'addons/ab/data/source.psd': 90,
    'docs/logo.png': 500,
  });
  const problems = [{ file: 'addons/ab/config.cpp' }, { file: 'docs/logo.png' }];

  test('an addon has the size, the problems and the picture of its own folder', () => {
    const units = unitsOf(files.map(({ path }) => path));
    const parts = partsOf({ units, packs: [], problems, files });
    expect(parts).toMatchObject([
      { path: 'addons/ab', size: 121, problems: [problems[0]] },
      { path: 'addons/a', size: 1, problems: [] },
    ]);
    expect(pictureOf(parts[0].files)).toBe('addons/ab/data/x_co.paa');
  });

  test('a project without addons or packs lists its top folders', () => {
    const parts = partsOf({ units: [], packs: [], problems, files });
    expect(parts.map(({ path, size }) => `${path} ${size}`)).toEqual(['docs 500', 'addons 122']);
  });

  test('a pack holds all that its assets lead to', async () => {
    const { packs } = await findingsOf(await graphOf({ ...soundMod(), 'old_co.paa': paa() }));
    expect(packs.get('game.pack.json').toSorted()).toEqual(
      Object.keys(soundMod())
        .filter((path) => !['$PBOPREFIX$', 'config.cpp'].includes(path))
        .sort(),
    );
  });
});

test('a set lacks a material only if it has maps for one, and no material has them', async () => {
  const maps = ['bare_nohq', 'icon_ca', 'named_nohq', 'shared_smdi'];
  const graph = await graphOf({
    $PBOPREFIX$: 'my_mod',
    ...Object.fromEntries(maps.map((name) => [`${name}.paa`, paa()])),
    'named.rvmat': rvmat({ 5: 'my_mod\\shared_smdi.paa' }),
  });
  expect((await findingsOf(graph)).bareSets).toBe(1);
});

test('the prefixes of many addons are one line', async () => {
  const addon = (name) => ({
    [`addons/${name}/$PBOPREFIX$`]: `z\\tin\\addons\\${name}`,
    [`addons/${name}/config.cpp`]: 'class CfgPatches {};',
  });
  const { roots } = await graphOf({ ...addon('main'), ...addon('maps') });
  expect(rootLines(roots)).toMatchObject([
    { label: '2 prefixes', value: 'z\\tin\\addons\\…', evidence: 'from $PBOPREFIX$' },
  ]);
});
