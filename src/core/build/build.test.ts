import { describe, expect, it, vi } from 'vitest';
import { encodePng } from '../formats/image/png-write';
import { generatePrivateKey } from '../formats/signing/keys';
import { faultsOf } from '../project/testing/checking';
import { binarisedP3d, LFS_POINTER, p3d, paa, rvmat } from '../project/testing/mod-files';
import { contentsOf, filesOf, patch, workshop } from './testing/building';

const PBO = 'addons/my_mod.pbo';
const lone = (text = '', files = {}) => ({
  $PBOPREFIX$: 'my_mod',
  'config.cpp': patch() + text,
  ...files,
});
const png = (side = 8) =>
  encodePng({ width: side, height: side, pixels: new Uint8Array(side * side * 4).fill(255) });
const places = ({ addons }) =>
  addons.map(({ folder, prefix, pbo }) => [folder, prefix, pbo].join(' | '));

describe('what is packed', () => {
  it('binarises configs and materials, keeps headers and scripts, and says why the rest is left out', async () => {
    const mod = await workshop(
      lone('#include "a.hpp"', {
        'a.hpp': '#define TWO 2\nv = TWO;',
        'sub/Config.cpp': patch('sub'),
        'sub/config.bin': 'stale',
        'data/a.rvmat': rvmat({}),
        'data/a.psd': 'x',
        'data/a_co.paa': paa(),
        'data/a_co.png': png(),
        'init.sqf': '// as it is',
        'me.biprivatekey': 'x',
        'renamed.txt': await generatePrivateKey('me'),
        'old.pbo': 'x',
        'texHeaders.bin': 'x',
        '.git/HEAD': 'x',
      }),
    );
    const { addons, problems } = await mod.build();
    expect(problems).toEqual([]);
    expect(await mod.namesIn(PBO)).toEqual([
      'a.hpp',
      'config.bin',
      'data/a.rvmat',
      'data/a_co.paa',
      'init.sqf',
      'sub/config.bin',
    ]);
    expect(await mod.textIn(PBO, 'config.bin')).toContain('v = 2;');
    expect(await mod.textIn(PBO, 'data/a.rvmat')).toContain('class Stage1\n{');
    expect(await mod.textIn(PBO, 'init.sqf')).toBe('// as it is');
    expect(Object.fromEntries(addons[0].leftOut.map(({ path, reason }) => [path, reason]))).toEqual(
      {
        '.git': 'A tool’s folder',
        $PBOPREFIX$: 'Gives the prefix',
        'data/a.psd': 'A working file',
        'data/a_co.png': 'Its PAA is packed',
        'me.biprivatekey': 'A private key',
        'renamed.txt': 'A private key',
        'old.pbo': 'Built already',
        'sub/config.bin': 'config.cpp takes its place',
        'texHeaders.bin': 'An index that may be stale',
      },
    );
  });

  it('sorts entries by their bytes in lower case, with the prefix first and no times', async () => {
    const mod = await workshop({ $PBOPREFIX$: '/My/Mod/', 'B.txt': '', 'a/x': '', a_: '', aZ: '' });
    await mod.build();
    const zeros = '\0'.repeat(21);
    expect((await contentsOf(mod.out))['addons/mod.pbo'].slice(0, -21)).toBe(
      `\0sreV${'\0'.repeat(16)}prefix\0My\\Mod\0\0${['a\\x', 'a_', 'aZ', 'B.txt', ''].join(zeros)}${zeros}`,
    );
  });

  it.each([
    ['#if __has_include("\\z\\ace\\a.hpp")\nv = 1;\n#endif', {}, {}],
    ['__EXEC(n = 1) v = __EVAL(n);', {}, {}],
    ['v = __GAME_VER__;', {}, {}],
    ['v = __EVAL(1) + 2;', {}, {}],
    ['#include "\\a3\\ui_f\\keys.inc"', { $NOBIN$: '' }, {}],
    ['', {}, { binarize: false }],
  ])('packs %j as text', async (text, files, options) => {
    const mod = await workshop(lone(text, files));
    expect(faultsOf(await mod.build(options))).toEqual([]);
    expect(await mod.namesIn(PBO)).toEqual(['config.cpp']);
  });

  it('defines __ARMA3__ for that game only', async () => {
    const mod = await workshop(lone('#ifdef __ARMA3__\narma = 1;\n#endif'));
    await mod.build();
    expect(await mod.textIn(PBO, 'config.bin')).toContain('arma');
    await mod.build({ game: 'dayz' });
    expect(await mod.textIn(PBO, 'config.bin')).not.toContain('arma');
  });

  it('converts the images that are named, and changes no source', async () => {
    const mod = await workshop(
      lone('picture = "\\my_mod\\icon"; loadScreen = "my_mod\\load.jpg";', {
        'a.rvmat': rvmat({ 1: 'my_mod\\a_nohq.png' }),
        'a.p3d': p3d({ texture: 'my_mod\\a_co.paa' }),
        'init.sqf': 'format ["my_mod\\dial_%1.paa", 1]; "my_mod\\odd.paa"',
        ...Object.fromEntries(
          ['icon', 'a_nohq', 'a_co', 'dial_1', 'spare'].map((name) => [`${name}.png`, png()]),
        ),
        'odd.png': png(6),
        'load.jpg': 'x',
        'load.paa': paa(),
      }),
    );
    const before = await contentsOf(mod.source);
    expect(faultsOf(await mod.build())).toEqual([
      'warning not-binarised ',
      'warning not-power-of-two odd.png',
    ]);
    expect((await mod.namesIn(PBO)).filter((name) => /\.(paa|png|jpg)$/.test(name))).toEqual([
      'a_co.paa',
      'a_nohq.paa',
      'dial_1.paa',
      'icon.paa',
      'load.jpg',
      'load.paa',
      'odd.png',
      'spare.png',
    ]);
    expect(await mod.textIn(PBO, 'a.rvmat')).toContain('"my_mod\\a_nohq.paa"');
    expect(await contentsOf(mod.source)).toEqual(before);
  });

  it('leaves out the maps of a PBR export that has its textures, unless one is named', async () => {
    const maps = (name) => ['BaseColor', 'Normal', 'Height'].map((map) => `${name}_${map}.png`);
    const made = ['box_co.paa', 'box_nohq.paa', 'box_smdi.paa', 'lid_co.paa'];
    const mod = await workshop(
      lone('', {
        ...Object.fromEntries(['box', 'lid'].flatMap(maps).map((path) => [path, png()])),
        ...Object.fromEntries(made.map((path) => [path, paa()])),
        'show.c': 'Load("my_mod/box_Height.png");',
      }),
    );
    const { leftOut } = (await mod.build()).addons[0];
    expect(leftOut.map(({ path }) => path).filter((path) => path.endsWith('.png'))).toEqual([
      'box_BaseColor.png',
      'box_Normal.png',
    ]);
  });

  it('converts an image that is newer than its PAA', async () => {
    const mod = await workshop(lone('picture = "my_mod\\icon.paa";', { 'icon.paa': paa() }));
    const [{ bytes }] = (await mod.build()).addons;
    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 5000);
    await mod.write({ 'icon.png': png(64) });
    later.mockRestore();
    expect((await mod.build()).addons[0].bytes).toBeGreaterThan(bytes + 100);
    expect(await mod.namesIn(PBO)).toEqual(['config.bin', 'icon.paa']);
  });

  it('warns of what the game may miss, and builds', async () => {
    const mod = await workshop({
      $PBOPREFIX$: 'my_mod',
      'config.cpp': 'picture = "my_mod\\gone.paa";',
      'broken.rvmat': 'class A {',
      'a.p3d': p3d({}),
      'b.p3d': binarisedP3d(),
      'c.paa': LFS_POINTER.padEnd(130),
      'é.txt': '',
    });
    const result = await mod.build();
    expect(faultsOf(result).sort()).toEqual([
      'warning bad-name é.txt',
      'warning kept-as-text broken.rvmat:1',
      'warning lfs-pointer c.paa',
      'warning missing-file config.cpp:1',
      'warning no-patches config.cpp',
      'warning not-binarised ',
    ]);
    expect(result.problems.find(({ code }) => code === 'missing-file').message).toMatch(
      /does not exist\. A check counts this as an error/,
    );
    expect(result.unbinarised).toEqual(['a.p3d']);
    expect(await mod.textIn(PBO, 'broken.rvmat')).toBe('class A {');
  });

  it.each([
    [lone('class A: B {};'), 'error undefined-base config.cpp:2'],
    [lone('#include "gone.hpp"'), 'error missing-file config.cpp:2'],
    [lone('#include "\\a3\\ui_f\\keys.inc"'), 'error missing-header config.cpp:2'],
    [lone('', { 'a.sqf': '', 'A.sqf': '' }), 'error name-clash a.sqf'],
    [{ $PBOPREFIX$: 'my_mod' }, 'error no-addons '],
    [
      { 'addons/a/config.cpp': `${patch()}#include "\\x\\b.hpp"`, 'include/x/b.hpp': 'class {' },
      'error syntax include/x/b.hpp:1',
    ],
  ])('writes nothing for %j', async (files, fault) => {
    const mod = await workshop(files);
    expect(faultsOf(await mod.build())[0]).toBe(fault);
    expect(await mod.out.list('')).toEqual([]);
  });
});

