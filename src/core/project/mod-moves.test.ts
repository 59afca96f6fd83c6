import { expect, it } from 'vitest';
import { projectWith, textOf } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { faultsOf, graphOf, move, reprefix, summary, unusedIn } from './testing/checking';

const r = String.raw;
const PATCHES = 'class CfgPatches { class kit {}; };\n';

it('a new prefix lists each #define that builds it once, and no path that follows by itself', async () => {
  const project = await projectWith({
    $PBOPREFIX$: r`x\old\main`,
    'config.cpp': r`#define TOP x
#define PREFIX old
#define Q(a) #a
#define P(file) Q(\TOP\PREFIX\main\file)
class CfgPatches { class PREFIX {}; };
class C { a = P(a.sqf); b = P(b.sqf); };`,
    'a.sqf': 'diag_log __FILE__;',
    'b.sqf': '',
  });
  const { problems } = await reprefix(project, r`x\old`, r`y\new`);
  expect(problems.map(({ line, target, suggestion }) => [line, target, suggestion]).sort()).toEqual(
    [
      [1, 'x', 'y'],
      [2, 'old', 'new'],
    ],
  );
});

it('a new prefix leaves the addons inside the mod their own', async () => {
  const config = (name, file) =>
    `${PATCHES}class CfgMods { class m { inputs = "${name}/${file}"; }; };`;
  const project = await projectWith(
    {
      'config.cpp': config('Outer', 'data/keys.xml'),
      'data/keys.xml': '',
      'extras/Inner/config.cpp': config('Inner', 'data/more.xml'),
      'extras/Inner/data/more.xml': '',
    },
    'clone',
  );
  await reprefix(project, 'Outer', 'Renamed');
  const graph = await ReferenceGraph.of(project);
  expect(graph.roots.map(({ value }) => value).sort()).toEqual(['Inner', 'Renamed']);
  expect(graph.countsIn()).toEqual({ resolved: 2, broken: 0, unchecked: 0 });
});

it('a moved folder lists the paths into it whose files are missing', async () => {
  const project = await projectWith({
    $PBOPREFIX$: 'kit',
    'config.cpp':
      PATCHES +
      r`a = "\kit\snd\a.ogg";
b = "\kit\snd\gone.ogg";
c = "\other\snd\theirs.ogg";`,
    'snd/a.ogg': '',
  });
  const { problems } = await move(project, 'snd', 'sounds');
  expect(problems.map(summary)).toEqual(['warning not-rewritten config.cpp:3']);
});

it('a macro argument follows a move, though a skipped branch repeats it', async () => {
  const project = await projectWith({
    $PBOPREFIX$: 'kit',
    'config.cpp': PATCHES,
    'init.sqf': r`#define Q(a) #a
#ifdef DEBUG
#define RUN(folder,name) diag_log Q(folder); execVM Q(\kit\folder\name.sqf)
#else
#define RUN(folder,name) execVM Q(\kit\folder\name.sqf)
#endif
RUN(events\keys,press);`,
    'events/keys/press.sqf': '',
  });
  expect((await move(project, 'events', 'input')).problems).toEqual([]);
  expect(await textOf(project, 'init.sqf')).toContain(r`RUN(input\keys,press);`);
});

it('the advice in a mission runs from the mission', async () => {
  const project = await projectWith({
    'mission.sqm': '',
    'init.sqf': r`// See client\items\a.sqf`,
    'client/items/a.sqf': '',
  });
  const { problems } = await move(project, 'client/items', 'client/things');
  expect(problems.map(({ suggestion }) => suggestion)).toEqual([r`client\things`]);
});

it('a missing file is no evidence for a namesake of another kind', async () => {
  const graph = await graphOf({
    'world/config.cpp': PATCHES + r`a = "maps\world\isle.wrp"; b = "maps\navmesh\isle.nm";`,
    'world/isle.wrp': '',
  });
  expect(graph.roots).toMatchObject([{ value: r`maps\world`, standing: 'inferred' }]);
});

it('the source of a texture that is named is in use before it is converted', async () => {
  const graph = await graphOf({
    $PBOPREFIX$: 'kit',
    'config.cpp': PATCHES + r`a = "kit\a_ca.paa";`,
    'a_ca.webp': '',
    'a_ca.tga': new Uint8Array(18).fill(0),
  });
  expect(faultsOf(graph)).toContain('error missing-file config.cpp:2');
  expect(await unusedIn(graph)).toEqual(['a_ca.webp']);
});

it('a call that repeats in scripts keeps its faults, its line and its place in a path', async () => {
  const script = r`#include "m.hpp"
hint Q(VAR(a)); hint Q(VAR(a,b));
execVM Q(\kit\DIR\a.sqf); execVM '\kit\DIR\a.sqf'; execVM AT;`;
  const project = await projectWith({
    $PBOPREFIX$: 'kit',
    'm.hpp':
      '#define Q(a) #a\n#define VAR(a) kit_##a\n#define DIR run\n#define AT Q(\\kit\\run\\a.sqf)',
    'one.sqf': script,
    'two.sqf': script,
    'run/a.sqf': '',
  });
  const faults = ['one', 'two'].map((name) => `warning macro-arguments ${name}.sqf:2`);
  expect(faultsOf(await ReferenceGraph.of(project))).toEqual(faults);
  expect((await move(project, 'run', 'go')).problems).toEqual([]);
  expect(await textOf(project, 'm.hpp')).toMatch(/DIR go\n.*\\go\\/);
});

it('lists what is left to do under the path that its file has after the move', async () => {
  const project = await projectWith({ $PBOPREFIX$: 'kit', 'data/notes.txt': 'kit\\data\\a.paa' });
  const { problems } = await move(project, 'data', 'art');
  expect(problems.map(summary)).toEqual(['warning not-rewritten art/notes.txt:1']);
});
