import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { flat, png, waves } from '../../src/core/testing/images';
import { CLI, expect, test } from '../support/cli';

const GAME = {
  'ui/play.png': png(waves(40, 30, true)),
  'ui/stop.png': png(waves(30, 30, true)),
  'sky.png': png(waves(120, 80)),
  'level.json': { lives: 3 },
};
const FLAGS = ['--out', 'dist', '--as', 'pixi', '--atlas', "'ui.**'", '--webp', '80', '--hash'];

function stateOf(folder) {
  const files = folder.files().filter((path) => path.startsWith('dist/'));
  return files.map((path) => [path, folder.bytes(path), statSync(folder.path(path)).mtimeMs]);
}

test('a bundle is repeatable, makes only what changed, and removes only its own', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write(GAME);
  const bundle = (...flags) => cli('bundle', '.', ...FLAGS, '--json', ...flags).json;
  const planned = bundle('--dry-run');
  expect(folder.has('dist')).toBe(false);
  const first = bundle();
  expect(first).toEqual(planned);
  expect(first).toMatchObject({ manifest: 'my_mod.manifest.json', encoded: 2, problems: [] });
  for (const { path, bytes } of first.files)
    expect(folder.bytes(`dist/${path}`)).toHaveLength(bytes);
  expect(cli('check', 'dist', '--json').json).toMatchObject({
    problems: [],
    references: { resolved: 4 },
  });

  const before = stateOf(folder);
  expect(bundle()).toEqual({ ...first, encoded: 0 });
  expect(stateOf(folder)).toEqual(before);
  const elsewhere = newFolder('elsewhere');
  bundle('--out', elsewhere.root);
  expect(elsewhere.files().map((path) => elsewhere.bytes(path))).toEqual(
    before.map(([, bytes]) => bytes),
  );

  folder.write({ 'sky.png': png(waves(90)), 'dist/robots.txt': 'mine' });
  const third = bundle();
  expect(third.encoded).toBe(1);
  expect(stateOf(folder).map(([path]) => path.slice(5))).toEqual(
    ['.packwright-bundle.json', 'robots.txt', ...third.files.map(({ path }) => path)].sort(),
  );

  const whole = stateOf(folder);
  folder.write({ 'ui/stop.png': GAME['ui/stop.png'].subarray(0, 60), 'sky.png': png(waves(70)) });
  const { status, stderr } = cli('bundle', '.', ...FLAGS);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^ui\/stop\.png: error: .*damaged/)]);
  expect(stateOf(folder)).toEqual(whole);
});

test('it keeps off sources and other files, and refuses wrong flags', ({ folder, cli }) => {
  folder.write({
    'game.pack.json': { assets: { sky: 'art/sky.png' } },
    'art/sky.png': GAME['sky.png'],
    'dist/art/sky.png': 'mine',
  });
  const bundle = (...flags) => cli('bundle', 'game.pack.json', '--json', ...flags);
  const refusal = (out, ...flags) =>
    bundle('--out', out, ...flags).json.problems.map(({ code, file }) => `${code} ${file}`);
  expect(refusal('art', '--overwrite')).toEqual(['exists art/sky.png']);
  expect(refusal('..', '--overwrite')).toEqual(['exists game.pack.json']);
  expect(refusal('dist')).toEqual(['exists dist/art/sky.png']);
  expect(folder.text('dist/art/sky.png')).toBe('mine');
  expect(refusal('dist', '--overwrite')).toEqual([]);
  for (const flags of [[], ['--out', 'x', '--webp', '101'], ['--out', 'x', '--max-size', '1.5']])
    expect(bundle(...flags).status).toBe(2);
});

test('--watch follows the stored choices, and outlasts a damaged picture', async ({ folder }) => {
  folder.write({
    ...GAME,
    'packwright.json': { bundles: { '.': { out: 'dist', atlas: ['ui.**'] } } },
  });
  const watcher = spawn(process.execPath, [CLI, 'bundle', '--watch'], { cwd: folder.root });
  let output = '';
  for (const stream of [watcher.stdout, watcher.stderr])
    stream.on('data', (text) => (output += text));
  const after = async (files, expected) => {
    output = '';
    folder.write(files);
    await expect.poll(() => output).toContain(expected);
  };
  try {
    await after({}, '4 files written, 0 unchanged');
    await after({ 'sky.png': 'no picture' }, 'sky.png: error');
    await after({ 'sky.png': png(flat([1, 2, 3])) }, '2 files written, 2 unchanged');
    expect(folder.bytes('dist/sky.png')).toEqual(folder.bytes('sky.png'));
    await after({ 'new/deep/a.txt': 'one' }, '2 files written');
    await after({ 'new/deep/a.txt': 'two' }, 'Bundled');
    await expect.poll(() => folder.text('dist/new/deep/a.txt')).toBe('two');
  } finally {
    watcher.kill();
    await once(watcher, 'exit');
  }
});
