import { describe, expect, it } from 'vitest';
import { planPackExport } from '../export/plan';
import { encodePng } from '../formats/image/png-write';
import { encodeText } from '../formats/text/encoding';
import { applyTo, projectWith, textOf } from '../testing/project';
import { planFixes, soleFixes } from './fixes';
import { ReferenceGraph } from './graph/graph';
import { summary } from './testing/checking';
import {
  binarisedP3d,
  binarisedRvmat,
  LFS_POINTER,
  p3d,
  paa,
  rvmat,
  soundMod,
} from './testing/mod-files';
import { findUnused } from './unused';

const png = (width, height) =>
  encodePng({ width, height, pixels: new Uint8Array(width * height * 4) });
const graphWith = async (files) =>
  ReferenceGraph.of(await projectWith({ ...soundMod(), ...files }));
const faultsWith = async (files) => (await graphWith(files)).problems.map(summary);

describe('a sound mod', () => {
  it('has no problem, and counts game files as unchecked', async () => {
    const graph = await graphWith({});
    expect(graph.problems).toEqual([]);
    expect(graph.countsIn()).toEqual({ resolved: 9, broken: 0, unchecked: 1 });
    expect(graph.usersOf('data/crate_co.paa').map(({ owner, label }) => [owner, label])).toEqual([
      ['config.cpp', 'hiddenSelectionsTextures'],
      ['crate.p3d', 'texture'],
      ['game.pack.json', 'file'],
    ]);
  });

  it("ships a model's materials, textures and proxies with a pack that lists the model", async () => {
    const project = await projectWith({
      ...soundMod(),
      'a.pack.json': { assets: { a: 'crate.p3d' } },
    });
    const { entries } = await planPackExport(project, 'a.pack.json');
    expect(entries.map(({ name }) => name)).toEqual([
      'a.pack.json',
      'crate.p3d',
      'data/crate.rvmat',
      'data/crate_co.paa',
      'data/crate_nohq.paa',
      'data/crate_smdi.paa',
      'data/lamp.p3d',
    ]);
  });
});

describe('is no fault', () => {
  it.each([
    'model = MODEL_OF(crate);',
    'model = "";',
    'model = "\\core\\default\\default.p3d";',
    'class XtdGearInfo { model = "helmet"; };',
    'model = "\\A3\\Weapons_F\\empty";',
    '#define TEX(name) "\\my_mod\\data\\name.paa"',
    '#define MAT(n) \\\n  mat[] = {"my_mod\\data\\gone.rvmat"}; \\\n  a = 1',
    '#define P \\my_mod\\data\\##n##_co.paa',
    'icon = __EVAL(ROOT + "\\data\\gone.paa");',
    'icon = "\\my_mod\\ui\\rank_%1.paa";',
    'icon = ROOT\\data\\gone.paa;',
    '// icon = "\\my_mod\\gone.paa";',
    '/* icon =\n"\\my_mod\\gone.paa"; */',
    'url = "https://example.org/logo.png";',
    'tip = "Put it in my_mod\\data\\gone.paa";',
    'files[] = {"gui/imagesets/dayz_gui.imageset"};',
    'icon = "MY_MOD/Data/CRATE_CO.PAA";',
    'icon = "my_mod\\\\data\\\\crate_co.png";',
    '#include "\\x\\cba\\addons\\main\\script_macros.hpp"',
    '#include <vector>\nconst char* icon = "assets/gone.png";',
  ])('in a config: %s', async (text) => {
    expect(await faultsWith({ 'more.hpp': text })).toEqual([]);
  });

  it.each(
    Object.entries({
      'a config that macros complete': {
        'b/config.cpp': '#include "\\x\\theirs\\m.hpp"\nclass A { stats(1) foo bar };',
      },
      'a mission': {
        'm/description.ext': 'a = "ui\\a.paa";',
        'm/ui/a.paa': paa(),
      },
      'a second prefix': {
        'b/$PREFIX$': 'prefix=x\\other;',
        'b/b_nohq.paa': paa(),
        'a.rvmat': rvmat({ 1: 'x\\other\\b_nohq.paa' }),
      },
      'interface art': { 'ui/logo.png': png(30, 7), 'ui/icon.paa': paa({ swizzle: false }) },
      'a colour map as decal': { 'a.rvmat': rvmat({ 3: 'my_mod\\data\\crate_co.paa' }) },
      'an unknown shader': { 'a.rvmat': rvmat({ 5: 'my_mod\\data\\crate_nohq.paa' }, 'Water') },
      'a macro in a material': { 'a.rvmat': 'class Stage1 { texture = QPATHTOF(data\\b.paa); };' },
      'a proxy that marks a seat': { 'a.p3d': p3d({ proxy: 'driver' }) },
      'stray bytes in a binarised model': { 'a.p3d': binarisedP3d('Amy_mod\\data\\crate_co.paa') },
      "macOS's litter": { 'data/._crate_co.paa': 'litter' },
      'an id that the including pack declares': {
        'base.pack.json': { assets: { a: 1 }, dependencies: { a: ['b'] } },
        'top.pack.json': { includes: ['base.pack.json'], assets: { b: 2 } },
      },
    }),
  )('%s', async (_, files) => {
    const faults = await faultsWith(files);
    expect(faults.filter((fault) => !fault.startsWith('info missing-header'))).toEqual([]);
  });

  it('an odd size where a suffix is chance', async () => {
    const project = await projectWith({ 'flags/flag_no.png': png(30, 20) });
    expect((await ReferenceGraph.of(project)).problems).toEqual([]);
  });
});

