import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readableContract, writableContract } from '../testing/file-system-contract';
import { MemoryFileSystem } from './memory-file-system';
import { reversed, StagingArea } from './staging-area';
import { someChanges, stageSensible, START } from './testing/edits';
import { move, remove, treeOf, write } from './testing/stores';

describe('memory', () => writableContract((files) => new MemoryFileSystem(files)));

describe('written files', () =>
  readableContract(async (files) => {
    const staging = new StagingArea(new MemoryFileSystem({ 'a.txt': 'old', gone: '' }));
    await staging.apply([remove('gone'), ...Object.entries(files).map((file) => write(...file))]);
    return staging;
  }));

describe('moved files', () =>
  readableContract(async (files) => {
    const staging = new StagingArea(new MemoryFileSystem({ ...Object.values(files) }));
    await staging.apply(Object.keys(files).map((path, number) => move(String(number), path)));
    return staging;
  }));

test('shows any run of changes without touching the store, and undoes it', () =>
  fc.assert(
    fc.asyncProperty(someChanges, async (changes) => {
      const store = new MemoryFileSystem(START);
      const start = await treeOf(store);
      const staging = new StagingArea(store);
      const { model, transitions } = await stageSensible(staging, start, changes);
      expect(await treeOf(staging)).toEqual(model);
      expect(await treeOf(store)).toEqual(start);

      staging.play(reversed(transitions));
      expect(await treeOf(staging)).toEqual(start);
      expect(staging.pending).toEqual([]);
    }),
    { numRuns: 300 },
  ));

test.each([
  [write('../x', ''), 'outside-root'],
  [write('d', ''), 'exists'],
  [write('a/below', ''), 'exists'],
  [move('nothing', 'x'), 'missing-file'],
])('stages none of a set that holds %j', async (change, code) => {
  const staging = new StagingArea(new MemoryFileSystem(START));
  await expect(staging.apply([write('b', 'new'), change])).rejects.toMatchObject({ code });
  expect(staging.pending).toEqual([]);
});
