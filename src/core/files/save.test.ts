import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from './memory-file-system';
import { recover, save, saveChanges } from './save';
import { StagingArea } from './staging-area';
import { someChanges, stageSensible, START } from './testing/edits';
import {
  bytes,
  caseBlindStore,
  faulty,
  intercepted,
  move,
  remove,
  treeOf,
  write,
} from './testing/stores';

/** Every kind of step: a swap, a replacement, a copy, and a folder and a file trading places. */
const EVERYTHING = [
  ...[move('a', 'c'), move('b', 'a'), move('c', 'b')],
  write('d/a', 'edited'),
  { kind: 'copy', from: 'a', to: 'n/m/copy' },
  ...[remove('d/e/b'), remove('d/e'), write('d/e', 'now a file')],
];

const codesOf = (problems) => problems.map(({ code }) => code);

async function staged(changes) {
  const disk = new MemoryFileSystem(START);
  const old = await treeOf(disk);
  const staging = new StagingArea(disk);
  const { model } = await stageSensible(staging, old, changes);
  return { disk, staging, old, model };
}

async function stepsOf(changes) {
  const { disk, staging } = await staged(changes);
  const counted = faulty(disk, () => false);
  await save(staging, counted);
  return [...Array(counted.steps).keys()];
}

/** From `step` on nothing reaches the disk, the save's own roll-back included. */
async function killedAt(changes, step) {
  const state = await staged(changes);
  const draft = state.staging.pending;
  await save(
    state.staging,
    faulty(state.disk, (number) => number >= step),
  ).catch(() => undefined);
  return { ...state, draft };
}

test('saves any run of changes', () =>
  fc.assert(
    fc.asyncProperty(someChanges, async (changes) => {
      const { disk, staging, model } = await staged(changes);
      expect(await save(staging, disk)).toEqual([]);
      expect(await treeOf(disk)).toEqual(model);
      expect(staging.pending).toEqual([]);
    }),
    { numRuns: 300 },
  ));

test('a failure at any step leaves the old files and the edits, or else the save stands', async () => {
  const outcomes = new Set();
  for (const step of await stepsOf(EVERYTHING)) {
    const { disk, staging, old, model } = await staged(EVERYTHING);
    const error = await save(
      staging,
      faulty(disk, (number) => number === step),
    ).then(
      () => undefined,
      (thrown) => thrown,
    );
    outcomes.add(error?.code);
    if (error) {
      expect(error.message).toContain('Nothing was saved.');
      expect(await treeOf(disk)).toEqual(old);
      expect(await treeOf(staging)).toEqual(model);
      expect(await save(staging, disk)).toEqual([]);
    } else await recover(disk);
    expect(await treeOf(disk)).toEqual(model);
  }
  expect(outcomes).toEqual(new Set(['io', undefined]));
});

test('rolls back on a disk that stays full, and saves if no write was left', async () => {
  const outcomes = new Set();
  for (const step of await stepsOf(EVERYTHING)) {
    const { disk, staging, old, model } = await staged(EVERYTHING);
    const full = faulty(disk, (number, name) => number >= step && name === 'write');
    const outcome = await save(staging, full).then(
      () => 'saved',
      ({ code }) => code,
    );
    outcomes.add(outcome);
    expect(await treeOf(disk)).toEqual(outcome === 'saved' ? model : old);
  }
  expect(outcomes).toEqual(new Set(['io', 'saved']));
});

test('after a kill at any step of any save, all is old or all is new, and the draft saves', () =>
  fc.assert(
    fc.asyncProperty(someChanges, async (changes) => {
      for (const step of await stepsOf(changes)) {
        const { disk, old, model, draft } = await killedAt(changes, step);
        await recover(disk);
        const recovered = await treeOf(disk);
        expect([old, model]).toContainEqual(recovered);
        if (
          JSON.stringify(Object.entries(recovered).sort()) !==
          JSON.stringify(Object.entries(old).sort())
        )
          continue;

        const staging = new StagingArea(disk);
        staging.play(draft);
        expect(await save(staging, disk)).toEqual([]);
        expect(await treeOf(disk)).toEqual(model);
      }
    }),
    { numRuns: 60, examples: [[EVERYTHING]] },
  ));

test('a recovery can itself be killed at any step', async () => {
  for (const step of await stepsOf(EVERYTHING)) {
    for (let second = 0, reached = true; reached; second++) {
      const { disk, old, model } = await killedAt(EVERYTHING, step);
      const dying = faulty(disk, (number) => number >= second);
      await recover(dying);
      reached = dying.steps > second;
      await recover(disk);
      expect([old, model]).toContainEqual(await treeOf(disk));
    }
  }
});