it.each([
  ['error missing-file a.rvmat:2', rvmat({ 1: 'my_mod\\gone_nohq.paa' })],
  ['error missing-file a.rvmat:1', 'surfaceInfo = "my_mod\\gone.bisurf";'],
  ['error missing-file a.rvmat:3', binarisedRvmat('my_mod\\gone.paa')],
  ['error missing-file a.hpp:2', '\nmodel = "\\my_mod\\gone";'],
  ['error missing-file a.hpp:3', '#define A(n) \\\r n\rmodel = "\\my_mod\\gone";'],
  ['error missing-file a.hpp:1', '#define LOGO "my_mod\\gone.paa"\nlogo = LOGO;'],
  ['error missing-file a.hpp:1', 'picture = QPATHTOF(data\\gone_ca.paa);'],
  ['warning missing-file a.hpp:1', 'init = "[] execVM \'my_mod\\gone.sqf\'";'],
  ['warning missing-file a.hpp:1', 'files[] = {"my_mod/scripts/4_World"};'],
  ['warning missing-file a.sqf:1', '_a setObjectTexture [0, "\\my_mod\\gone.paa"];'],
  ['error missing-file a.p3d', p3d({ proxy: '\\my_mod\\gone' })],
  ['error missing-file a.p3d', binarisedP3d('my_mod\\gone.rvmat')],
  ['warning foreign-path a.rvmat:2', rvmat({ 1: 'theirs\\gone_nohq.paa' })],
  ['error absolute-path a.p3d', p3d({ texture: 'C:\\Users\\me\\Desktop\\a.png' })],
  ['warning wrong-stage a.rvmat:2', rvmat({ 1: 'my_mod\\data\\crate_co.paa' })],
  ['warning wrong-stage a.rvmat:5', rvmat({ 4: 'my_mod\\data\\crate_nohq.paa' }, 'Multi')],
  ['warning wrong-stage a.rvmat:6', rvmat({ 5: 'my_mod\\data\\crate_co.paa' }, 'Multi')],
  ['warning misspelt-shader a.rvmat:1', '#define ID "Supper"\nPixelShaderID = ID;'],
  ['error bad-procedural a.rvmat:4', rvmat({ 3: '#(argb,8,8)color(0,0,0,0)' })],
  ['warning missing-swizzle a_nohq.paa', paa({ swizzle: false })],
  ['warning not-power-of-two a.paa', paa({ width: 12 })],
  ['warning not-power-of-two a_co.png', png(30, 32)],
  ['error bad-image a.paa', 'not a texture'],
  ['error syntax a.rvmat:1', 'class Stage1 { texture="a3\\a.paa'],
  ['error syntax a.rvmat:1', '} ] garbage\n'.repeat(50)],
  ['warning syntax a.rvmat:1', 'specularPower = 1\nambient[] = {1, 1, 1, 1};'],
  ['error syntax b/config.cpp:1', 'class CfgPatches {'],
  ['error syntax a.p3d', p3d({}).slice(0, 90)],
  ['info syntax a.json:1', '{ "a": '],
  ...['paa', 'p3d', 'png', 'ogg', 'glb', 'rvmat'].map((type) => [
    `error lfs-pointer a.${type}`,
    LFS_POINTER,
  ]),
])('finds just %s', async (fault, content) => {
  expect(await faultsWith({ [/ ([^ :]+)(:\d+)?$/.exec(fault)[1]]: content })).toEqual([fault]);
});

it('reads only the header of a texture', async () => {
  const project = await projectWith({ 'a_co.paa': paa({ width: 256, height: 256 }) });
  const reads = [];
  const { fs } = project;
  const readRange = (...range) => (reads.push(range), fs.readRange(...range));
  await ReferenceGraph.of({ ...project, fs: { readRange } });
  expect(reads).toEqual([['a_co.paa', 0, 512]]);
});

