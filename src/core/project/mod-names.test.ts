// Every way in which a mod names a file.
import { describe, expect, it, vi } from 'vitest';
import { ArchiveFolders } from '../files/archives/archive-folders';
import { pboOf } from '../files/testing/archives';
import { writeText } from '../files/text-file';
import { projectWith, snapshot } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { passedOverIn } from './graph/passed-over';
import { openProject } from './open-project';
import { faultsOf, graphOf, move, summary, unusedIn, without } from './testing/checking';
import { p3d, paa } from './testing/mod-files';

const r = String.raw;
const errorsOf = ({ problems }) => problems.filter(({ severity }) => severity === 'error');
const ADDON = { $PBOPREFIX$: r`z\kit`, 'config.cpp': 'class CfgPatches { class kit {}; };' };
const MACROS = r`#define STR(x) #x
#define OWN(file) STR(\z\kit\file)
`;
const contentOf = (path) => ({ paa: paa(), p3d: p3d({}) })[path.split('.').at(-1)] ?? '';
const inFunctions = (text) => `class CfgFunctions { class KIT { ${text} }; };`;
const terrain = (path) => Buffer.from(`8WVR\x01\0\0\0\x20\0\0\0${path}\x80\x3f`, 'latin1');

/** Each row: the file that names, its text, the file that is named, and how bad its absence is. */
const NAMES = {
  'a macro of its own': ['config.cpp', r`${MACROS}a = OWN(d\a.paa);`, 'd/a.paa', 'error'],
  'pasted words': [
    'config.cpp',
    r`${MACROS}#define ICON(n) OWN(d\n##_ca.paa)${'\n'}a = ICON(b);`,
    'd/b_ca.paa',
    'error',
  ],
  "CBA's macros without its header": [
    'config.cpp',
    `#include "\\x\\cba\\addons\\main\\m.hpp"\n${r`a = QPATHTOF(d\a.paa);`}`,
    'd/a.paa',
    'error',
  ],
  'a model without an extension': ['config.cpp', r`model = "\z\kit\d\car";`, 'd/car.p3d', 'error'],
  'a picture without one': ['config.cpp', r`picture = "\z\kit\d\a";`, 'd/a.paa', 'error'],
  'a sound without one': ['config.cpp', r`sound[] = {"z\kit\d\bang", 1};`, 'd/bang.wss', 'error'],
  'an animation without one': ['config.cpp', r`file = "\z\kit\d\wave";`, 'd/wave.rtm', 'error'],
  'a function whose folder is inherited from outside CfgFunctions': [
    'config.cpp',
    r`class Far { file = "z\kit\d"; }; class Near: Far {}; ${inFunctions('class C: Near { class go {}; };')}`,
    'd/fn_go.sqf',
    'error',
  ],
  'an include': ['config.cpp', r`#include "d\a.hpp"`, 'd/a.hpp', 'error'],
  'an include by prefix': ['config.cpp', r`#include "\z\kit\d\a.hpp"`, 'd/a.hpp', 'error'],
  "a function's file": [
    'config.cpp',
    inFunctions(r`class C { class go { file = "\z\kit\d\a.sqf"; }; };`),
    'd/a.sqf',
    'error',
  ],
  "a category's folder": [
    'config.cpp',
    inFunctions(r`class C { file = "\z\kit\d"; class go {}; };`),
    'd/fn_go.sqf',
    'error',
  ],
  "a function's extension": [
    'config.cpp',
    inFunctions(r`class C { file = "z\kit\d"; class go { ext = ".fsm"; }; };`),
    'd/fn_go.fsm',
    'error',
  ],
  'a font': [
    'config.cpp',
    r`class CfgFontFamilies { class F { fonts[] = {"\z\kit\d\f8"}; }; };`,
    'd/f8.fxy',
    'error',
  ],
  'an image set': [
    'config.cpp',
    'class CfgMods { files[] = {"z/kit/d/a.imageset"}; };',
    'd/a.imageset',
    'error',
  ],
  'a script module': [
    'config.cpp',
    'class CfgMods { files[] = {"z/kit/d/4_World"}; };',
    'd/4_World/a.c',
    'warning',
  ],
  'mod.cpp': ['mod.cpp', r`picture = "d\logo.paa";`, 'd/logo.paa', 'error'],
  'a mission': ['m/description.ext', r`loadScreen = "d\a.paa";`, 'm/d/a.paa', 'error'],
  "a mission's script": ['m/init.sqf', r`execVM "d\go.sqf";`, 'm/d/go.sqf', 'warning'],
  'SQF after macros': ['a.sqf', r`${MACROS}execVM OWN(d\b.sqf);`, 'd/b.sqf', 'warning'],
  'single quotes in a string': [
    'a.sqf',
    r`hint "<img image='\z\kit\d\a.paa'/>";`,
    'd/a.paa',
    'warning',
  ],
  'Enforce Script': ['a.c', 'Create("z/kit/d/a.layout");', 'd/a.layout', 'warning'],
  'a layout': ['a.layout', 'image0 "{0123456789ABCDEF}z/kit/d/a.edds"', 'd/a.edds', 'warning'],
};

