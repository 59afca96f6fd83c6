import { chmodSync, chownSync, readdirSync } from 'node:fs';
import { expect, runCli, test } from '../support/cli';
import { cannotPause, killedAt, pausedAt, waiting } from '../support/interrupt';
import { PICTURE } from '../support/picture';

const SETS = ['a', 'b', 'c', 'd'];

const generate = (prefix) => [
  'materials',
  '.',
  '--overwrite',
  '--no-ensure-exists',
  '--prefix',
  prefix,
];
const contentsOf = (folder) =>
  Object.fromEntries(folder.files().map((path) => [path, folder.text(path)]));

function withOldMaterials(folder) {
  for (const set of SETS) folder.write({ [`${set}_co.paa`]: '', [`${set}_nohq.paa`]: '' });
  return folder.write({ 'a.rvmat': 'old a', 'c.rvmat': 'old c' });
}

test('a process killed at any rename of a save leaves the old project at the next start', async ({
  cli,
  folder,
}) => {
  const old = contentsOf(withOldMaterials(folder));
  let halfSaved = 0;
  for (let step = 1; ; step++) {
    if (!(await killedAt({ step }, folder.root, generate('new')))) break;
    const isMixed = SETS.some((set) => contentsOf(folder)[`${set}.rvmat`] !== old[`${set}.rvmat`]);
    const { status, codes } = cli('ls', '--json');
    expect(status).toBe(0);
    expect(contentsOf(folder)).toEqual(old);
    expect(folder.has('.packwright-save')).toBe(false);
    if (isMixed) expect(codes).toEqual(['save-rolled-back']);
    halfSaved += Number(isMixed);
  }
  expect(halfSaved).toBeGreaterThan(0);
  for (const set of SETS) expect(folder.text(`${set}.rvmat`)).toContain(`new\\${set}_nohq.paa`);
});

test('a second process waits for a save under way, and does not roll it back', async ({
  folder,
}) => {
  test.skip(...cannotPause);
  withOldMaterials(folder);
  const first = await pausedAt({ to: 'c.rvmat' }, folder.root, generate('first'));
  const second = await waiting(folder.root, generate('second'));
  expect(folder.has('.packwright-save/batch/placing.json')).toBe(true);

  expect([await first.resume(), await second.status]).toEqual([0, 0]);
  for (const set of SETS) expect(folder.text(`${set}.rvmat`)).toContain(`second\\${set}_nohq.paa`);
  expect(folder.has('.packwright-save')).toBe(false);
});

const ADDON = {
  'addons/a/g.pack.json': { assets: { one: 'data/1.png', two: 'data/2.png' } },
  'addons/a/data/1.png': '1',
  'addons/a/data/2.png': '2',
};
const OUTER_MOVE = ['.', ['mv', 'addons/a/data', 'addons/a/art']];
const INNER_MOVE = ['addons/a', ['mv', 'g.pack.json', 'h.pack.json']];
const HALFWAY = { to: 'placing.json' };

for (const [name, [firstIn, first], [secondIn, second]] of [
  ['the same root', OUTER_MOVE, ['.', ['mv', 'addons/a/g.pack.json', 'addons/a/h.pack.json']]],
  ['a root below', OUTER_MOVE, INNER_MOVE],
  ['a root above', INNER_MOVE, OUTER_MOVE],
]) {
  test(`a move from ${name} waits for one that has only planned so far`, async ({
    folder,
    cli,
  }) => {
    test.skip(...cannotPause);
    folder.write(ADDON);
    const one = await pausedAt({ reading: 'g.pack.json' }, folder.path(firstIn), first);
    const other = await waiting(folder.path(secondIn), second);
    expect([await one.resume(), await other.status]).toEqual([0, 0]);
    expect(folder.json('addons/a/h.pack.json').assets.one).toMatch(/art\/1.png$/);
    expect(cli('check', 'addons/a', '--json').json.references).toMatchObject({
      resolved: 2,
      broken: 0,
    });
  });
}

for (const [name, [root, move], input] of [
  ['above', OUTER_MOVE, 'addons/a'],
  ['below', ['addons/a', ['mv', 'data', 'art']], '.'],
  ['that took the input away', ['.', ['mv', 'addons/a', 'addons/b']], 'addons/a'],
]) {
  test(`an export undoes a killed save ${name} first`, async ({ folder, cli }) => {
    const old = contentsOf(folder.write(ADDON));
    expect(await killedAt(HALFWAY, folder.path(root), move)).toBe(true);
    expect(folder.has('addons/a/data/1.png')).toBe(false);
    const { json, codes } = cli('export', input, '--out', '../a.zip', '--json');
    expect([json.entries.length, codes]).toEqual([3, ['save-rolled-back']]);
    expect(contentsOf(folder)).toEqual(old);
  });
}

test('a killed save in a mount is an error, and is left to that folder', async ({
  folder,
  newFolder,
}) => {
  await killedAt(HALFWAY, folder.write(ADDON).root, OUTER_MOVE[1]);
  const halfSaved = contentsOf(folder);
  for (const mount of [folder.root, folder.path('addons')]) {
    const outcome = runCli(newFolder('other').root, 'ls', '--mount', mount, '--json');
    expect(outcome).toMatchObject({ status: 1, codes: ['unfinished-save'] });
  }
  expect(contentsOf(folder)).toEqual(halfSaved);
});

test("another user's journal in a folder open to all is reported, and not obeyed", async ({
  folder,
  cli,
}) => {
  test.skip(process.getuid?.() !== 0, 'Only root can give a folder away.');
  await killedAt(HALFWAY, folder.write(ADDON).root, OUTER_MOVE[1]);
  chmodSync(folder.root, 0o1777);
  chownSync(folder.path('.packwright-save'), 1, 1);
  expect(cli('check', 'addons', '--json').codes).toContain('unfinished-save');
  expect(folder.has('addons/a/data')).toBe(false);
});

test('what a killed export leaves goes at the next write to that folder', async ({
  folder,
  newFolder,
  cli,
}) => {
  const out = newFolder('out').write({ 'mine.pwswap': 'not ours' });
  await killedAt({ to: 'a.zip' }, folder.write(ADDON).root, [
    'export',
    '.',
    '--out',
    out.path('a.zip'),
  ]);
  expect(out.files()).toHaveLength(2);
  expect(cli('export', '.', '--out', out.path('b.zip')).status).toBe(0);
  expect(out.files()).toEqual(['b.zip', 'mine.pwswap']);
  expect(readdirSync(folder.root)).toEqual(['addons']);
});

test('the swap file of an export under way is left alone', async ({ folder, newFolder }) => {
  test.skip(...cannotPause);
  const out = newFolder('out');
  const args = (name) => ['export', '.', '--out', out.path(name)];
  const first = await pausedAt({ to: 'a.zip' }, folder.write(ADDON).root, args('a.zip'));
  expect(runCli(newFolder('other').write(ADDON).root, ...args('b.zip')).status).toBe(0);
  expect([await first.resume(), out.files()]).toEqual([0, ['a.zip', 'b.zip']]);
});

test('a conversion does not bring back a folder that was moved meanwhile', async ({
  folder,
  cli,
}) => {
  test.skip(...cannotPause);
  folder.write({ 'data/a_co.png': PICTURE });
  const converting = await pausedAt({ reading: 'a_co.png' }, folder.root, [
    'convert',
    'data/a_co.png',
  ]);
  expect(cli('mv', 'data', 'art').status).toBe(0);
  expect([await converting.resume(), folder.files()]).toEqual([1, ['art/a_co.png']]);
});
