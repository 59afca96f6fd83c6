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