describe.each(Object.entries(NAMES))('%s', (_, [owner, text, path, severity]) => {
  const files = {
    ...ADDON,
    'm/mission.sqm': '',
    'd/f8-01.paa': paa(),
    'm/d/other.sqf': '',
    [owner]: text,
    [path]: contentOf(path),
  };

  it('is a use, and its absence is noticed', async () => {
    const graph = await graphOf(files);
    expect([faultsOf(graph), graph.ownersOf(path)]).toEqual([[], [owner]]);
    const line = text.split('\n').length;
    expect(faultsOf(await graphOf(without(files, path)))).toEqual([
      `${severity} missing-file ${owner}:${line}`,
    ]);
  });

  it('follows its folder', async () => {
    const project = await projectWith(files);
    const [from, to] = path.startsWith('m/') ? ['m/d', 'm/e'] : ['d', 'e'];
    expect((await move(project, from, to)).problems).toEqual([]);
    const graph = await ReferenceGraph.of(project);
    expect([faultsOf(graph), graph.ownersOf(path.replace(from, to))]).toEqual([[], [owner]]);
  });
});

it.each([
  ["a font's page", { 'f8.fxy': '' }, 'f8-01.paa'],
  ["a terrain's object", { 'land.wrp': terrain(r`z\kit\rock.p3d`) }, 'rock.p3d'],
  [
    "a mission's function",
    { 'm/description.ext': inFunctions('class C { class go {}; };') },
    'm/functions/C/fn_go.sqf',
  ],
])('%s is a use, and its absence an error', async (_, files, path) => {
  const graph = await graphOf({ ...ADDON, ...files, [path]: contentOf(path) });
  expect([faultsOf(graph), graph.isUsed(path)]).toEqual([[], true]);
  expect(faultsOf(await graphOf({ ...ADDON, ...files }))).toEqual([
    expect.stringMatching(/^error missing-file/),
  ]);
});

it.each([
  ['a.sqf', r`format ["\z\kit\ui\dial_%1.paa", _n]`],
  ['a.sqf', r`"\z\kit\ui\dial_" + str _n + ".paa"`],
  ['a.c', 'Load("z/kit/ui/dial_" + n + ".paa");'],
])('a pattern in %s keeps the files that fit it from being called unused', async (path, text) => {
  const graph = await graphOf({
    ...ADDON,
    [path]: text,
    'ui/dial_1.paa': paa(),
    'ui/other.paa': paa(),
  });
  expect([graph.problems, await unusedIn(graph)]).toEqual([[], ['ui/other.paa']]);
});