describe('fixes', () => {
  async function fixed(files) {
    const graph = await graphWith(files);
    const { changes } = await planFixes(graph.project, soleFixes(graph.problems), {});
    await applyTo(graph.project, changes);
    await graph.update(changes.map(({ path }) => path));
    return graph;
  }

  it.each([
    [
      'a.rvmat',
      (path) => rvmat({ 1: path }),
      'my_mod\\crate_nohq.paa',
      'my_mod\\data\\crate_nohq.paa',
    ],
    [
      'a.rvmat',
      (path) => rvmat({ 1: path }),
      'theirs\\crate_nohq.tga',
      'my_mod\\data\\crate_nohq.paa',
    ],
    [
      'a.rvmat',
      (path) => rvmat({ 7: path }),
      'P:\\a3\\data_f\\sky_co.paa',
      'a3\\data_f\\sky_co.paa',
    ],
    [
      'a.rvmat',
      (path) => rvmat({ 5: path }),
      'my_mod\\data\\crate_nohq.paa',
      'my_mod\\data\\crate_smdi.paa',
    ],
    [
      'a.rvmat',
      (path) => rvmat({ 3: path }),
      '(rgb,8,8,3)color(0,0,0,0)',
      '#(rgb,8,8,3)color(0,0,0,0)',
    ],
    ['a.hpp', (path) => `model = "${path}"; // é`, '\\my_mod\\lamp', '\\my_mod\\data\\lamp'],
    [
      'a.p3d',
      (texture) => p3d({ texture }),
      'D:\\mods\\my_mod\\data\\crate_co.paa',
      'my_mod\\data\\crate_co.paa',
    ],
    ['a.pack.json', (path) => `{"assets": {"a": "${path}"}}`, 'lamp.p3d', 'data/lamp.p3d'],
    ['a.pack.json', (path) => `{"assets": {"a": "${path}"}}`, 'Data/lamp.p3d', 'data/lamp.p3d'],
  ])('in %s (%#)', async (path, make, wrong, right) => {
    const utf16 = { charset: 'utf-16le', bom: true };
    const bytes = (name) =>
      typeof make(name) === 'string' ? encodeText(make(name), utf16) : make(name);
    const graph = await fixed({ [path]: bytes(wrong) });
    expect(await graph.project.fs.read(path)).toEqual(bytes(right));
    expect(graph.problems).toEqual([]);
  });

  it('offers each of several namesakes, and applies none unasked', async () => {
    const graph = await fixed({
      'old/crate_nohq.paa': paa(),
      'a.rvmat': rvmat({ 1: 'my_mod\\crate_nohq.paa' }),
    });
    expect(graph.problems.map(({ fixes }) => fixes.map(({ text }) => text))).toEqual([
      ['my_mod\\data\\crate_nohq.paa', 'my_mod\\old\\crate_nohq.paa'],
    ]);
  });

  it('adds lost semicolons and puts a path right in one file at once', async () => {
    const sound = rvmat({ 1: 'my_mod\\data\\crate_nohq.paa' });
    const broken = sound.replace(';', '').replace('data\\crate_nohq.paa";', 'crate_nohq.paa"');
    const { project, problems } = await fixed({ 'a.rvmat': broken });
    expect([await textOf(project, 'a.rvmat'), problems]).toEqual([sound, []]);
  });

  it('offers no semicolon in the middle of a line', async () => {
    const { problems } = await graphWith({ 'a.rvmat': 'a = "x" SUFFIX;' });
    expect([problems.map(summary), soleFixes(problems)]).toEqual([['error syntax a.rvmat:1'], []]);
  });

  it('leaves a file alone that has changed since it was checked', async () => {
    const { project, problems } = await graphWith({
      'a.rvmat': rvmat({ 1: 'my_mod\\crate_nohq.paa' }),
    });
    const bytes = encodeText(`// new\n${await textOf(project, 'a.rvmat')}`);
    await applyTo(project, [{ kind: 'write', path: 'a.rvmat', bytes }]);
    const plan = await planFixes(project, soleFixes(problems), {});
    expect([plan.changes, plan.problems.map(({ code }) => code)]).toEqual([[], ['not-fixed']]);
  });
});

it('calls unused only what nothing names', async () => {
  const graph = await graphWith({
    'data/crate_co.png': png(8, 8),
    'data/old_co.paa': paa(),
    'ui/by_macro.paa': paa(),
    'ui/by_script.paa': paa(),
    'shot.wss': 'sound',
    'more.hpp': 'a = QPATHTOF(ui\\by_macro.paa); sound[] = {"\\my_mod\\shot", 1};',
    'a.c': 'SetObjectTexture(0, "my_mod\\\\ui\\\\by_script.paa");',
    'README.md': '',
  });
  expect(await findUnused(graph)).toEqual([{ path: 'data/old_co.paa', size: paa().length }]);
});
