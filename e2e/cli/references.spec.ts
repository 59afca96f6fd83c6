import { utimesSync } from 'node:fs';
import { encodePng } from '../../src/core/formats/image/png-write';
import { binarisedP3d, paa, rvmat, soundMod } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/cli';
import { corpus } from '../support/folder';

const contents = (folder) =>
  folder.files().map((path) => [path, folder.bytes(path).toString('base64')]);
const png = encodePng({ width: 8, height: 8, pixels: new Uint8Array(256).fill(255) });

test('check reports each problem with its place, and fails on an error', ({ folder, cli }) => {
  folder.write({
    ...soundMod(),
    'a.rvmat': rvmat({ 1: 'my_mod\\crate_nohq.paa' }),
    'b.p3d': 'junk',
  });
  const { status, json } = cli('check', '--json');
  expect(status).toBe(1);
  expect(json.references).toEqual({ resolved: 9, broken: 1, unchecked: 1 });
  expect(json.problems).toMatchObject([
    {
      code: 'missing-file',
      file: 'a.rvmat',
      line: 2,
      column: 25,
      suggestion: 'data/crate_nohq.paa',
    },
    { code: 'syntax', file: 'b.p3d' },
  ]);
  expect(cli('check').stderr).toContain('a.rvmat:2:25: error:');
});

test('check --fix goes on to what a fix uncovers, and a dry run writes nothing', ({
  folder,
  cli,
}) => {
  folder.write({ ...soundMod(), 'a.rvmat': rvmat({ 5: 'theirs\\crate_nohq.paa' }) });
  const before = contents(folder);
  expect(cli('check', '--fix', '--dry-run').stdout).toContain('Would fix a.rvmat:6');
  expect(contents(folder)).toEqual(before);
  const { json } = cli('check', '--fix', '--json');
  expect([json.fixed.map(({ code }) => code), json.problems]).toEqual([
    ['foreign-path', 'wrong-stage'],
    [],
  ]);
  expect(folder.text('a.rvmat')).toBe(rvmat({ 5: 'my_mod\\data\\crate_smdi.paa' }));
});

test('check --fix converts stale and unconverted sources', ({ folder, cli }) => {
  const material = rvmat({ 1: 'my_mod\\a_nohq.paa', 4: 'my_mod\\a_as.png' });
  folder.write({
    'a.rvmat': material,
    'a_nohq.png': png,
    'a_as.png': png,
    'a_co.png': png,
    'a_co.paa': paa(),
  });
  expect(cli('check', '--json').codes).toEqual(['missing-file', 'needs-conversion']);
  utimesSync(folder.path('a_co.paa'), 1000, 1000);
  expect(cli('check', '--json').codes).toContain('stale-texture');
  const before = contents(folder);
  const dry = cli('check', '--fix', '--dry-run', '--json').json;
  expect([dry.problems, dry.fixed.length, contents(folder)]).toEqual([[], 3, before]);
  expect(cli('check', '--fix', '--json').json).toEqual(dry);
  expect(cli('check', '--json').codes).toEqual([]);
  expect(folder.bytes('a_nohq.paa').includes('GGATZIWS')).toBe(true);
});

test('check looks into mounted game data, and lists unused files on request', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write({
    ...soundMod(),
    'a.rvmat': rvmat({ 7: 'a3\\data_f\\typo_co.paa', 2: 'a3\\data_f\\more\\a_dt.paa' }),
  });
  const game = newFolder('game').write({ 'env_land_co.paa': 'never read' });
  const { json, codes } = cli('check', '--json', '--unused', '--mount', `a3/data_f=${game.root}`);
  expect(json.references).toEqual({ resolved: 10, broken: 1, unchecked: 1 });
  expect(codes).toEqual(['missing-file', 'unused-file']);
  expect(json.unused).toEqual({ files: 1, bytes: folder.bytes('a.rvmat').length });
});

