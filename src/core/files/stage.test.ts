import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readableContract, writableContract } from '../testing/file-system-contract';
import { MemoryFileSystem } from './memory-file-system';
import { reversed, Stage } from './stage';
import { someChanges, stageSensible, START } from './testing/edits';
import { move, remove, treeOf, write } from './testing/stores';

describe('memory', () => writableContract((files) => new MemoryFileSystem(files)));

describe('written files', () =>
  readableContract(async (files) => {
    const stage = new Stage(new MemoryFileSystem({ 'a.txt': 'old', gone: '' }));
    await stage.apply([remove('gone'), ...Object.entries(files).map((file) => write(...file))]);
    return stage;
  }));

describe('moved files', () =>
  readableContract(async (files) => {
    const stage = new Stage(new MemoryFileSystem({ ...Object.values(files) }));
    await stage.apply(Object.keys(files).map((path, number) => move(String(number), path)));
    return stage;
  }));

test('shows any run of changes without touching the store, and undoes it', () =>
  fc.assert(
    fc.asyncProperty(someChanges, async (changes) => {
      const store = new MemoryFileSystem(START);
      const start = await treeOf(store);
      const stage = new Stage(store);
      const { model, transitions } = await stageSensible(stage, start, changes);
      expect(await treeOf(stage)).toEqual(model);
      expect(await treeOf(store)).toEqual(start);

      stage.play(reversed(transitions));
      expect(await treeOf(stage)).toEqual(start);
      expect(stage.pending).toEqual([]);
    }),
    { numRuns: 300 },
  ));

test.each([
  [write('../x', ''), 'outside-root'],
  [write('d', ''), 'exists'],
  [write('a/below', ''), 'exists'],
  [move('nothing', 'x'), 'missing-file'],
])('stages none of a set that holds %j', async (change, code) => {
  const stage = new Stage(new MemoryFileSystem(START));
  await expect(stage.apply([write('b', 'new'), change])).rejects.toMatchObject({ code });
  expect(stage.pending).toEqual([]);
});