it.each(
  Object.entries({
    'a file in the profile': { 'a.c': 'Open("$profile:z/kit/settings.json");' },
    'real C++': { 'ext/main.cpp': '#include <string>\n#include "gone.h"\nint f() { return 1; }' },
    'a skipped branch': { 'config.cpp': `#ifdef NEVER\n${r`a = "\z\kit\gone.paa";`}\n#endif` },
    'a macro that nothing uses': { 'config.cpp': r`#define LOGO "\z\kit\gone.paa"` },
    'a file that git ignores': { '.gitignore': 'build/', 'build/config.cpp': 'class {' },
    'a finding that the settings ignore': {
      'packwright.json': { ignore: ['old', { files: '*.hpp', codes: ['missing-file'] }] },
      'old/config.cpp': 'class {',
      'a.hpp': r`a = "\z\kit\gone.paa";`,
    },
  }),
)('%s is no fault', async (_, files) => {
  expect(faultsOf(await graphOf({ ...ADDON, ...files }))).toEqual([]);
});

describe('a header', () => {
  const addon = (name) => ({
    [`addons/${name}/$PBOPREFIX$`]: `z\\${name}`,
    [`addons/${name}/config.cpp`]: `#define NAME ${name}\n#include "\\z\\a\\icon.hpp"`,
  });
  const files = {
    ...addon('a'),
    ...addon('b'),
    'addons/a/icon.hpp': `#define STR(x) #x\n${r`icon = STR(\z\NAME\icon.paa);`}`,
    'addons/a/icon.paa': paa(),
  };

  it('is read with the macros of each config that includes it', async () => {
    expect(errorsOf(await graphOf(files))).toMatchObject([
      { file: 'addons/a/icon.hpp', line: 2, target: r`\z\b\icon.paa` },
    ]);
  });

  it('has its syntax checked where it is included', async () => {
    const graph = await graphOf({
      ...ADDON,
      'config.cpp': 'class A {\n#include "a.hpp"\n};',
      'a.hpp': '\na[] = {1,;',
    });
    expect(faultsOf(graph)).toEqual(['error syntax a.hpp:2']);
  });

  it('is read once for all scripts, and an edit reads again only what it affects', async () => {
    const scripts = Array.from({ length: 20 }, (_, n) => [`s${n}.sqf`, '#include "m.hpp"']);
    const project = await projectWith({
      $PBOPREFIX$: r`z\kit`,
      'm.hpp': MACROS,
      ...Object.fromEntries(scripts),
      'z.sqf': '',
    });
    const read = vi.spyOn(project.fs, 'read');
    const taken = () => read.mock.calls.splice(0).map(([path]) => path);
    const graph = await ReferenceGraph.of(project);
    expect(taken().filter((path) => path === 'm.hpp')).toHaveLength(1);

    const edit = async (path, text) => {
      await project.fs.apply([writeText(path, text)]);
      taken();
      await graph.update([path]);
      return taken().sort();
    };
    expect(await edit('s0.sqf', '#include "m.hpp"\nOWN(gone.paa)')).toEqual(['m.hpp', 's0.sqf']);
    expect(faultsOf(graph)).toEqual(['warning missing-file s0.sqf:2']);
    expect(await edit('m.hpp', '')).toEqual(['m.hpp', ...scripts.map(([path]) => path)].sort());
    expect(faultsOf(graph)).toEqual([]);
  });

  it("under include/ serves #include, and says nothing of the game's files", async () => {
    const graph = await graphOf({
      'addons/a/$PBOPREFIX$': r`z\a`,
      'addons/a/config.cpp': `#include "\\a3\\ui_f\\ids.hpp"\n${r`a = "\a3\ui_f\b.paa"; c = OWN;`}`,
      'include/a3/ui_f/$PBOPREFIX$': r`a3\ui_f`,
      'include/a3/ui_f/ids.hpp': r`#define OWN "\z\a\c.paa"`,
    });
    expect(errorsOf(graph)).toMatchObject([{ file: 'addons/a/config.cpp', target: r`\z\a\c.paa` }]);
  });
});