describe('layouts', () => {
  it('follows HEMTT’s settings', async () => {
    const mod = await workshop({
      '.hemtt/project.toml': `prefix = "kit"\nmainprefix = "z"\nunknown = 1\n[files]\ninclude = ["docs", "*.biprivatekey"]
        exclude = ["*.md", "*.inc"]\n[properties]\nauthor = "Me"\n[hemtt.release]\nfolder = "Kit"`,
      '.hemtt/hooks/pre_build/a.rhai': '',
      '.git/HEAD': 'ref: refs/heads/main\n',
      '.git/packed-refs': `${'abcdef0123'.repeat(4)} refs/heads/main\n`,
      'addons/main/config.cpp': `${patch()}v = 2 * 3;`,
      'addons/main/script_version.hpp':
        '#define MAJOR 1\n#define MINOR 2 // two\n#define PATCHLVL 3',
      'addons/main/deep/README.md': '',
      'addons/text/addon.toml': '[rapify]\nenabled = false\n[files]\nexclude = ["raw/*"]',
      'addons/text/config.cpp': `${patch('text')}#include "a.inc"`,
      'addons/text/a.inc': '',
      'addons/text/raw/a.txt': '',
      'optionals/extra/config.cpp': patch('extra'),
      'include/x/cba/a.hpp': '',
      'mod.cpp': 'picture = "ui\\logo.paa";',
      'ui/logo.paa': paa(),
      'docs/a/b.txt': '',
      'README.md': '',
      'me.biprivatekey': '',
    });
    const result = await mod.build();
    expect(result).toMatchObject({ name: '@Kit', authority: 'kit_1.2.3-abcdef01' });
    expect(faultsOf(result)).toEqual(['warning unsupported .hemtt/hooks/pre_build/a.rhai']);
    const built = await contentsOf(mod.out);
    expect(Object.keys(built)).toEqual([
      'addons/kit_main.pbo',
      'addons/kit_text.pbo',
      'docs/a/b.txt',
      'mod.cpp',
      'optionals/@kit_extra/addons/kit_extra.pbo',
      'ui/logo.paa',
    ]);
    expect(built['addons/kit_main.pbo']).toContain(
      ['prefix', 'z\\kit\\addons\\main', 'version', '1.2.3-abcdef01', 'author', 'Me'].join('\0'),
    );
    expect(await mod.namesIn('addons/kit_main.pbo')).toEqual(['config.bin', 'script_version.hpp']);
    expect(await mod.textIn('addons/kit_main.pbo', 'config.bin')).toContain('v = 6;');
    expect(await mod.namesIn('addons/kit_text.pbo')).toEqual(['a.inc', 'config.cpp']);
  });

  it('builds a DayZ mod by the prefix that its paths show', async () => {
    const mods =
      'class CfgMods { class Axe { class defs { class m { files[] = {"Axe/Scripts/4_World"}; }; }; }; };';
    const mod = await workshop({
      'Axe/Scripts/config.cpp': patch() + mods,
      'Axe/Scripts/4_World/axe.c': '',
      'Axe/mod.cpp': '',
    });
    const result = await mod.build();
    expect([result.game, ...places(result), ...faultsOf(result)]).toEqual([
      'dayz',
      'Axe/Scripts | Axe\\Scripts | addons/scripts.pbo',
    ]);
    expect(await contentsOf(mod.out)).toEqual({
      'addons/scripts.pbo': expect.stringContaining('product\0dayz ugc'),
      'mod.cpp': '',
    });
    await mod.write({ 'Axe/Scripts/config.cpp': patch() });
    expect(faultsOf(await mod.build())).toContain('warning no-patches Axe/Scripts/4_World/axe.c');
  });

  it('packs a mission whole, as text and without a prefix', async () => {
    const files = {
      'addons/a/config.cpp': '',
      'description.ext': 'v = 1;',
      'mission.sqm': 'version = 54;',
    };
    const mod = await workshop(files, 'Raid.Altis');
    expect(places(await mod.build())).toEqual([' |  | Raid.Altis.pbo']);
    expect(await mod.namesIn('Raid.Altis.pbo')).toEqual(Object.keys(files));
    expect(await mod.textIn('Raid.Altis.pbo', 'description.ext')).toBe('v = 1;');
  });

  const addonsAt = (prefixes) =>
    Object.fromEntries(
      Object.entries(prefixes).flatMap(([folder, prefix], at) => [
        [`${folder}/config.cpp`, patch(`p${at}`)],
        [`${folder}/$PBOPREFIX$`, prefix],
      ]),
    );

  it.each([
    [{ 'addons/a': 'a', 'tools/template': 't' }, ['addons/a.pbo']],
    [
      { 'src/a': 'a', 'src/b': 'b', 'tools/addons/t': 't' },
      ['addons/a.pbo', 'addons/b.pbo', 'addons/t.pbo'],
    ],
    [{ a: 'a', 'a/same': 'a\\same', 'a/other': 'other' }, ['addons/a.pbo', 'addons/other.pbo']],
    [{ 'a/data': 'a\\data', 'b/data': 'b\\data' }, ['addons/a_data.pbo', 'addons/b_data.pbo']],
  ])('finds the addons among %j', async (prefixes, pbos) => {
    const mod = await workshop(addonsAt(prefixes));
    expect((await mod.build()).files).toEqual(pbos);
  });

  it('says so if a config names a file that no PBO holds', async () => {
    const mod = await workshop(
      { 'a/config.cpp': `${patch()}picture = "kit\\art\\icon.paa";`, 'art/icon.paa': paa() },
      'kit',
    );
    const { problems } = await mod.build();
    expect(problems.filter(({ code }) => code === 'left-out')).toMatchObject([
      { severity: 'info', file: 'art' },
      { severity: 'warning', file: 'art/icon.paa' },
    ]);
  });
});

