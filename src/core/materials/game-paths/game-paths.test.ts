import { describe, expect, test } from 'vitest';
import { writeText } from '../../files/text-file';
import { applyTo, projectWith } from '../../testing/project';
import { loadGamePaths } from './load';
import { parsePrefixFile } from './prefix-file';
import { gamePathUnder, givenPrefix } from './prefixes';

const r = String.raw;

describe('prefix files', () => {
  test.each([
    [r`z\mod\addons\main`],
    [' \\z\\mod\\addons\\main\\ \r\n\r\n'],
    ['z/mod/addons/main\n'],
    ['// the prefix\nz\\mod\\addons\\main // of this addon'],
    ['version=2;\r\nPrefix = z\\mod\\addons\\main;\r\nproduct=dayz;'],
    ['// prefix=old\n/* prefix=older\n*/product=a3; prefix="z\\mod\\addons\\main";'],
    ['z\\mod\\addons\\main\nversion=2'],
    [r`P:\z\mod\addons\main`],
  ])('%j', (text) => {
    const { prefix, span } = parsePrefixFile(text);
    expect(prefix).toBe(r`z\mod\addons\main`);
    expect(text.slice(span.start, span.end)).toMatch(/^(P:)?\\?z.mod.addons.main\\?$/);
  });

  test.each(['', '// nothing', 'version=2;', 'prefix=;'])('%j names none', (text) => {
    expect(parsePrefixFile(text)).toBeUndefined();
  });
});

describe('the game path of a folder', () => {
  const files = { 'a/$pboprefix$.TXT': 'x\\a', 'a/b/$PREFIX$': 'x\\b', 'c/$PBOPREFIX$': '' };
  const workDrive = [givenPrefix('', '')];

  test.each([
    ['a/data', [], r`x\a\data`, 'declared'],
    ['a/b/data', [], r`x\b\data`, 'declared'],
    ['a/b/data', [givenPrefix('a', '/mine/')], r`mine\b\data`, 'declared'],
    ['a/data', workDrive, r`x\a\data`, 'declared'],
    ['d/data', workDrive, r`d\data`, 'declared'],
    ['d/data', [], r`my_mod\d\data`, 'assumed'],
  ])('%s with %j', async (folder, prefixes, expected, standing) => {
    const project = { ...(await projectWith(files)), prefixes };
    const prefix = (await loadGamePaths(project)).prefixOf(folder);
    expect([gamePathUnder(prefix, folder), prefix.standing]).toEqual([expected, standing]);
    expect((await loadGamePaths(project)).gamePathOf(`${folder}/f`)).toBe(`${expected}\\f`);
  });

  test('an empty prefix file is reported', async () => {
    const { problems } = (await loadGamePaths(await projectWith(files))).survey;
    expect(problems).toMatchObject([{ code: 'bad-prefix-file', file: 'c/$PBOPREFIX$' }]);
  });
});

describe('resolving', () => {
  const files = {
    'main/$PBOPREFIX$': r`z\mod\main`,
    'main/Data/Crate_CO.paa': '',
    'main/Data/crate_co.png': '',
    'main/Data/lid_co.png': '',
    'a3/data_f/env_co.paa': '',
  };
  const crate = 'main/Data/Crate_CO.paa';

  test.each([
    [r`Z\MOD\main\data\crate_co.paa`, { kind: 'file', path: crate }],
    [r`\z\mod\main\data\crate_co.png`, { kind: 'file', path: crate }],
    [r`z\mod\main\data\lid_co.png`, { kind: 'file', path: 'main/Data/lid_co.png' }],
    [r`z\mod\main\data\lid_co.paa`, { kind: 'missing' }],
    [r`z\mod\main2\data\crate_co.paa`, { kind: 'foreign' }],
    [r`main\data\crate_co.paa`, { kind: 'foreign' }],
    [r`A3\data_f\env_co.paa`, { kind: 'file', path: 'a3/data_f/env_co.paa' }],
    [r`a3\data_f\other_co.paa`, { kind: 'missing' }],
    [r`a3\weapons_f\other_co.paa`, { kind: 'game' }],
    ['', { kind: 'nothing' }],
    ['#(argb,8,8,3)color(0,0,0,0,MC)', { kind: 'nothing' }],
    [
      r`D:\work\z\mod\main\data\crate_co.paa`,
      { kind: 'absolute', gamePath: r`z\mod\main\data\crate_co.paa`, path: crate },
    ],
    [r`P:\other\a_co.paa`, { kind: 'absolute', gamePath: r`other\a_co.paa` }],
    [r`C:\Users\a_co.paa`, { kind: 'absolute' }],
  ])('%s', async (written, expected) => {
    expect((await loadGamePaths(await projectWith(files))).resolve(written)).toEqual(expected);
  });

  test('each folder of a work drive is a prefix', async () => {
    const project = await projectWith({ 'one/a.paa': '', 'z/two/b.paa': '' }, 'P');
    const paths = await loadGamePaths({ ...project, prefixes: [givenPrefix('', '')] });
    const written = [r`one\a.paa`, r`one\b.paa`, r`z\two\a.paa`, r`z\three\a.paa`];
    const kinds = written.map((path) => paths.resolve(path).kind);
    expect(kinds).toEqual(['file', 'missing', 'missing', 'foreign']);
  });

  test('an edited prefix file is read again', async () => {
    const project = await projectWith(files);
    expect(await loadGamePaths(project)).toBe(await loadGamePaths(project));
    await applyTo(project, [writeText('main/$PBOPREFIX$', 'new')]);
    expect((await loadGamePaths(project)).gamePathOf(crate)).toBe(r`new\Data\Crate_CO.paa`);
  });
});