it.each([
  ['include-cycle a.hpp:2', { 'config.cpp': '#include "a.hpp"', 'a.hpp': '\n#include "a.hpp"' }],
  ['macro-arguments config.cpp:2', { 'config.cpp': '#define M(a,b) a\nx = M(1);' }],
  ['syntax config.cpp:1', { 'config.cpp': '#include a.hpp', 'a.hpp': '' }],
  [
    'too-large config.cpp:42',
    {
      'config.cpp': `#define M0 x\n${Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}\n`).join('')}a = M40;`,
    },
  ],
])('%s stands at its line, and the rest is still checked', async (fault, files) => {
  const graph = await graphOf({ ...ADDON, ...files, 'z.sqf': r`"\z\kit\gone.paa"` });
  expect(faultsOf(graph)).toEqual([`error ${fault}`, 'warning missing-file z.sqf:1']);
});

it('warns of a path from a required addon into an optional one', async () => {
  const graph = await graphOf({
    'addons/a/$PBOPREFIX$': r`z\a`,
    'addons/a/config.cpp': r`a = "\z\b\a.paa";`,
    'optionals/b/$PBOPREFIX$': r`z\b`,
    'optionals/b/a.paa': paa(),
  });
  expect(faultsOf(graph)).toEqual(['warning optional-path addons/a/config.cpp:1']);
});

it('calls nothing unused that lies around the addons', async () => {
  const graph = await graphOf({
    'addons/a/$PBOPREFIX$': 'a',
    'addons/a/config.cpp': '',
    'addons/a/a.paa': paa(),
    'docs/b.paa': paa(),
  });
  expect(await unusedIn(graph)).toEqual(['addons/a/a.paa']);
});

describe('PBOs', () => {
  const pbo = pboOf(
    { 'config.cpp': r`a = "\z\kit\a.paa"; b = "\z\kit\b.paa";`, 'a.paa': Buffer.from(paa()) },
    { prefix: r`z\kit` },
  );

  async function opened(files) {
    const archives = new ArchiveFolders((await projectWith(files)).fs);
    return ReferenceGraph.of((await openProject('@kit', archives)).project);
  }

  it('are checked from the inside where there are no sources', async () => {
    expect(errorsOf(await opened({ 'addons/kit.pbo': pbo }))).toMatchObject([
      { file: 'addons/kit.pbo/config.cpp', target: r`\z\kit\b.paa` },
    ]);
  });

  it('never stand in for sources, and are named as not read', async () => {
    const graph = await opened({ ...ADDON, 'config.cpp': r`a = "\z\kit\a.paa";`, 'kit.pbo': pbo });
    expect(faultsOf(graph)).toEqual(['error missing-file config.cpp:1']);
    expect(passedOverIn(graph)).toEqual([{ kind: '.pbo', files: 1 }]);
  });
});

describe('text that a macro shares', () => {
  it('is rewritten in the #define when every use agrees', async () => {
    const text = (folder) =>
      r`${MACROS}#define ICON(n) OWN(${folder}\n.paa)${'\n'}a = ICON(a); b = ICON(b);`;
    const project = await projectWith({
      ...ADDON,
      'config.cpp': text('ui'),
      'ui/a.paa': paa(),
      'ui/b.paa': paa(),
    });
    expect((await move(project, 'ui', 'art')).problems).toEqual([]);
    expect((await snapshot(project.fs))['config.cpp']).toBe(text('art'));
    const { problems } = await move(project, 'art/a.paa', 'a.paa');
    expect(problems.map(summary)).toEqual(['warning not-rewritten config.cpp:4']);
    expect((await snapshot(project.fs))['config.cpp']).toBe(text('art'));
  });

  it('is listed where it also builds a class name', async () => {
    const text = `${MACROS}#define ITEM(n) class n { icon = OWN(n.paa); }\nITEM(saw);`;
    const project = await projectWith({ ...ADDON, 'config.cpp': text, 'saw.paa': paa() });
    const { problems, writes } = await move(project, 'saw.paa', 'axe.paa');
    expect([problems, writes]).toMatchObject([
      [{ message: expect.stringContaining('classes') }],
      [],
    ]);
  });
});
