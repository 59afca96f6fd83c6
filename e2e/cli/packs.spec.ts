import { expect, runCli, test } from '../support/cli';

const GAME = {
  'game.pack.json': {
    includes: ['base/base.pack.json'],
    assets: {
      logo: { filename: 'art/logo ü.png', scale: 2 },
      ui: { type: 'pack', filename: 'ui/ui.pack.json' },
    },
    dependencies: {
      logo: ['art/glow.png'],
      'art/glow.png': ['spark.png'],
      'art/unused.png': ['art/also-unused.png'],
    },
    redirect: { 'base/shot.ogg': 'base/shot_v2.ogg' },
  },
  'base/base.pack.json': { assets: { logo: 'old.png', shot: 'shot.ogg', lives: 3 } },
  'ui/ui.pack.json': { assets: { click: 'click.wav' } },
  ...Object.fromEntries(
    [
      'art/logo ü.png',
      'art/glow.png',
      'art/fx/spark.png',
      'art/unused.png',
      'art/also-unused.png',
      'base/old.png',
      'base/shot.ogg',
      'base/shot_v2.ogg',
      'ui/click.wav',
    ].map((path) => [path, `bytes of ${path}`]),
  ),
};
const NEEDED = [
  'art/fx/spark.png',
  'art/glow.png',
  'art/logo ü.png',
  'base/base.pack.json',
  'base/shot_v2.ogg',
  'game.pack.json',
  'ui/click.wav',
  'ui/ui.pack.json',
];
const filesById = ({ assets }) => Object.entries(assets).map(([id, { files }]) => [id, files]);

test('resolve prints each asset with its value, pack and files', ({ folder, cli }) => {
  folder.write(GAME);
  expect(cli('resolve', 'game.pack.json', '--json').json).toEqual({
    dialect: 'packfile',
    problems: [],
    assets: {
      logo: {
        value: { filename: 'art/logo ü.png', scale: 2 },
        pack: 'game.pack.json',
        files: ['art/logo ü.png'],
      },
      shot: { value: 'shot.ogg', pack: 'base/base.pack.json', files: ['base/shot_v2.ogg'] },
      lives: { value: 3, pack: 'base/base.pack.json', files: [] },
      'ui.click': { value: 'click.wav', pack: 'ui/ui.pack.json', files: ['ui/click.wav'] },
    },
  });
});

test('bad input exits with 1 and its place, and wrong usage with 2', ({ folder, cli }) => {
  folder.write({ 'a.pack.json': '{\n  "assets": { "a": 1 "b": 2 }\n}' });
  expect(cli('resolve', 'a.pack.json')).toMatchObject({
    status: 1,
    stderr: 'a.pack.json:2:22: error: A comma is missing before this. [syntax]\n',
  });
  expect(cli('resolve', 'no.json', '--json')).toMatchObject({
    status: 1,
    codes: ['missing-file'],
    json: { assets: {} },
  });
  for (const args of [
    ['resolve'],
    ['resolv'],
    ['export', 'a.pack.json'],
    ['serve', '--port', 'x'],
  ]) {
    expect(cli(...args).status).toBe(2);
  }
});

test('the root is the nearest folder with a packwright.json', ({ folder }) => {
  folder.write({
    'packwright.json': '{}',
    'ui/a.json': { assets: { x: 'art/x.png' } },
    'art/x.png': '',
  });
  const { json } = runCli(folder.path('ui'), 'resolve', 'a.json', '--json');
  expect(json.assets.x).toMatchObject({ pack: 'ui/a.json', files: ['art/x.png'] });
});

test('pack lists a folder, then adds new files and reports those that are gone', ({
  folder,
  cli,
}) => {
  folder.write({ 'sfx/a.ogg': '', 'sfx/ui/b.wav': '' });
  cli('pack', 'sfx', '--dry-run');
  expect(folder.has('sfx/sfx.pack.json')).toBe(false);
  expect(cli('pack', 'sfx', '--json').json).toEqual({
    file: 'sfx.pack.json',
    added: ['a', 'ui.b'],
    problems: [],
  });

  folder.write({
    'all.json': '{ "assets": { "old": "sfx/gone.ogg", "mine": "sfx/a.ogg" } } // kept',
  });
  expect(cli('pack', 'sfx', '--out', 'all.json', '--json').codes).toEqual(['missing-file']);
  expect(folder.text('all.json')).toBe(
    '{ "assets": { "old": "sfx/gone.ogg", "mine": "sfx/a.ogg", "ui.b": { "filename": "sfx/ui/b.wav", "type": "audio" } } } // kept',
  );
});

