import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../memory-file-system';
import { recover, save, saveChanges } from '../save';
import { StagingArea } from '../staging-area';
import { someChanges, stageSensible, START } from '../testing/edits';
import { bytes, faulty, intercepted, treeOf, write } from '../testing/stores';

/** A store that keeps, in groups between flushes, the steps that it was asked for. */
function recording(fs) {
  const groups = [[]];
  const store = faulty(fs, (_, name, args) => !groups.at(-1).push([name, args]));
  return { groups, store: { ...store, flush: async () => void groups.push([]) } };
}

test('after a power cut, which loses any of the steps since a flush, all is old or all is new', () =>
  fc.assert(
    fc.asyncProperty(someChanges, fc.infiniteStream(fc.boolean()), async (changes, isKept) => {
      const live = new MemoryFileSystem(START);
      const [old, staging] = [await treeOf(live), new StagingArea(live)];
      const { model } = await stageSensible(staging, old, changes);
      const { groups, store } = recording(live);
      await save(staging, store);

      for (const [at, unflushed] of groups.entries()) {
        const disk = new MemoryFileSystem(START);
        const steps = [
          ...groups.slice(0, at).flat(),
          ...unflushed.filter(() => isKept.next().value),
        ];
        for (const [name, args] of steps) await disk[name](...args).catch(() => undefined);
        await recover(disk);
        // A save that has returned stands.
        const allowed = at === groups.length - 1 ? [model] : [old, model];
        expect(allowed).toContainEqual(await treeOf(disk));
      }
    }),
    { numRuns: 300 },
  ));

test('a journal of version 1 is rolled back', async () => {
  const journal = `{"version":1,"setAside":[{"path":"d/a","slot":0}],"removedFolders":["d"],
    "madeFolders":["e"],"moved":[{"path":"e/a","slot":0}],
    "written":[{"path":"b","fingerprint":"3-6be34445","backup":1}]}`;
  const disk = new MemoryFileSystem({
    '.packwright-save/batch/placing.json': journal,
    '.packwright-save/batch/1': 'old',
    'e/a': 'A',
    b: 'new',
    'b.0a1b2c3d.pwswap': '',
  });
  expect(await recover(disk)).toMatchObject([{ code: 'save-rolled-back' }]);
  expect(await treeOf(disk)).toEqual({ b: 'old', d: null, 'd/a': 'A' });
});

test('a failed save does not say that nothing was saved if a file is not as it was', async () => {
  const disk = new MemoryFileSystem(START);
  const meddled = intercepted(disk, async (name, [path], proceed) => {
    if (name !== 'remove' || !path.endsWith('placing.json')) return proceed();
    await disk.write('a', bytes('theirs'));
    throw new Error('Injected.');
  });
  await expect(saveChanges(meddled, [write('a', 'x'), write('b', 'y')])).rejects.toThrow(
    'all is as it was but for "a"',
  );
  expect(await treeOf(disk)).toMatchObject({ a: 'theirs', 'a.before-save': 'A', b: 'BB' });
});