describe('after a kill just before the end', () => {
  async function almostSaved(changes) {
    const { disk, staging } = await staged(changes);
    let dead = false;
    const dying = faulty(
      disk,
      (_, name, [path]) => (dead ||= name === 'remove' && path.endsWith('.json')),
    );
    await expect(save(staging, dying)).rejects.toMatchObject({ code: 'unfinished-save' });
    return { disk, staging };
  }

  test('what someone has edited since is kept', async () => {
    const { disk } = await almostSaved([write('a', 'ours'), write('c', 'ours'), remove('b')]);
    for (const path of ['a', 'b', 'c']) await disk.write(path, bytes('theirs'));
    expect(codesOf(await recover(disk))).toEqual(['save-rolled-back', 'kept-both', 'kept-both']);
    expect(await treeOf(disk)).toMatchObject({
      ...{ a: 'theirs', b: 'theirs', c: 'theirs' },
      ...{ 'a.before-save': 'A', 'b.before-save': 'BB' },
    });
  });

  test('the next save recovers first', async () => {
    const { disk, staging } = await almostSaved([move('a', 'c'), write('b', 'new')]);
    expect(codesOf(await save(staging, disk))).toEqual(['save-rolled-back']);
    expect(await treeOf(disk)).toMatchObject({ b: 'new', c: 'A' });
  });

  test.each([
    ['from a newer version', (text) => text.replace('"version":2', '"version":3')],
    ['that names a path outside', (text) => text.replace('"a"', '"../a"')],
    ['cut short', (text) => text.slice(0, 20)],
  ])('a journal %s is left alone, with its files', async (_, damage) => {
    const { disk } = await almostSaved([remove('a'), remove('b')]);
    const journal = '.packwright-save/batch/placing.json';
    await disk.write(journal, bytes(damage((await treeOf(disk))[journal])));
    const before = await treeOf(disk);
    expect(codesOf(await recover(disk))).toEqual(['unfinished-save']);
    await expect(saveChanges(disk, [write('x', '')])).rejects.toMatchObject({
      code: 'unfinished-save',
    });
    expect(await treeOf(disk)).toEqual(before);
  });
});

test.each([
  ['edited', write('a', 'mine'), (disk) => disk.write('a', bytes('Z')), 'a'],
  ['created', write('c', 'mine'), (disk) => disk.write('c', bytes('Z')), 'c'],
  ['edited before its removal', remove('a'), (disk) => disk.write('a', bytes('ZZ')), 'a'],
  ['deleted before its move', move('a', 'c'), (disk) => disk.remove('a'), 'c'],
])('saves nothing if a file was %s by another program', async (_, change, interfere, file) => {
  const { disk, staging } = await staged([write('b', 'mine'), change]);
  await interfere(disk);
  const theirs = await treeOf(disk);
  expect(await save(staging, disk)).toMatchObject([{ code: 'changed-on-disk', file }]);
  expect(await treeOf(disk)).toEqual(theirs);
});

test('a draft that outlived its save is not applied twice', async () => {
  const { disk, staging, model } = await staged([
    move('a', 'c'),
    move('b', 'a'),
    write('d/a', 'x'),
  ]);
  const draft = staging.pending;
  await save(staging, disk);
  staging.play(draft);
  expect(await save(staging, disk)).toEqual([]);
  expect(await treeOf(disk)).toEqual(model);
});

test('one written file costs one write', async () => {
  const disk = new MemoryFileSystem(START);
  const written = [];
  await saveChanges(
    faulty(disk, (_, name, [path]) => name === 'write' && !written.push(path)),
    [write('a', 'x')],
  );
  expect(written).toEqual(['a']);
});

test('an edit made during a save stays staged', async () => {
  const { disk, staging } = await staged([write('a', 'first')]);
  const slow = intercepted(disk, async (name, _, proceed) => {
    if (name === 'write') await staging.apply([write('a', 'second')]);
    return proceed();
  });
  await save(staging, slow);
  expect(await save(staging, disk)).toEqual([]);
  expect((await treeOf(disk)).a).toBe('second');
});

test('a folder that holds a file which nobody saw is kept', async () => {
  const { disk, staging } = await staged([remove('d/e/b'), remove('d/e')]);
  await disk.write('d/e/model.cfg', bytes('hidden'));
  expect(await save(staging, disk)).toMatchObject([{ code: 'folder-kept', file: 'd/e' }]);
  expect((await treeOf(disk))['d/e/model.cfg']).toBe('hidden');
});

describe.each([
  ['minds', (files) => new MemoryFileSystem(files)],
  ['ignores', caseBlindStore],
])('on a disk that %s letter case', (_, create) => {
  const files = { 'a.paa': 'A', 'Data/b': 'B' };
  const old = { ...files, Data: null };

  test.each([
    ['a file', [move('a.paa', 'A.paa')], { 'A.paa': 'A', Data: null, 'Data/b': 'B' }],
    [
      'a rewritten file',
      [remove('a.paa'), write('A.paa', 'A')],
      { 'A.paa': 'A', Data: null, 'Data/b': 'B' },
    ],
    [
      'a folder',
      [move('Data/b', 'data/b'), remove('Data')],
      { 'a.paa': 'A', data: null, 'data/b': 'B' },
    ],
  ])('%s is rewritten, or after a kill is not', async (_, changes, renamed) => {
    for (let step = 0, reached = true; reached; step++) {
      const disk = create(files);
      const dying = faulty(disk, (number) => number >= step);
      await saveChanges(dying, changes).catch(() => undefined);
      reached = dying.steps > step;
      await recover(disk);
      expect(reached ? [old, renamed] : [renamed]).toContainEqual(await treeOf(disk));
    }
  });
});