test('an export holds exactly what is needed, and resolves like the original', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write(GAME);
  expect(cli('export', 'game.pack.json', '--out', 'a.zip', '--json').json.entries).toEqual(NEEDED);
  const unpacked = newFolder('unpacked').unzip(folder.path('a.zip'));
  expect(unpacked.files()).toEqual(NEEDED);
  for (const path of NEEDED) expect(unpacked.bytes(path)).toEqual(folder.bytes(path));
  const again = runCli(unpacked.root, 'resolve', 'game.pack.json', '--json');
  expect(again.json.assets).toEqual(cli('resolve', 'game.pack.json', '--json').json.assets);

  cli('export', 'game.pack.json', '--out', 'b.zip');
  expect(folder.bytes('b.zip')).toEqual(folder.bytes('a.zip'));
});

test('--flatten leaves one pack that names the same files', ({ folder, newFolder, cli }) => {
  folder.write(GAME);
  cli('export', 'game.pack.json', '--out', 'a.zip', '--flatten', '--base-path', 'v1/');
  const unpacked = newFolder('unpacked').unzip(folder.path('a.zip'));
  expect(unpacked.files()).toEqual(
    NEEDED.filter((path) => !/\/.*json/.test(path)).map((path) => `v1/${path}`),
  );
  const flat = runCli(unpacked.path('v1'), 'resolve', 'game.pack.json', '--json');
  expect(flat.codes).toEqual([]);
  expect(filesById(flat.json)).toEqual(filesById(cli('resolve', 'game.pack.json', '--json').json));
});

test('a missing file or an existing zip stops an export unless allowed', ({ folder, cli }) => {
  folder.write({ 'a.pack.json': { assets: { x: 'gone.png' } } });
  const attempt = (...flags) => cli('export', 'a.pack.json', '--out', 'a.zip', '--json', ...flags);
  expect(attempt()).toMatchObject({ status: 1, codes: ['missing-file'] });
  expect(folder.files()).toEqual(['a.pack.json']);
  expect(attempt('--allow-missing').status).toBe(0);
  expect(attempt('--allow-missing')).toMatchObject({
    status: 1,
    codes: ['missing-file', 'exists'],
  });
  expect(attempt('--allow-missing', '--overwrite').status).toBe(0);
});

test('a folder export leaves out its own zip', ({ folder, cli }) => {
  folder.write({ 'a.txt': 'a', 'all.zip': 'old' });
  expect(cli('export', '.', '--out', 'all.zip', '--overwrite', '--json').json.entries).toEqual([
    'a.txt',
  ]);
});

test('export refuses a folder as its output before it writes anything', ({ folder, cli }) => {
  folder.write({ 'art/a.txt': 'a', 'out/b.txt': 'b' });
  const { status, stderr } = cli('export', 'art', '--out', 'out', '--overwrite');
  expect([status, stderr]).toEqual([1, expect.stringContaining('This is a folder')]);
});

test('pack takes the choices that the app offers', ({ folder, cli }) => {
  folder.write({
    'art/ui/ui.pack.json': { assets: { ok: 'ok.png' } },
    'art/ui/ok.png': '',
    'art/m/axe.gltf': { asset: { version: '2.0' }, buffers: [{ uri: 'axe.bin' }] },
    'art/m/axe.bin': '',
    'art/hit.ogg': '',
    'art/hit.mp3': '',
  });
  const flags = ['--ids', 'name', '--id-prefix', 'x.', '--whole', '--packs', 'include', '--json'];
  expect(cli('pack', 'art', ...flags).json).toMatchObject({
    added: ['x.hit_mp3', 'x.hit_ogg', 'x.axe'],
    included: ['ui/ui.pack.json'],
  });
  expect(cli('pack', 'art', ...flags).json).toMatchObject({
    added: [],
    included: [],
    problems: [],
  });
});
