import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { pboOf, zipOf } from '../../src/core/files/testing/archives';
import { CLI, expect, test } from '../support/cli';

test('ls and cat see mounts beneath the project, a later one above an earlier', ({
  cli,
  folder,
  newFolder,
}) => {
  folder.write({ 'a3/own.txt': 'own' });
  newFolder('game').write({
    'data.pbo': pboOf({ 'own.txt': 'pbo', 'both.txt': 'pbo', 'pbo.txt': 'pbo' }, { prefix: 'a3' }),
    'loose/both.txt': 'loose',
  });
  const mounts = ['--mount', '../game/data.pbo', '--mount', 'A3=../game/loose'];

  expect(cli('ls', '--json', ...mounts).json).toEqual({
    files: [
      { path: 'a3/both.txt', source: '../game/loose' },
      { path: 'a3/own.txt', source: '.' },
      { path: 'a3/pbo.txt', source: '../game/data.pbo' },
    ],
    problems: [],
  });
  expect(cli('cat', 'a3\\BOTH.txt', ...mounts)).toMatchObject({ status: 0, stdout: 'loose' });
  expect(cli('cat', 'a3/own.txt', '--json', ...mounts).json.text).toBe('own');
  expect(cli('ls', '--mount', 'x=../game/data.pbo', 'x/pbo.txt').stdout).toBe(
    'x/pbo.txt\t../game/data.pbo\n',
  );
});

test('an archive in the project is one file until it is named', ({ cli, folder }) => {
  const big = randomBytes(5_000_000);
  folder.write({ 'lang.zip': zipOf({ 'fr/big.bin': big, '../evil': '' }) });
  expect(cli('ls').stdout).toBe('lang.zip\n');
  expect(cli('ls', 'lang.zip', '--json').json).toMatchObject({
    files: [{ path: 'lang.zip/fr/big.bin', source: 'lang.zip' }],
    problems: [{ code: 'refused-entry', target: '../evil' }],
  });
  const args = [CLI, 'cat', 'lang.zip/fr/big.bin', '--root', folder.root];
  expect(spawnSync(process.execPath, args, { maxBuffer: Infinity }).stdout.equals(big)).toBe(true);
});

test('a mount that cannot be read is named, and the others work', ({ cli, newFolder }) => {
  newFolder('m').write({ 'bad.zip': 'not a zip', 'good.zip': zipOf({ a: 'A' }) });
  const sources = ['../m/bad.zip', '../m/none', '../up=../m/good.zip', '../m/good.zip'];
  const { status, json, codes } = cli(
    'ls',
    '--json',
    ...sources.flatMap((source) => ['--mount', source]),
  );
  expect(status).toBe(1);
  expect(codes.sort()).toEqual(['bad-archive', 'missing-file', 'outside-root']);
  expect(json.files).toEqual([{ path: 'a', source: '../m/good.zip' }]);
});

test('what is missing, outside or a folder is an error', ({ cli, folder }) => {
  folder.write({ 'dir/a': '' });
  expect(cli('ls', 'nothing', '--json')).toMatchObject({ status: 1, codes: ['missing-file'] });
  expect(cli('cat', '../x', '--json')).toMatchObject({ status: 1, codes: ['outside-root'] });
  expect(cli('cat', 'dir')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is a folder'),
  });
});

test("mounting the game's data turns unchecked references into checked ones", ({
  cli,
  folder,
  newFolder,
}) => {
  const stage = (number, name) =>
    `class Stage${number} { texture = "a3\\data_f\\${name}.paa"; };\n`;
  folder.write({ 'crate.rvmat': stage(1, 'there') + stage(2, 'misspelt') });
  const game = newFolder('game').write({
    'Addons/data_f.pbo': pboOf(
      { 'there.paa': '', 'theirs.rvmat': 'class {' },
      { prefix: 'A3\\Data_F' },
    ),
  });
  expect(cli('check', '--json').json.references).toEqual({ resolved: 0, broken: 0, unchecked: 2 });
  const { json } = cli('check', '--json', '--mount', game.root);
  expect(json.references).toEqual({ resolved: 1, broken: 1, unchecked: 0 });
  expect(json.problems.filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'missing-file', file: 'crate.rvmat', line: 2 },
  ]);
});

test("a pack's export takes the archives and mounted files that it names; a folder's takes no mount", ({
  cli,
  folder,
  newFolder,
}) => {
  folder.write({
    'game.pack.json': { assets: { text: 'lang.zip/fr/text.csv', click: 'shared/click.txt' } },
    'lang.zip': zipOf({ 'fr/text.csv': 'oui' }),
  });
  const mount = [
    '--mount',
    `shared=${newFolder('shared').write({ 'click.txt': 'click', 'other.txt': '' }).root}`,
  ];
  const exported = (what) =>
    cli('export', what, '--out', '../out.zip', '--overwrite', '--json', ...mount).json;
  expect(exported('.').entries).toEqual(['game.pack.json', 'lang.zip']);
  expect(exported('game.pack.json').entries).toEqual([
    'game.pack.json',
    'lang.zip',
    'shared/click.txt',
  ]);

  const unpacked = newFolder('unpacked').unzip(folder.path('../out.zip'));
  expect(unpacked.text('shared/click.txt')).toBe('click');
  expect(cli('resolve', unpacked.path('game.pack.json'), '--json').json).toMatchObject({
    assets: { text: { files: ['lang.zip/fr/text.csv'] } },
    problems: [],
  });
});
