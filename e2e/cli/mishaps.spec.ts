import { chmodSync, linkSync, mkdirSync, statSync } from 'node:fs';
import { zipOf } from '../../src/core/files/testing/archives';
import { hasModes, NO_MODES } from '../../src/core/testing/system';
import { expect, test } from '../support/cli';
import { PICTURE } from '../support/picture';

const contentsOf = (folder) => folder.files().map((path) => [path, folder.bytes(path)]);
const GAME = { 'img/a.png': PICTURE, 'g.pack.json': { assets: { a: 'img/a.png' } } };

for (const args of [
  'export g.pack.json --flatten --out g.pack.json',
  'export g.pack.json --as phaser --out g.pack.json',
  'export g.pack.json --out twin.png',
  'export . --out img/a.png',
  'export m.pack.json --mount art.zip --out art.zip',
  'export m.pack.json --mount lib --out lib/b.png',
  'materials set --set a --prefix m --template set/a.rvmat',
  'mv img/a.png art.zip --mount art.zip',
]) {
  test(`an output does not replace an input: ${args}`, ({ folder, cli }) => {
    folder.write({
      ...GAME,
      'm.pack.json': { assets: { b: 'b.png' } },
      'art.zip': zipOf({ 'b.png': 'b' }),
      'lib/b.png': 'b',
      'set/a_nohq.paa': '',
      'set/a.rvmat': 'class Stage1 {};',
    });
    linkSync(folder.path('img/a.png'), folder.path('twin.png'));
    const before = contentsOf(folder);
    const { status, json } = cli(...args.split(' '), '--overwrite', '--json');
    expect(status).toBe(1);
    expect(json.problems.at(-1).message).toContain('an input of the command');
    expect(contentsOf(folder)).toEqual(before);
  });
}

for (const args of ['mv img art', 'reprefix m n', 'pack img', 'check --fix', 'materials img']) {
  test(`faulty settings or a missing mount stop ${args}`, ({ folder, cli }) => {
    const before = contentsOf(folder.write({ ...GAME, $PBOPREFIX$: 'm', 'img/b_nohq.paa': '' }));
    const run = (...flags) => cli(...args.split(' '), '--json', ...flags);
    expect(run('--mount', 'gone.zip')).toMatchObject({ status: 1, codes: ['missing-file'] });
    folder.write({ 'packwright.json': { newPathsFrom: 'Root' } });
    expect(run()).toMatchObject({ status: 1, codes: ['bad-setting'] });
    expect(contentsOf(folder).slice(0, -1)).toEqual(before);
  });
}

test('a move says which folders it could not look into', ({ folder, cli }) => {
  test.skip(process.platform !== 'linux', 'Only Linux allows a name that is not Unicode.');
  mkdirSync(Buffer.concat([Buffer.from(folder.write(GAME).path('x')), Buffer.of(0xff)]));
  expect(cli('mv', 'img', 'art', '--json').json.problems).toMatchObject([
    { code: 'not-rewritten', file: 'x\uFFFD' },
  ]);
});

test("nothing is written under a save's own names", ({ folder, cli }) => {
  const before = contentsOf(folder.write(GAME));
  for (const args of [
    'mv img .packwright-save/batch',
    'mv g.pack.json img/.Packwright-Save/',
    'mv img/a.png a.pwswap',
    'convert img --out .packwright-save',
    'export . --out .packwright-save/batch/a.zip',
  ]) {
    const { status, codes } = cli(...args.split(' '), '--json');
    expect([args, status, codes]).toEqual([args, 1, ['bad-name']]);
  }
  expect(contentsOf(folder)).toEqual(before);
});

test('a name that Windows forbids is warned of where it can be written', ({ folder, cli }) => {
  test.skip(process.platform === 'win32', 'There it is refused.');
  folder.write(GAME);
  const warned = { status: 0, codes: ['bad-name'] };
  expect(cli('convert', 'img', '--out', 'out.', '--json')).toMatchObject(warned);
  expect(cli('mv', 'img/a.png', 'img/aux.png', '--json')).toMatchObject(warned);
  expect(cli('export', 'g.pack.json', '--out', 'a.zip', '--json')).toMatchObject(warned);
});

test('a move keeps the modes of folders, and of files that it rewrites', ({ folder, cli }) => {
  test.skip(!hasModes, NO_MODES);
  folder.write({ 'a.png': '', 'in/run.sh': '', 'in/g.pack.json': { assets: { a: '../a.png' } } });
  const modes = { '': 0o700, '/run.sh': 0o755, '/g.pack.json': 0o660 };
  for (const [path, mode] of Object.entries(modes)) chmodSync(folder.path(`in${path}`), mode);
  expect(cli('mv', 'in', 'x/y', '--json').json.edited).toEqual(['x/y/g.pack.json']);
  for (const [path, mode] of Object.entries(modes))
    expect(statSync(folder.path(`x/y${path}`)).mode & 0o777).toBe(mode);
});

test("a folder's export leaves out litter and secrets, and names each", ({ folder, cli }) => {
  const unwanted = ['.DS_Store', '.env', '.git', 'img/._a.png', 'img/.env.local', 'img/Thumbs.db'];
  for (const path of unwanted) folder.write({ [path === '.git' ? '.git/HEAD' : path]: '' });
  const { json } = cli(
    'export',
    folder.write({ ...GAME, '.htaccess': '' }).root,
    '--out',
    'a.zip',
    '--json',
  );
  expect(json.entries).toEqual(['.htaccess', 'g.pack.json', 'img/a.png']);
  expect(json.problems.map(({ code, file }) => `${code} ${file}`).sort()).toEqual(
    unwanted.map((path) => `left-out ${path}`),
  );
});

test('wildcards that the shell left alone are expanded', ({ folder, cli }) => {
  folder.write({
    '[a]/A_co.PNG': PICTURE,
    '[a]/._A_co.png': '',
    'b/b_co.png': PICTURE,
    'b/c_ca.png': PICTURE,
  });
  folder.write({ 'x1.zip': zipOf({ one: '1' }), 'x2.zip': zipOf({ two: '2' }) });
  const made = (pattern) =>
    cli('convert', pattern, '--dry-run', '--json').json.converted.map(({ to }) => to);
  expect(made('*/?_co.png')).toEqual(['[a]/A_co.paa', 'b/b_co.paa']);
  expect(made(folder.path('[a]/*'))).toEqual(['[a]/A_co.paa']);
  expect(cli('convert', '*.tga', '--json').codes).toEqual(['missing-file']);
  expect(cli('ls', '???', '--mount', 'x?.zip').stdout).toMatch(/one\tx1.zip\ntwo\tx2.zip/);
  expect(cli('check', '*.zip').status).toBe(2);
  expect(cli('pack', 'b*', '--dry-run', '--json').json.added).toHaveLength(2);
  expect(cli('mv', 'b/*.png', 'c').status).toBe(0);
  expect(folder.files()).toEqual(expect.arrayContaining(['c/b_co.png', 'c/c_ca.png']));
});
