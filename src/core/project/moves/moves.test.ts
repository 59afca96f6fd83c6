import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MemoryFileSystem } from '../../files/memory-file-system';
import { saveChanges } from '../../files/save';
import { faulty, treeOf } from '../../files/testing/stores';
import { projectWith, snapshot, textOf } from '../../testing/project';
import { ReferenceGraph } from '../graph/graph';
import { openProject } from '../open-project';
import { move, reprefix } from '../testing/checking';
import {
  binarisedP3d,
  binarisedRvmat,
  LFS_POINTER,
  paa,
  rvmat,
  soundMod,
} from '../testing/mod-files';
import { planMove } from './move';
import { rewritePath } from './rewrite-path';

const modWith = (files = {}) => projectWith({ ...soundMod(), ...files });
const places = ({ problems }) => problems.map(({ code, file }) => `${code} ${file}`);

it.each([
  ['\\Mod\\DATA\\A.PAA', 'mod\\data\\a.paa', 'mod\\tex\\a.paa', '\\Mod\\TEX\\A.PAA'],
  ['mod/data/a.tga', 'mod\\data\\a.paa', 'mod\\data\\x\\b.paa', 'mod/data/x/b.tga'],
  ['mod\\\\a.paa', 'mod\\a.paa', 'mod\\x\\a.paa', 'mod\\\\x\\\\a.paa'],
  ['\\mod\\car.v2', 'mod\\car.v2.p3d', 'mod\\van.p3d', '\\mod\\van'],
  ['P:\\mod\\a.paa', 'mod\\a.paa', 'new\\a.paa', 'P:\\new\\a.paa'],
  ['mod\\a.paa', 'mod\\a.paa', 'mod\\a.pac', 'mod\\a.pac'],
  ['\\mod', 'mod', 'mod\\sub', '\\mod\\sub'],
  ['mod/a/b/', 'mod\\a\\b', 'mod\\a', 'mod/a/'],
])('rewrites the game path %s', (written, from, to, expected) => {
  expect(rewritePath(written, from, to, true)).toBe(expected);
});

it.each([
  ['./a/b.png', 'a/b.png', 'c/b.png', './c/b.png'],
  ['a\\b.png', 'a/b.png', '../a/B.png', '..\\a\\B.png'],
  ['a/../b.png', 'b.png', 'c/b.png', 'a/../c/b.png'],
  ['../b.png', '../b.png', 'b.png', 'b.png'],
])('rewrites the relative path %s', (written, from, to, expected) => {
  expect(rewritePath(written, from, to, false)).toBe(expected);
});