test('check takes a prefix', ({ folder, cli }) => {
  folder.write({ 'a.rvmat': rvmat({ 1: 'x\\mod\\a_nohq.paa' }), 'a_nohq.paa': paa() });
  expect(cli('check', '--json', '--prefix', 'other').codes).toEqual(['foreign-path']);
  expect(cli('check', '--json', '--prefix', 'x\\mod').codes).toEqual([]);
});

test('mv moves into a folder, and lists what it edited and what it could not', ({
  folder,
  cli,
}) => {
  folder.write({ ...soundMod(), 'b.p3d': binarisedP3d('my_mod\\data\\crate_co.paa') });
  const before = contents(folder);
  const planned = cli('mv', 'data/crate_co.paa', 'art/', '--json', '--dry-run');
  expect(contents(folder)).toEqual(before);
  const { json } = cli('mv', 'data/crate_co.paa', 'art/', '--json');
  expect(json).toEqual(planned.json);
  expect(json).toMatchObject({
    edited: ['config.cpp', 'crate.p3d', 'game.pack.json'],
    moved: [{ from: 'data/crate_co.paa', to: 'art/crate_co.paa' }],
    problems: [{ code: 'not-rewritten', file: 'b.p3d' }],
  });
  expect(folder.bytes('crate.p3d').includes('my_mod\\art\\crate_co.tga\0')).toBe(true);
});

test('mv replaces a file only when told to, and never leaves the root', ({ folder, cli }) => {
  folder.write({ ...soundMod(), 'taken.paa': 'old' });
  const before = contents(folder);
  expect(cli('mv', 'data/crate_co.paa', 'taken.paa', '--json').codes).toEqual(['exists']);
  expect(cli('mv', 'data', '../out', '--json').codes).toEqual(['outside-root']);
  expect(contents(folder)).toEqual(before);
  cli('mv', 'data/crate_co.paa', 'taken.paa', '--overwrite');
  expect([folder.bytes('taken.paa').length, cli('check', '--json').codes]).toEqual([
    paa().length,
    [],
  ]);
});

test('reprefix changes the prefix file and the references', ({ folder, cli }) => {
  folder.write(soundMod());
  const { json } = cli('reprefix', 'my_mod', 'x\\new', '--json');
  expect(json).toEqual({
    edited: ['$PBOPREFIX$', 'config.cpp', 'crate.p3d', 'data/crate.rvmat'],
    problems: [],
  });
  expect(cli('check', '--json').json).toMatchObject({ references: { resolved: 9 }, problems: [] });
});

test.describe('a real mod', () => {
  test.skip(!corpus, 'needs PACKWRIGHT_CORPUS');
  test.beforeEach(({ folder }) => void folder.copyFromCorpus('artillery-mod'));

  test('has one wrong stage, which is fixed', ({ folder, cli }) => {
    const file = 'addons/ammunition/data/wood_pallet.rvmat';
    const lines = folder.text(file).split('\n');
    expect(cli('check', '--json').json.problems).toMatchObject([
      { code: 'wrong-stage', file, line: 63 },
    ]);
    expect(cli('check', '--fix', '--json').codes).toEqual([]);
    expect(folder.text(file)).toBe(lines.with(62, lines[62].replace('_nohq', '_smdi')).join('\n'));
  });

  for (const addon of ['ammunition', 'aimingpoints']) {
    test(`survives moving the data of ${addon} there and back`, ({ folder, cli }) => {
      const [before, { references }] = [contents(folder), cli('check', '--json').json];
      expect(cli('mv', `addons/${addon}/data`, `addons/${addon}/Textures`, '--json').codes).toEqual(
        [],
      );
      expect(cli('check', '--json').json.references).toEqual({ ...references, broken: 0 });
      cli('mv', `addons/${addon}/Textures`, `addons/${addon}/data`);
      expect(contents(folder).join() === before.join()).toBe(true);
    });
  }
});
