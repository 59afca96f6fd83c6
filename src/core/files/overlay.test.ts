import { describe, expect, test } from 'vitest';
import { readableContract } from '../testing/file-system-contract';
import { snapshot } from '../testing/project';
import { ArchiveFolders } from './archives/archive-folders';
import { FileIndex } from './file-index';
import { MemoryFileSystem } from './memory-file-system';
import { openMount } from './mounts';
import { Overlay } from './overlay';
import { save } from './save';
import { StagingArea } from './staging-area';
import { pboOf, zipOf } from './testing/archives';
import { move, remove, text, treeOf, write } from './testing/stores';

const mount = (name, at, files) => ({ name, at, fs: new MemoryFileSystem(files) });

describe('overlay', () =>
  readableContract((files) => new Overlay(new MemoryFileSystem(files), [mount('m', '', files)])));

describe('archive folders', () =>
  readableContract((files) => new ArchiveFolders(new MemoryFileSystem(files))));

function layered() {
  const disk = new MemoryFileSystem({ 'a3/own': 'own', 'a3/data/all': 'own' });
  const overlay = new Overlay(disk, [
    mount('upper', 'A3/Data', { all: 'upper', Both: 'upper' }),
    mount('lower', '', { 'a3/data/all': 'lower', 'a3/DATA2/x': 'lower', 'a3/data/both': 'lower' }),
    mount('deep', 'z/y', { x: 'deep' }),
  ]);
  const staging = new StagingArea(overlay);
  return { disk, overlay, staging, index: new FileIndex(staging) };
}

test('listings merge in any letter case, and the upper file wins', async () => {
  const { overlay, index } = layered();
  const { files } = await index.walkWithMounts();
  const describe = async (path) => [
    path,
    text(await overlay.read(path)),
    await index.sourceOf(path),
  ];
  expect(await Promise.all(files.map(describe))).toEqual([
    ['a3/DATA2/x', 'lower', 'lower'],
    ['a3/data/Both', 'upper', 'upper'],
    ['a3/data/all', 'own', undefined],
    ['a3/own', 'own', undefined],
    ['z/y/x', 'deep', 'deep'],
  ]);
  expect(await overlay.mountsWith('a3/data/all')).toEqual(['upper', 'lower']);
  expect(await overlay.stat('z')).toMatchObject({ kind: 'folder', source: 'deep' });
});

test('a walk keeps to the own files, unless it starts in a mount', async () => {
  const { index } = layered();
  expect((await index.walk()).files).toEqual(['a3/data/all', 'a3/own']);
  expect((await index.walk('z')).files).toEqual(['z/y/x']);
});

test('an edit or a copy of a mounted file is saved in the project', async () => {
  const { disk, staging, index } = layered();
  await staging.apply([write('z/y/x', 'mine'), { kind: 'copy', from: 'a3/data/Both', to: 'copy' }]);
  expect((await index.walk()).files).toEqual(['a3/data/all', 'a3/own', 'copy', 'z/y/x']);
  expect(await save(staging, disk)).toEqual([]);
  expect(await treeOf(disk)).toMatchObject({ 'z/y/x': 'mine', copy: 'upper' });
});

test.each([remove('z/y/x'), move('z/y/x', 'x')])('a mounted file refuses $kind', async (change) => {
  await expect(layered().staging.apply([change])).rejects.toMatchObject({ code: 'read-only' });
});

test('a folder of PBOs is mounted at their prefixes, a damaged one apart', async () => {
  const fs = new MemoryFileSystem({
    'Addons/data_f.pbo': pboOf({ 'x.paa': 'X' }, { prefix: 'a3\\data_f' }),
    'Addons/broken.pbo': 'no',
  });
  const { mounts, problems } = await openMount({ name: 'game', fs });
  const index = new FileIndex(new Overlay(new MemoryFileSystem(), mounts));
  expect(await index.sourceOf('A3/data_f/x.paa')).toBe('game/Addons/data_f.pbo');
  expect(problems).toMatchObject([{ severity: 'warning', file: 'game/Addons/broken.pbo' }]);
});

test('an archive opens like a folder, but no walk enters it', async () => {
  const staging = new StagingArea(new MemoryFileSystem({ 'folder.zip/a': 'A', 'bad.zip': 'no' }));
  const inner = pboOf({ deep: 'deep' });
  await staging.apply([
    { kind: 'write', path: 'lang.zip', bytes: zipOf({ 'fr/Text.csv': 'oui', 'in.pbo': inner }) },
  ]);
  const fs = new ArchiveFolders(staging);
  const index = new FileIndex(fs);

  expect(await index.find('LANG.zip/fr/text.csv')).toEqual({
    path: 'lang.zip/fr/Text.csv',
    kind: 'file',
    source: 'lang.zip',
  });
  expect(text(await fs.read('lang.zip/in.pbo/deep'))).toBe('deep');
  expect(Object.keys(await snapshot(fs))).toEqual(['bad.zip', 'folder.zip/a', 'lang.zip']);
  await expect(fs.list('bad.zip')).rejects.toMatchObject({ code: 'bad-archive' });
  await expect(staging.apply([write('lang.zip/fr/Text.csv', '')])).rejects.toMatchObject({
    code: 'read-only',
  });

  await staging.apply([{ kind: 'write', path: 'lang.zip', bytes: zipOf({ de: 'ja' }) }]);
  expect(await fs.list('lang.zip')).toMatchObject([{ name: 'de' }]);
});
