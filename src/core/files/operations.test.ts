import { expect, test } from 'vitest';
import { ArchiveFolders } from './archives/archive-folders';
import { FileIndex } from './file-index';
import { MemoryFileSystem } from './memory-file-system';
import { nameFault } from './names';
import { freePath, planCopy, planPlainMove, planRemoval } from './operations';
import { Overlay } from './overlay';
import { save } from './save';
import { StagingArea } from './staging-area';
import { zipOf } from './testing/archives';
import { treeOf } from './testing/stores';

async function setUp() {
  const disk = new MemoryFileSystem({ 'd/a.pack.json': 'A', 'd/.git/x': 'X' });
  await disk.makeFolder('d/empty');
  const game = new MemoryFileSystem({ 'd/game': 'G', 'lang.zip': zipOf({ 'fr/t': 'oui' }) });
  const staging = new StagingArea(new Overlay(disk, [{ name: 'game', at: '', fs: game }]));
  const fs = new ArchiveFolders(staging);
  const saved = async (plan) => {
    await staging.apply(await plan);
    expect(await save(staging, disk)).toEqual([]);
    return treeOf(disk);
  };
  return { fs, index: new FileIndex(fs), saved };
}

const folderAt = (d) => ({
  [d]: null,
  [`${d}/a.pack.json`]: 'A',
  [`${d}/.git`]: null,
  [`${d}/.git/x`]: 'X',
  [`${d}/empty`]: null,
});

test.each(['e', 'D'])(
  'a folder moves to %s with all of its own, and nothing mounted',
  async (to) => {
    const { index, saved } = await setUp();
    expect(await saved(planPlainMove(index, 'd', to))).toEqual(folderAt(to));
  },
);

test('a copy takes in mounted files, and those in archives', async () => {
  const project = await setUp();
  const plans = [
    ...(await planCopy(project, 'd', 'e')),
    ...(await planCopy(project, 'lang.zip/fr', 'fr')),
  ];
  expect(await project.saved(plans)).toEqual({
    ...folderAt('d'),
    ...folderAt('e'),
    'e/game': 'G',
    fr: null,
    'fr/t': 'oui',
  });
});

test('a folder and a file in it are removed once', async () => {
  const { index, saved } = await setUp();
  expect(await saved(planRemoval(index, ['d/.git/x', 'd']))).toEqual({});
});

test.each([
  ['d', 'd/empty/d', 'exists'],
  ['d/.git/x', 'D/A.pack.json', 'exists'],
  ['lang.zip/fr/t', 't', 'read-only'],
  ['nothing', 't', 'missing-file'],
])('moving %s to %s is refused', async (from, to, code) => {
  await expect(planPlainMove((await setUp()).index, from, to)).rejects.toMatchObject({ code });
});

test('a free name keeps the whole ending', async () => {
  const { index } = await setUp();
  expect(await freePath(index, 'd/b')).toBe('d/b');
  expect(await freePath(index, 'd/.git')).toBe('d/.git_2');
  expect(await freePath(index, 'd/a.pack.json', new Set(['d/a_2.pack.json']))).toBe(
    'd/a_3.pack.json',
  );
});

test('names that Windows refuses are refused', () => {
  expect(
    ['', 'a:b', 'a.', '..', 'AUX.json', 'nul .txt', 'COM¹'].filter((name) => !nameFault(name)),
  ).toEqual([]);
  expect(['.gitignore', 'auxiliary', 'ü b.c'].filter(nameFault)).toEqual([]);
});
