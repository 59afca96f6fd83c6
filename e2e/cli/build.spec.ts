import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { encodePng } from '../../src/core/formats/image/png-write';
import { CLI, expect, test } from '../support/cli';

const config = (value) =>
  `class CfgPatches { class mine {}; };\npicture = "my_mod\\icon.paa"; v = ${value};`;
const MOD = {
  $PBOPREFIX$: 'my_mod',
  'config.cpp': config(1),
  'icon.png': encodePng({ width: 8, height: 8, pixels: new Uint8Array(256).fill(255) }),
};

test('keygen, build, zip and check, all inside a lone addon', ({ folder, cli, newFolder }) => {
  folder.write({ ...MOD, '@my_mod/notes.txt': 'mine' });
  expect(cli('keygen', 'me', '--json').json).toEqual({
    publicKey: 'me.bikey',
    privateKey: 'me.biprivatekey',
    problems: [],
  });
  const secret = folder.bytes('me.biprivatekey');
  if (process.platform !== 'win32')
    expect(statSync(folder.path('me.biprivatekey')).mode & 0o077).toBe(0);
  expect(cli('keygen', 'me', '--overwrite', '--json').codes).toEqual(['exists']);
  expect(folder.bytes('me.biprivatekey')).toEqual(secret);
  expect(cli('keygen', 'my key').status).toBe(2);

  const args = ['build', '--out', '@my_mod', '--key', 'me.biprivatekey', '--zip'];
  const before = folder.files();
  expect(cli(...args, '--dry-run').stdout).toContain('Left out: me.biprivatekey. A private key.');
  expect(folder.files()).toEqual(before);
  const { addons, problems } = cli(...args, '--json').json;
  const [pbo, signature] = ['addons/my_mod.pbo', 'addons/my_mod.pbo.me.bisign'];
  const bytes = folder.bytes(`@my_mod/${pbo}`).length;
  expect({ addons, problems }).toMatchObject({
    addons: [{ folder: '', prefix: 'my_mod', pbo, signature, bytes }],
    problems: [],
  });
  expect(cli('ls', `@my_mod/${pbo}`).stdout.match(/[^/\s]+(?=\t)/g)).toEqual([
    'config.bin',
    'icon.paa',
    'me.bikey',
  ]);
  expect(cli('check', '@my_mod').stdout).toContain('Verified 1 signature by me');

  const zip = folder.bytes('@my_mod.zip');
  expect(newFolder('unpacked').unzip(folder.path('@my_mod.zip')).files()).toEqual(
    [pbo, signature, 'keys/me.bikey'].map((path) => `@my_mod/${path}`),
  );
  expect(cli(...args).stdout).toMatch(/1 was unchanged[^]*tried in the games/);
  expect(folder.bytes('@my_mod.zip')).toEqual(zip);
  expect(folder.text('@my_mod/notes.txt')).toBe('mine');

  folder.write({ '@my_mod.zip': 'not ours' });
  expect(cli(...args, '--json')).toMatchObject({
    status: 1,
    codes: ['exists'],
    json: { addons: [] },
  });
  expect(cli('build', '--out', '.', '--json').codes).toEqual(['exists']);
});

test('--watch builds on each change, and outlasts an error', async ({ folder }) => {
  folder.write(MOD);
  const child = spawn(
    process.execPath,
    [CLI, 'build', '--out', 'out/@my_mod', '--watch', '--no-binarize'],
    { cwd: folder.root },
  );
  let log = '';
  child.stderr.on('data', (data) => (log += data));
  const runs = () => log.split('Watching').length - 1;
  const pbo = () => folder.text('out/@my_mod/addons/my_mod.pbo');
  try {
    await expect.poll(runs, { timeout: 30_000 }).toBe(1);
    folder.write({ 'config.cpp': config('{') });
    await expect.poll(runs, { timeout: 30_000 }).toBe(2);
    expect(log).toContain('config.cpp:2');
    expect(pbo()).toContain('v = 1;');
    folder.write({ 'config.cpp': config(2) });
    await expect.poll(runs, { timeout: 30_000 }).toBe(3);
    expect(pbo()).toContain('v = 2;');
  } finally {
    child.kill('SIGINT');
  }
  const [code] = await once(child, 'exit');
  if (process.platform !== 'win32') expect(code).toBe(0);
});
