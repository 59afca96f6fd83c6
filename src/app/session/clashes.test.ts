import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../core/files/memory-file-system';
import { save } from '../../core/files/save';
import { reversed, StagingArea } from '../../core/files/staging-area';
import { writeText } from '../../core/files/text-file';
import { changesTiedTo } from '../../core/files/unsaved';
import { snapshot } from '../../core/testing/project';
import { describeClashes, settleClashes } from './clashes';

const MOVE = { kind: 'move', from: 'a', to: 'b' };
const MINE = {
  edit: [writeText('a', 'mine')],
  delete: [{ kind: 'remove', path: 'a' }],
  move: [MOVE],
  'move and edit': [MOVE, writeText('b', 'mine')],
};
const THEIRS = {
  edit: (disk) => disk.write('a', writeText('a', 'theirs').bytes),
  delete: (disk) => disk.remove('a'),
  'new file': (disk) => disk.write('b', writeText('b', 'theirs').bytes),
  'new folder': (disk) => disk.write('b/c', writeText('b/c', 'theirs').bytes),
};

async function clashOf(mine, theirs) {
  const disk = new MemoryFileSystem({ a: 'old' });
  const staging = new StagingArea(disk);
  await staging.apply(MINE[mine]);
  await THEIRS[theirs](disk);
  const paths = (await save(staging, disk)).map(({ file }) => file);
  const [clash, ...others] = await describeClashes(staging, paths);
  expect(others).toEqual([]);
  const choose = (choice) => {
    const givenUp = settleClashes(staging, new Map([[clash, choice]]));
    staging.play(reversed(changesTiedTo(staging.pending, givenUp)));
    return save(staging, disk);
  };
  return { disk, clash, choose };
}

test.each([
  ['edit', 'edit', { mine: { a: 'mine' }, theirs: { a: 'theirs' } }],
  ['edit', 'delete', { mine: { a: 'mine' }, theirs: {} }],
  ['delete', 'edit', { mine: {}, theirs: { a: 'theirs' } }],
  ['move', 'edit', { 'move-theirs': { b: 'theirs' }, theirs: { a: 'theirs' } }],
  ['move', 'delete', { theirs: {} }],
  ['move', 'new file', { mine: { b: 'old' }, theirs: { a: 'old', b: 'theirs' } }],
  ['move', 'new folder', { theirs: { a: 'old', 'b/c': 'theirs' } }],
  [
    'move and edit',
    'edit',
    { mine: { b: 'mine' }, 'move-theirs': { b: 'theirs' }, theirs: { a: 'theirs' } },
  ],
])('my %s against their %s', async (mine, theirs, outcomes) => {
  for (const [choice, files] of Object.entries(outcomes)) {
    const { disk, clash, choose } = await clashOf(mine, theirs);
    expect(clash.choices).toEqual(Object.keys(outcomes));
    expect(await choose(choice)).toEqual([]);
    expect(await snapshot(disk)).toEqual(files);
  }
});

test.each(['edit', 'delete', 'move and edit'])(
  'my %s does not replace what they wrote while I chose',
  async (mine) => {
    const { disk, choose } = await clashOf(mine, 'edit');
    await disk.write('a', writeText('a', 'theirs again').bytes);
    expect(await choose('mine')).toMatchObject([{ code: 'changed-on-disk' }]);
    expect(await snapshot(disk)).toEqual({ a: 'theirs again' });
  },
);
