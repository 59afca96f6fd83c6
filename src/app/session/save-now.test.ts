import { afterEach, expect, test, vi } from 'vitest';
import { MemoryFileSystem } from '../../core/files/memory-file-system';
import { Overlay } from '../../core/files/overlay';
import { StagingArea } from '../../core/files/staging-area';
import { openProject } from '../../core/project/open-project';
import { useNotices } from '../ui/notices';
import { undo } from './edit';
import { Lifetime } from './lifetime';
import { inBatch, saveNow } from './save-now';
import { session, useSessionStore } from './store';

// The controls read this as they load, and Node 20 lacks it.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }));
vi.unstubAllGlobals();

const MB = 1024 * 1024;
const write = (path, size) => ({ kind: 'write', path, bytes: new Uint8Array(size) });
const labels = () => session().undoable.map(({ label }) => label);
const lastNotice = () => useNotices.getState().notices.at(-1);

async function open(files, { isWritable }) {
  const disk = new MemoryFileSystem(files);
  const overlay = new Overlay(disk);
  const staging = new StagingArea(overlay);
  const handle = { requestPermission: async () => 'granted' };
  const source = isWritable ? { folder: { handle, disk } } : {};
  const { project } = await openProject('mod', staging);
  const history = { pending: [], undoable: [], redoable: [] };
  useSessionStore.setState({
    session: { lifetime: new Lifetime(), source, overlay, staging, project, ...history },
  });
  return disk;
}

afterEach(() => useSessionStore.setState({ session: undefined }));

test('a batch that fails part-way is one step, which brings back even a large file', async () => {
  await open({ 'a.paa': new Uint8Array(9 * MB) }, { isWritable: true });
  const failing = inBatch('texture', async (keep) => {
    await keep([write('a.paa', 1)]);
    await keep([write('b.paa', 1)]);
    throw new Error('Cancelled.');
  });
  await expect(failing).rejects.toThrow('Cancelled.');
  expect([labels(), session().pending]).toEqual([['Write 2 textures'], []]);

  await undo();
  const { fs } = session().project;
  expect([(await fs.read('a.paa')).length, await fs.stat('b.paa')]).toEqual([9 * MB, undefined]);
});

test('a batch too large to undo is saved, and says so', async () => {
  const disk = await open({}, { isWritable: true });
  await saveNow('texture', [write('a.paa', 257 * MB)]);
  expect([labels(), (await disk.stat('a.paa')).size]).toEqual([[], 257 * MB]);
  expect(lastNotice().message).toMatch(/^Wrote 1 texture. This cannot be undone.* 256 MB/);
});

test('old batches leave the history to make room, and other steps stay', async () => {
  await open({}, { isWritable: true });
  session().undoable.push({ label: 'Type', transitions: [] });
  await saveNow('old one', [write('a.paa', 130 * MB)]);
  await saveNow('new one', [write('c.paa', 130 * MB)]);
  expect(labels()).toEqual(['Type', 'Write 1 new one']);
});

test('a read-only project warns as its memory fills, and then refuses', async () => {
  await open({}, { isWritable: false });
  await saveNow('texture', [write('a.paa', 300 * MB)]);
  expect(lastNotice().message).toContain('300 MB of the 512 MB');
  await expect(saveNow('texture', [write('b.paa', 300 * MB)])).rejects.toMatchObject({
    code: 'too-large',
  });
  expect(session().pending.map(({ path }) => path)).toEqual(['a.paa']);
});

test('a file that changed since it was read is not replaced: the result waits as an unsaved change', async () => {
  const disk = await open({ 'a.rvmat': 'theirs' }, { isWritable: true });
  await saveNow('material', [{ ...write('a.rvmat', 1), madeFrom: new Uint8Array(2) }]);
  expect((await disk.stat('a.rvmat')).size).toBe('theirs'.length);
  expect(session().pending.map(({ path }) => path)).toEqual(['a.rvmat']);
});
