import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileIndex } from './file-index';
import { MemoryFileSystem } from './memory-file-system';
import { planPlainMove } from './operations';
import { save } from './save';
import { repointerAfter } from './saving/history';
import { reversed, StagingArea } from './staging-area';
import { someChanges, stageSensible, START } from './testing/edits';
import { move, remove, treeOf, write } from './testing/stores';
import { changesTiedTo, unsavedChanges } from './unsaved';

async function staged(changes) {
  const disk = new MemoryFileSystem(START);
  const staging = new StagingArea(disk);
  const old = await treeOf(disk);
  return { disk, staging, old, transitions: await staging.apply(changes) };
}

const listed = (staging) =>
  unsavedChanges(staging.pending).map(({ path, source }) =>
    source ? `${source.path}>${path}` : path,
  );
const discard = (staging, ...paths) =>
  staging.play(reversed(changesTiedTo(staging.pending, paths)));

test.each([
  ['a move', [move('a', 'c')]],
  ['an edit and then a move', [write('a', 'x'), move('a', 'c')]],
  ['a move and then an edit', [move('a', 'c'), write('c', 'x')]],
  ['two moves with edits', [write('a', 'x'), move('a', 'n'), write('n', 'y'), move('n', 'c')]],
])('%s is one change, and is discarded whole from either end', async (_, changes) => {
  for (const end of ['a', 'c']) {
    const { staging } = await staged(changes);
    // Drafts reach browser storage as copies.
    const restored = new StagingArea(staging.store);
    restored.play(structuredClone(staging.pending));
    expect(listed(restored)).toEqual(['a>c']);
    discard(restored, end);
    expect(restored.pending).toEqual([]);
  }
});

test('a removal and a new file with the same text are two changes', async () => {
  const { staging } = await staged([remove('a'), write('c', 'A')]);
  expect(listed(staging)).toEqual(['a', 'c']);
});

test('discarding a move brings the file back even if another has taken its place', async () => {
  const { staging, old } = await staged([move('b', 'c'), move('a', 'b'), write('a', 'new')]);
  discard(staging, 'c');
  expect(await treeOf(staging)).toEqual(old);
});

test('a moved folder is listed by its files, which can go back one by one', async () => {
  const index = new FileIndex(new MemoryFileSystem(START));
  const { staging } = await staged(await planPlainMove(index, 'd', 'x'));
  expect(listed(staging)).toEqual(['d/a>x/a', 'd/e/b>x/e/b']);
  discard(staging, 'x/e/b');
  expect(Object.keys(await treeOf(staging)).sort()).toEqual([
    'a',
    'b',
    'd',
    'd/e',
    'd/e/b',
    'x',
    'x/a',
  ]);
  discard(staging, 'x/a');
  expect(staging.pending).toEqual([]);
});

test('after any discard, a save writes just what the staging shows, and the rest can be discarded', () =>
  fc.assert(
    fc.asyncProperty(someChanges, fc.nat(), fc.boolean(), async (changes, pick, saves) => {
      const { disk, staging, old } = await staged([]);
      await stageSensible(staging, old, changes);
      const paths = () => unsavedChanges(staging.pending).map(({ path }) => path);
      fc.pre(paths().length > 0);
      discard(staging, paths()[pick % paths().length]);
      if (!saves) discard(staging, ...paths());
      const shown = await treeOf(staging);
      expect(await save(staging, disk)).toEqual([]);
      expect(await treeOf(disk)).toEqual(saves ? shown : old);
    }),
    { numRuns: 500 },
  ));

async function undoAfterSave({ disk, staging, transitions }) {
  const { pending } = staging;
  await save(staging, disk);
  const repointed = (await repointerAfter(pending, disk))(transitions);
  if (repointed) staging.play(reversed(repointed));
  return repointed !== undefined;
}

test.each([
  ['an unread file', [move('a', 'c')], ['c>a']],
  ['an edited file', [write('a', 'x'), move('a', 'c')], ['c>a']],
  ['files that trade places', [move('a', 'c'), move('b', 'a'), move('c', 'b')], ['a>b', 'b>a']],
])('a saved move of %s can be undone, and that is a move again', async (_, changes, moves) => {
  const work = await staged(changes);
  expect(await undoAfterSave(work)).toBe(true);
  expect(listed(work.staging).sort()).toEqual(moves);
  expect(await save(work.staging, work.disk)).toEqual([]);
  expect(await treeOf(work.disk)).toEqual(work.old);
});

test('a step is given up once the only copy of what it would restore is gone', async () => {
  expect(await undoAfterSave(await staged([move('a', 'b')]))).toBe(false);
});

test('whatever can be undone after a save restores the project exactly', () =>
  fc.assert(
    fc.asyncProperty(someChanges, async (changes) => {
      const work = await staged([]);
      const { transitions } = await stageSensible(work.staging, work.old, changes);
      fc.pre(await undoAfterSave({ ...work, transitions }));
      expect(await save(work.staging, work.disk)).toEqual([]);
      expect(await treeOf(work.disk)).toEqual(work.old);
    }),
    { numRuns: 300 },
  ));