describe('a move', () => {
  it('keeps every reference whole, and moving back restores every byte', async () => {
    const sources = [
      'data',
      'crate.p3d',
      'game.pack.json',
      'data/crate.rvmat',
      'data/crate_co.paa',
      'data/lamp.p3d',
    ];
    const folders = fc.array(fc.constantFrom('x', 'new one', 'ä'), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...sources),
        folders,
        fc.constantFrom('', 'my_'),
        async (from, into, stem) => {
          const project = await modWith();
          const before = await snapshot(project.fs);
          const to = [...into, stem + from.split('/').at(-1)].join('/');
          expect((await move(project, from, to)).problems).toEqual([]);
          const graph = await ReferenceGraph.of(project);
          expect([graph.problems, graph.countsIn().resolved]).toEqual([[], 9]);
          await move(project, to, from);
          expect(await snapshot(project.fs)).toEqual(before);
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each([
    ['a.hpp', 'a = QPATHTOF(data\\crate_co.paa);'],
    ['a.hpp', '#define P(n) QPATHTOF(data\\##n##.paa)'],
    ['a.layout', 'image0 "{0123456789ABCDEF}my_mod/data/crate_co.paa"'],
    ['a.hpp', '#include "data\\b.hpp"'],
    ['a.hpp', 'file = "\\my_mod\\data";'],
    ['a.hpp', 'icon = "\\my_mod\\data\\rank_%1.paa";'],
    ['a.hpp', '#define P(n) \\my_mod\\data\\##n'],
    ['a.hpp', 'text = "<img image=\'\\my_mod\\data\\crate_co.paa\'/>";'],
    ['a.c', 'Load("my_mod\\\\data\\\\crate.rvmat");'],
    ['a.pack.json', '{ "redirect": { "data/crate_co.paa": "./data/crate_nohq.paa" } } // kept'],
  ])('follows in %s: %s', async (path, text) => {
    const project = await modWith({ [path]: text, 'data/b.hpp': '' });
    expect((await move(project, 'data', 'art')).problems).toEqual([]);
    expect(await textOf(project, path)).toBe(text.replaceAll('data', 'art'));
  });

  it("rewrites a moved pack's own paths, and a name that another file now answers to", async () => {
    const project = await projectWith({
      'ui/a.pack.json': '{"assets":{"a":"a.png","b":"b.png"},"dependencies":{"a":["c.png"]}}',
      ...Object.fromEntries(
        ['ui/a.png', 'b.png', 'far/c.png', 'next/b.png'].map((path) => [path, '']),
      ),
    });
    await move(project, 'ui/a.pack.json', 'next/a.pack.json');
    await move(project, 'far/c.png', 'far/d.png');
    expect(await textOf(project, 'next/a.pack.json')).toBe(
      '{"assets":{"a":"../ui/a.png","b":"../b.png"},"dependencies":{"a":["d.png"]}}',
    );
  });

  it('edits nothing when an addon moves with its prefix file, and all when it does not', async () => {
    const addon = {
      'a/$PBOPREFIX$': 'x\\a',
      'a/a_nohq.paa': paa(),
      'b.rvmat': rvmat({ 1: 'x\\a\\a_nohq.paa' }),
    };
    const project = await modWith(addon);
    expect((await move(project, 'a', 'b')).writes).toEqual([]);
    await move(project, 'b/$PBOPREFIX$', 'b/notes.txt');
    expect(await textOf(project, 'b.rvmat')).toBe(rvmat({ 1: 'my_mod\\b\\a_nohq.paa' }));
  });

  it('lists what it cannot rewrite, and leaves those files as they are', async () => {
    const stubborn = {
      'a.hpp': 'a = MY_PATH(data\\crate_co.paa);',
      'b.p3d': binarisedP3d('my_mod\\data\\crate_co.paa'),
      'c.rvmat': binarisedRvmat('my_mod\\data\\crate_nohq.paa'),
      'd.p3d': LFS_POINTER,
    };
    const plan = await move(await modWith(stubborn), 'data', 'art');
    expect(places(plan).sort()).toEqual(
      Object.keys(stubborn).map((file) => `not-rewritten ${file}`),
    );
    expect(plan.writes.filter(({ path }) => path in stubborn)).toEqual([]);
  });

  it("keeps a macro's path running from the addon, and never lets it leave", async () => {
    const text = 'a = QPATHTOF(ui\\b.paa);';
    const project = await modWith({ 'x/$PREFIX$': 'x', 'x/a.hpp': text, 'x/ui/b.paa': paa() });
    expect((await move(project, 'x/a.hpp', 'x/cfg/a.hpp')).problems).toEqual([]);
    expect(places(await move(project, 'x/ui', 'ui'))).toEqual(['not-rewritten x/cfg/a.hpp']);
    expect(await textOf(project, 'x/cfg/a.hpp')).toBe(text);
  });

  it('rewrites paths under a prefix that no file declares', async () => {
    const project = await projectWith({
      'a.rvmat': rvmat({ 1: 'real\\data\\a.paa' }),
      'data/a.paa': paa(),
    });
    expect(places(await move(project, 'data', 'art'))).toEqual([]);
    expect(await textOf(project, 'a.rvmat')).toBe(rvmat({ 1: 'real\\art\\a.paa' }));
  });

  it("takes tools' folders along", async () => {
    const project = await modWith({ 'data/.svn/entries': 'x' });
    await move(project, 'data', 'art');
    expect(await textOf(project, 'art/.svn/entries')).toBe('x');
  });

  it.each([
    ['data/crate_co.paa', 'DATA/crate_nohq.paa', 'exists'],
    ['data', 'Data/inner', 'bad-move'],
    ['gone', 'here', 'missing-file'],
  ])('refuses %s to %s', async (from, to, code) => {
    await expect(move(await modWith(), from, to)).rejects.toMatchObject({ code });
  });
});

describe('a new prefix', () => {
  it('reaches prefix files and every reference, and no prefix that merely starts alike', async () => {
    const other = 'a = "my_mod_2\\a.paa"; name = "my_mod"; // my_mod\\data';
    const project = await modWith({ 'a.hpp': other, 'b.hpp': 'files[] = {"my_mod/data"};' });
    await reprefix(project, 'my_mod', 'x/new');
    const texts = await snapshot(project.fs);
    expect(texts).toMatchObject({
      $PBOPREFIX$: 'x\\new\n',
      'a.hpp': other,
      'b.hpp': 'files[] = {"x/new/data"};',
    });
    expect((await ReferenceGraph.of(project)).countsIn()).toMatchObject({
      resolved: 10,
      broken: 0,
    });
  });

  it("replaces another mod's prefix that was left behind", async () => {
    const project = await modWith({ 'a.rvmat': rvmat({ 1: 'Theirs\\data\\crate_nohq.paa' }) });
    await reprefix(project, 'theirs', 'my_mod');
    expect(await textOf(project, 'a.rvmat')).toBe(rvmat({ 1: 'my_mod\\data\\crate_nohq.paa' }));
  });

  it("is written to a new prefix file where the old one was only the folder's name", async () => {
    const project = await projectWith({ 'a.rvmat': rvmat({ 1: 'my_mod\\a.paa' }), 'a.paa': paa() });
    await reprefix(project, 'my_mod', 'new');
    expect((await ReferenceGraph.of(project)).countsIn().resolved).toBe(1);
    expect(await textOf(project, '$PBOPREFIX$')).toBe('new\n');
  });

  it('says when nothing matches, and refuses what is no prefix', async () => {
    expect(places(await reprefix(await modWith(), 'nobody', 'a'))).toEqual(['no-match ']);
    await expect(reprefix(await modWith(), 'my_mod', 'a"b')).rejects.toMatchObject({
      code: 'bad-prefix',
    });
  });
});

it.each([
  ['a.sqf', "x = 'my_mod\\old.paa';", "bob's.paa", false],
  ['a.sqf', 'x = "my_mod\\old.paa";', "bob's.paa", true],
  ['a.sqf', `x = 'say "my_mod\\old.paa"';`, "bob's.paa", false],
  ['a.hpp', `text = "<img image='my_mod\\old.paa'/>";`, "bob's.paa", false],
  ['a.hpp', 'icon = my_mod\\old.paa;', 'a;b.paa', false],
  ['a.hpp', 'icon = QUOTE(my_mod\\old.paa);', 'a (1).paa', false],
  ['a.hpp', 'icon = QUOTE(my_mod\\old.paa);', 'été-1.paa', true],
  ['a.rvmat_template', 'texture = <nohq|paa|my_mod\\old.paa>;', 'a (1).paa', true],
  ['a.rvmat_template', 'texture = <nohq|paa|my_mod\\old.paa>;', 'a>b.paa', false],
])('a new name never ends the string around it: %s, %s, %s', async (path, text, to, fits) => {
  const project = await projectWith({ [path]: text, 'old.paa': paa() });
  const plan = await move(project, 'old.paa', to);
  expect(places(plan)).toEqual(fits ? [] : [`not-rewritten ${path}`]);
  expect(await textOf(project, path)).toBe(fits ? text.replace('old.paa', to) : text);
});

it('a move that fails at any step of its save leaves every file as it was', async () => {
  const files = {
    'a.rvmat': rvmat({ 1: 'my_mod\\data\\a.paa' }),
    'b.pack.json': '{ "assets": { "a": "data/a.paa" } }',
    'data/a.paa': paa(),
    'data/a.paa.meta': 'meta',
  };
  const before = await treeOf(new MemoryFileSystem(files));
  let failures = 0;
  for (let step = 0, steps = Infinity; step < steps; step++) {
    const disk = new MemoryFileSystem(files);
    const graph = await ReferenceGraph.of((await openProject('my_mod', disk)).project);
    const { changes, writes } = await planMove(graph, [{ from: 'data', to: 'art/2d' }]);
    expect(writes).toHaveLength(2);
    const failing = faulty(disk, (each) => each === step);
    const saved = await saveChanges(failing, changes).catch(() => undefined);
    // Some steps, such as tidying up, can fail without failing the save.
    if (saved) steps = failing.steps;
    else {
      failures++;
      expect(await treeOf(disk)).toEqual(before);
    }
  }
  expect(failures).toBeGreaterThan(8);
});

it('the web root that is set follows its folder, and the URLs stay', async () => {
  const project = await projectWith({
    'packwright.json': '{ "webRoot": "./site/public/" } // mine',
    'p.json': { s: { files: [{ type: 'image', key: 'a', url: 'img/a.png' }] } },
    'site/public/img/a.png': '',
  });
  const plan = await move(project, 'site', 'www');
  expect([plan.writes.map(({ path }) => path), plan.problems]).toEqual([['packwright.json'], []]);
  expect(await textOf(project, 'packwright.json')).toBe('{ "webRoot": "./www/public/" } // mine');
});

it.each([
  ['snd', 'ui/p.pack.json', 'x/p.pack.json', '../ui/snd'],
  ['snd', 'ui/snd', 'ui/audio', 'audio'],
  ['ui/snd', 'ui/p.pack.json', 'x/p.pack.json', 'ui/snd'],
  ['ui/snd', 'ui/snd', 'audio', 'audio'],
])('a redirect of an absent file in %s holds when %s moves', async (old, from, to, expected) => {
  const packWith = (folder) => ({
    assets: { a: `${folder}/old.ogg` },
    redirect: { [`${folder}/old.ogg`]: `${folder}/new.ogg` },
  });
  const project = await projectWith({ 'ui/p.pack.json': packWith(old), 'ui/snd/new.ogg': '' });
  const { problems } = await move(project, from, to);
  const path = to.endsWith('.json') ? to : 'ui/p.pack.json';
  expect([JSON.parse(await textOf(project, path)), problems]).toEqual([packWith(expected), []]);
  expect((await ReferenceGraph.of(project)).problems).toEqual([]);
});
