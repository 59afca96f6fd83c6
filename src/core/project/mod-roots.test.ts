import { describe, expect, it } from 'vitest';
import { rowsOf } from '../base/problem';
import { applyTo, projectWith, snapshot } from '../testing/project';
import { planFixes, soleFixes } from './fixes';
import { ReferenceGraph } from './graph/graph';
import { faultsOf, fixAll, graphOf, move, reprefix, summary } from './testing/checking';
import { paa, rvmat } from './testing/mod-files';

const r = String.raw;
const naming = (...paths) => paths.map((path, at) => `a${at} = "${path}";\n`).join('');
const PATCHES = 'class CfgPatches { class kit {}; };';
const pictures = (...names) => Object.fromEntries(names.map((name) => [`${name}.paa`, paa()]));
const rootsOf = ({ paths }) =>
  paths.roots.map(({ folder, kind, value, standing }) =>
    `${folder}: ${standing} ${kind} ${value}`.trim(),
  );

it.each([
  ['a prefix file', { 'pboprefix.txt': 'kit', 'config.cpp': '' }, ': declared prefix kit'],
  [
    "HEMTT's settings",
    { '.hemtt/project.toml': 'mainprefix = "z"\nprefix = "kit"', 'addons/a/config.cpp': '' },
    r`addons/a: declared prefix z\kit\addons\a`,
  ],
  ['a mission', { 'mission.sqm': '' }, ': declared mission'],
  [
    'its own paths',
    { 'config.cpp': naming(r`\kit\d\a.paa`), ...pictures('d/a') },
    ': inferred prefix kit',
  ],
  ['its place in addons/', { '@kit/addons/a/config.cpp': '' }, '@kit/addons/a: inferred prefix a'],
  [
    'CfgMods',
    { 'config.cpp': 'class CfgMods { class K { dir = "Kit"; }; };' },
    ': inferred prefix Kit',
  ],
  ['nothing', { 'config.cpp': '' }, ': assumed prefix clone'],
  [
    "a copy of the game's file",
    { 'a.rvmat': rvmat({ 7: r`a3\data_f\env_land_co.paa` }), ...pictures('env_land_co') },
    ': assumed prefix clone',
  ],
  [
    'a tie',
    { 'config.cpp': naming(r`one\d\a.paa`, r`two\d\b.paa`), ...pictures('d/a', 'd/b') },
    ': assumed prefix clone',
  ],
])('the root from %s', async (_, files, root) => {
  expect(rootsOf(await graphOf(files, 'clone'))).toEqual([root]);
});

it('no path changes on the strength of an assumed root', async () => {
  const files = { 'config.cpp': naming(r`one\d\a.paa`, r`two\d\b.paa`), ...pictures('d/a', 'd/b') };
  expect((await fixAll(await projectWith(files))).changes).toEqual([]);
});

it('an inferred root is declared when a move would lose it', async () => {
  const project = await projectWith({
    'addons/a/config.cpp': naming(r`a\b.paa`),
    ...pictures('addons/a/b'),
  });
  await move(project, 'addons/a', 'addons/new');
  expect(await snapshot(project.fs)).toMatchObject({
    'addons/new/$PBOPREFIX$': 'a\n',
    'addons/new/config.cpp': naming(r`a\b.paa`),
  });
});

describe('a wrong prefix', () => {
  const paths = (prefix) => ['a', 'b', 'c'].map((name) => `${prefix}\\d\\${name}.paa`);
  const files = {
    $PBOPREFIX$: 'new',
    'config.cpp': naming(...paths('old')) + PATCHES,
    'go.sqf': naming(r`old\d\a.paa`),
    ...pictures('d/a', 'd/b', 'd/c'),
  };

  it('is one row, and its fix reaches scripts too', async () => {
    const project = await projectWith(files);
    const { problems } = await ReferenceGraph.of(project);
    expect([problems.length, rowsOf(problems).length]).toEqual([4, 1]);
    await fixAll(project);
    expect(await snapshot(project.fs)).toMatchObject({
      'config.cpp': naming(...paths('new')) + PATCHES,
      'go.sqf': naming(r`new\d\a.paa`),
    });
  });

  it('can be settled the other way', async () => {
    const { project, problems } = await graphOf(files);
    const [problem] = problems;
    const fix = problem.fixes.find(({ kind }) => kind === 'declare');
    await applyTo(project, (await planFixes(project, [{ problem, fix }], {})).changes);
    expect((await snapshot(project.fs)).$PBOPREFIX$).toBe('old');
    expect((await ReferenceGraph.of(project)).problems).toEqual([]);
  });

  it('is left to the person where another addon declares the same', async () => {
    const graph = await graphOf({
      'a/$PBOPREFIX$': r`z\a`,
      'a/config.cpp': '',
      'b/$PBOPREFIX$': r`z\a`,
      'b/config.cpp': naming(...paths(r`z\b`)),
      ...pictures('b/d/a', 'b/d/b', 'b/d/c'),
    });
    expect(faultsOf(graph)).toContain('warning duplicate-prefix b/$PBOPREFIX$');
    expect(graph.problems.at(-1).fixes.map(({ kind }) => kind)).toEqual(['reprefix', 'declare']);
    expect(soleFixes(graph.problems)).toEqual([]);
  });
});

it.each(['dz', 'A3', 'ca', 'z'])(
  'a folder called %s does not claim all below that name',
  async (name) => {
    const config = PATCHES + naming(`${name}\\data\\other_co.paa`);
    const errorsIn = async (files, project) =>
      faultsOf(await graphOf(files, project)).filter((each) => each.startsWith('error'));
    const inAddons = { [`addons/${name}/config.cpp`]: config, ...pictures(`addons/${name}/ui/a`) };
    expect(await errorsIn({ 'config.cpp': config, ...pictures('ui/a') }, name)).toEqual([]);
    expect(await errorsIn(inAddons, 'kit')).toEqual([]);
  },
);

it('never assumes a prefix of the games, even for a folder that they have too', async () => {
  const config = PATCHES + naming(r`dz\data\data\env_land_co.paa`);
  const graph = await graphOf({ 'config.cpp': config, ...pictures('data/a') }, 'dz');
  expect(rootsOf(graph)).toEqual([': assumed prefix dz_mod']);
  expect(faultsOf(graph)).toEqual([]);
});

it('a new prefix lists the #define that also builds class names, and leaves it', async () => {
  const config = r`#define PREFIX kit
#define STR(x) #x
#define GLUE(a,b) a##_##b
class GLUE(PREFIX,saw) { icon = STR(\z\PREFIX\a.paa); };`;
  const project = await projectWith({
    $PBOPREFIX$: r`z\kit`,
    'config.cpp': config,
    ...pictures('a'),
  });
  const { problems } = await reprefix(project, r`z\kit`, r`z\new`);
  expect(problems.map(summary)).toEqual(['warning not-rewritten config.cpp:1']);
  expect((await snapshot(project.fs))['config.cpp']).toBe(config);
});
