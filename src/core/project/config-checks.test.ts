import { describe, expect, it } from 'vitest';
import { projectWith, textOf } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { faultsOf, fixAll, graphOf, summary } from './testing/checking';

const patch = (name, body = '') => `class CfgPatches { class ${name} { ${body} }; };\n`;
/** The text starts on line 2. */
const addon = (text, files = {}) => ({
  $PBOPREFIX$: 'my_mod',
  'config.cpp': patch('mine') + text,
  ...files,
});
const found = async (files) => (await graphOf(files)).problems.map(summary);

describe('one config', () => {
  it.each([
    'class A; class B: A {};',
    'class A {}; class Outer { class Inner { class B: A {}; }; };',
    'class A { class Turrets; }; class B: A {}; class C: B { class Turrets: Turrets {}; };',
    'class A { class T { class M; }; }; class B: A { class T: T { class M: M {}; }; };',
    'class A; class A {}; class B: A { v[] = {1}; v[] += {2}; }; delete C; class C {};',
  ])('has no fault in %s', async (text) => {
    expect(faultsOf(await graphOf(addon(text)))).toEqual([]);
  });

  it.each([
    ['class B: A {};\nclass A {};', 'error undefined-base'],
    ['class S { class A {}; }; class B: A {};', 'error undefined-base'],
    ['class A; class B: A { class Turrets: Turrets {}; };', 'error undefined-base'],
    ['class A {}; class a {};', 'error duplicate-member'],
    ['class A { v = 1; V[] = {}; };', 'error duplicate-member'],
    ['class A {}; class B: A;', 'error syntax'],
    ['v = {1};', 'error syntax'],
    ['v[] = word;', 'error syntax'],
    ['v[] = {1}\nw = 2;', 'error syntax'],
    ['v = "a" w = 2;', 'error syntax'],
    ['v = 1\nw = 2;', 'warning syntax'],
    ['class A {} class B {};', 'warning syntax'],
    ['class Base {}; class B: BASE {};', 'info case-mismatch'],
    ['class A;', 'info unused-class'],
  ])('finds the fault in %j', async (text, fault) => {
    expect(await found(addon(text))).toEqual([`${fault} config.cpp:2`]);
  });

  it('names both places of a duplicate, behind macros and in other headers', async () => {
    const { problems } = await graphOf(
      addon('#define ITEM(name) class my_##name {}\n#include "a.hpp"\n#include "b.hpp"', {
        'a.hpp': '\nITEM(axe);',
        'b.hpp': '\n\n  ITEM(axe);',
      }),
    );
    expect(problems).toMatchObject([
      {
        file: 'b.hpp',
        line: 3,
        column: 8,
        target: 'my_axe',
        message: expect.stringContaining('a.hpp:2:6'),
      },
    ]);
  });

  it('gives a parent its body', async () => {
    const project = await projectWith(addon('class A {}; class B: A;'));
    await fixAll(project);
    expect(await textOf(project, 'config.cpp')).toContain('class B: A {};');
  });

  it('blames no base class that a missing header may define', async () => {
    expect(faultsOf(await graphOf(addon('#include "\\a3\\ui.hpp"\nclass B: RscText {};')))).toEqual(
      [],
    );
  });

  it('notes a config without CfgPatches, but not a mission', async () => {
    expect(await found({ 'config.cpp': 'class CfgPatches {};' })).toEqual([
      'info no-patches config.cpp',
    ]);
    expect(await found({ 'description.ext': 'import RscText; class A: RscText {};' })).toEqual([]);
  });
});

