import { expect, test } from 'vitest';
import { Disk } from '../../platform/node/disk';
import { temporaryFolder } from '../testing/temporary-folder';
import { MemoryFileSystem } from './memory-file-system';
import { OutputFolder } from './output-folder';
import { bytes, caseBlindStore, faulty, treeOf } from './testing/stores';

const RECORD = '.packwright-test.json';

async function* inPieces(text) {
  for (const letter of text) yield bytes(letter);
}

/** Makes each file hold its text, and returns those that had to be written. */
async function run(fs, files, options = {}) {
  const folder = await OutputFolder.open(fs, { command: 'test', ...options });
  const written = [];
  try {
    for (const [path, text] of Object.entries(files)) {
      if (await folder.keep(`${path} ${text}`)) continue;
      await folder.write(path, `${path} ${text}`, inPieces(text));
      written.push(path);
    }
    return { written, problems: await folder.commit() };
  } finally {
    await folder.close();
  }
}

async function outputsIn(fs) {
  const tree = await treeOf(fs);
  delete tree[RECORD];
  return tree;
}

test('keeps what is unchanged, and removes only its own stale files and folders', async () => {
  const fs = new Disk(temporaryFolder({ 'theirs/note.txt': 'mine' }));
  await run(fs, { a: 'one', b: 'two', 'deep/er/c': 'three', 'theirs/d': 'four' });
  expect((await run(fs, { a: 'one', b: 'new' })).written).toEqual(['b']);
  expect(await outputsIn(fs)).toEqual({
    a: 'one',
    b: 'new',
    theirs: null,
    'theirs/note.txt': 'mine',
  });
});

test('writes a changed output again, and leaves one that is no longer made', async () => {
  const fs = new MemoryFileSystem();
  await run(fs, { a: 'one', b: 'two' });
  await fs.write('a', bytes('damaged'));
  await fs.write('b', bytes('by hand'));
  expect((await run(fs, { a: 'one' })).problems).toMatchObject([{ file: 'b' }]);
  expect(await outputsIn(fs)).toEqual({ a: 'one', b: 'by hand' });
});

test('replaces a file that it did not write only when told to', async () => {
  const fs = new MemoryFileSystem({ b: 'theirs' });
  await expect(run(fs, { a: 'one', b: 'two' })).rejects.toMatchObject({ code: 'exists' });
  expect(await treeOf(fs)).toEqual({ b: 'theirs' });
  await run(fs, { b: 'two' }, { overwrite: true });
  expect(await outputsIn(fs)).toEqual({ b: 'two' });
});

test('an output may change its letter case, which spares a twin that is not its own', async () => {
  const blind = caseBlindStore({});
  await run(blind, { Main: 'one' });
  await run(blind, { main: 'two' });
  expect(await outputsIn(blind)).toEqual({ main: 'two' });

  const exact = new MemoryFileSystem({ main: 'theirs' });
  await run(exact, { Main: 'one' });
  await expect(run(exact, { main: 'two' })).rejects.toMatchObject({ code: 'exists' });
  expect(await outputsIn(exact)).toEqual({ Main: 'one', main: 'theirs' });
});

test.each([
  ['a failure', (step, at) => step === at],
  ['a kill', (step, at) => step >= at],
])('after %s at any step, the folder is the old one or the new', async (_, fails) => {
  const before = { a: 'one', b: 'two', c: 'three' };
  const after = { a: 'one', b: 'new', 'sub/d': 'four' };
  for (let at = 0, isDone = false; !isDone; at++) {
    const fs = new MemoryFileSystem();
    await run(fs, before);
    const store = faulty(fs, (step) => fails(step, at));
    const hasFailed = await run(store, after).then(
      () => false,
      () => true,
    );
    isDone = store.steps <= at;
    await OutputFolder.open(fs, { command: 'test' });
    expect(await outputsIn(fs)).toEqual(hasFailed ? before : { ...after, sub: null });
    expect((await run(fs, hasFailed ? before : after)).written).toEqual([]);
  }
});

test('a record that is damaged or leads outside owns nothing, and a later one is refused', async () => {
  const files = [{ path: '../a', size: 1, fingerprint: '' }];
  for (const record of ['{', JSON.stringify({ version: 1, files, folders: [] })]) {
    const fs = new MemoryFileSystem({ [RECORD]: record, a: 'x' });
    await run(fs, { b: 'two' });
    expect(await outputsIn(fs)).toEqual({ a: 'x', b: 'two' });
  }
  const later = new MemoryFileSystem({ [RECORD]: '{ "version": 2 }' });
  await expect(run(later, {})).rejects.toMatchObject({ code: 'unsupported' });
});

test('refuses a folder that a living run is writing to', async () => {
  const fs = new MemoryFileSystem({ '.packwright-test-other.tmp/new-0': 'x' });
  fs.presence = { identify: async () => 'self', isAlive: async () => true };
  await expect(run(fs, {})).rejects.toMatchObject({ code: 'busy' });
});