describe('building again', () => {
  const two = {
    'addons/a/config.cpp': `${patch('a')}#include "..\\b\\b.hpp"`,
    'addons/a/a.p3d': p3d({ texture: 'a\\a_co.paa' }),
    'addons/a/a_co.png': png(),
    'addons/b/config.cpp': patch('b'),
    'addons/b/b.hpp': 'v = 1;',
    'addons/b/b.sqf': '',
  };
  const rebuilt = ({ addons }) =>
    addons.filter(({ unchanged }) => !unchanged).map(({ prefix }) => prefix);

  it('gives the same bytes whatever the dates and the order of the files', async () => {
    const [one, other] = [
      await workshop(two),
      await workshop(Object.fromEntries(Object.entries(two).reverse())),
    ];
    await Promise.all([one.build(), other.build()]);
    expect(await contentsOf(other.out)).toEqual(await contentsOf(one.out));
  });

  it('reads no source if nothing has changed, and reports the same', async () => {
    const mod = await workshop(two);
    const first = await mod.build();
    const reads = [vi.spyOn(mod.source, 'read'), vi.spyOn(mod.source, 'readRange')];
    const second = await mod.build();
    expect([rebuilt(second), second.problems]).toEqual([[], first.problems]);
    expect(first.problems).not.toEqual([]);
    for (const read of reads) expect(read).not.toHaveBeenCalled();
  });

  it('builds the addons that a change reaches, and those whose PBO is gone', async () => {
    const mod = await workshop(two);
    await mod.build();
    await mod.write({ 'addons/b/b.sqf': 'hint' });
    expect(rebuilt(await mod.build())).toEqual(['b']);
    await mod.write({ 'addons/b/b.hpp': 'v = 22;' });
    expect(rebuilt(await mod.build())).toEqual(['a', 'b']);
    await mod.out.remove('addons/a.pbo');
    expect(rebuilt(await mod.build())).toEqual(['a']);
  });

  it('removes its own old files, and nobody else’s', async () => {
    const mod = await workshop(two);
    await mod.out.write('addons/b.pbo', Uint8Array.of(1));
    await mod.out.write('addons/theirs.pbo', Uint8Array.of(1));
    expect(faultsOf(await mod.build())).toContain('error exists addons/b.pbo');
    await mod.build({ overwrite: true });
    await mod.build({ folder: 'addons/b' });
    expect(await filesOf(mod.out)).toEqual([
      '.packwright-build.json',
      'addons/b.pbo',
      'addons/theirs.pbo',
    ]);
  });

  it('leaves the earlier build whole if it is cancelled, or a source changes under it', async () => {
    const mod = await workshop(two);
    await mod.build();
    const before = [await contentsOf(mod.out), await mod.out.list('')];
    await mod.write({ 'addons/b/b.hpp': 'v = 22;', 'addons/b/b.sqf': 'hint' });
    const controller = new AbortController();
    await expect(
      mod.build({ signal: controller.signal, onProgress: () => controller.abort() }),
    ).rejects.toThrow(/abort/);
    vi.spyOn(mod.source, 'readRange').mockImplementation(
      async (path) => new Uint8Array(path.endsWith('.sqf') ? 5 : 0),
    );
    await expect(mod.build()).rejects.toThrow('changed during the build');
    expect([await contentsOf(mod.out), await mod.out.list('')]).toEqual(before);
  });
});