describe('a whole mod', () => {
  const mod = (configs) =>
    Object.fromEntries(
      Object.entries(configs).flatMap(([name, text]) => [
        [`addons/${name}/config.cpp`, text],
        [`addons/${name}/$PBOPREFIX$`, `z\\kit\\addons\\${name}`],
      ]),
    );
  const requiring = (name, ...others) =>
    patch(name, `requiredAddons[] = {"${others.join('","')}"};`);

  it('finds a shared name, a cycle, and a folder in place of a class', async () => {
    const { problems } = await graphOf(
      mod({
        a: requiring('A', 'B', 'A3_Data_F'),
        b: requiring('B', 'a'),
        c: patch('b'),
        d: requiring('D', 'kit_a', 'other_mod'),
        rhs: requiring('compat', 'rhs'),
      }),
    );
    expect(problems.map(({ file, message }) => [file.split('/')[1], message])).toEqual([
      ['b', expect.stringContaining('A → B → A')],
      ['c', expect.stringContaining('addons/b/config.cpp has b')],
      ['d', expect.stringContaining('Did you mean A?')],
    ]);
  });

  const mislisted = async (name, lists, classes, required = 'A3_Data_F') => {
    const config = patch(name, `${lists} requiredAddons[] = {"${required}"};`) + classes;
    return (await graphOf(mod({ a: config }))).problems.map(({ target }) => target);
  };

  it('compares units[] with the public classes, for Arma 3 only', async () => {
    const lists = 'units[] = {"kit_listed", "kit_Gone"}; weapons[] = {"kit_Round"};';
    const classes = `class CfgVehicles { class kit_Listed { scope = 2; };
      class B_KIT_Heir: kit_Listed {}; class kit_Hidden: kit_Listed { scope = 1; };
      class kit_NoZeus: kit_Listed { scopeCurator = 0; }; };
      class CfgMagazines { class kit_Round {}; };`;
    expect(await mislisted('kit_a', lists, classes)).toEqual(['kit_Gone', 'B_KIT_Heir']);
    expect(await mislisted('kit_a', lists, classes, 'DZ_Data')).toEqual([]);
  });

  it.each([
    ['kit_a', 'C_man_polo_F', 'A3_Data_F'],
    ['kit_compat', 'spe_Tank', 'spe_core'],
    ['rhs_tweaks', 'rhs_Tank', 'rhsusf_main'],
    ['c_fix', 'C_man_polo_F', 'A3_Data_F'],
  ])('lets %s reopen or list %s, which is not its own', async (name, other, required) => {
    const classes = `class CfgVehicles { class Base; class ${other}: Base { scope = 2; }; };`;
    expect(await mislisted(name, `units[] = {"${other}_2"};`, classes, required)).toEqual([]);
  });

  it('misses only the keys that start as the project’s own do', async () => {
    const keys = [
      'STR_KIT_A_name',
      'STR_kit_b_gone',
      'STR_kit_absent_x',
      'STR_A3_x',
      'STR_kit_a_csv',
    ];
    const graph = await graphOf({
      ...mod({ a: patch('a'), b: `${patch('b')}v[] = {$${keys.join(', $')}};` }),
      'addons/a/stringtable.xml': '<Key ID="STR_kit_a_name"/><!-- <Key ID="STR_kit_b_gone"/> -->',
      'addons/a/stringtable.csv': '"Language","original"\n"STR_kit_a_csv","x"',
    });
    expect(graph.problems.map(({ code, target }) => `${code} ${target}`)).toEqual([
      'missing-string STR_kit_b_gone',
      'missing-string STR_kit_a_csv',
    ]);
  });

  it('follows an edit to the string table', async () => {
    const table = (key) => `"Language","original"\n"${key}","x"`;
    const project = await projectWith(
      addon('v = "$STR_my_axe";', { 'stringtable.csv': table('STR_my_saw') }),
    );
    const graph = await ReferenceGraph.of(project);
    expect(faultsOf(graph)).toEqual(['warning missing-string config.cpp:2']);
    await project.fs.apply([
      { kind: 'write', path: 'stringtable.csv', bytes: Buffer.from(table('STR_my_axe')) },
    ]);
    await graph.update(['stringtable.csv']);
    expect(faultsOf(graph)).toEqual([]);
  });
});
