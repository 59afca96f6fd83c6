import { afterEach, expect, test, vi } from 'vitest';
import { MemoryFileSystem } from '../../core/files/memory-file-system';
import { Overlay } from '../../core/files/overlay';
import { StagingArea } from '../../core/files/staging-area';
import { writeText } from '../../core/files/text-file';
import { openProject } from '../../core/project/open-project';
import { snapshot } from '../../core/testing/project';
import { announce, onFilesChanged } from './changes';
import { edit } from './edit';
import { Lifetime } from './lifetime';
import { reconnectMount } from './mounts';
import { cachedForFile } from './queries';
import { saveAll } from './save';
import { session, useSessionStore } from './store';

// The controls read this as they load, and Node 20 lacks it.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }));
vi.unstubAllGlobals();

const CLOSED = { name: 'AbortError' };

function pending() {
  let answer;
  return { promise: new Promise((resolve) => (answer = resolve)), answer };
}

/** Gives the function that makes it the open project. */
async function prepare(name, requestPermission) {
  const disk = new MemoryFileSystem({});
  const overlay = new Overlay(disk);
  const staging = new StagingArea(overlay);
  const { project } = await openProject(name, staging);
  const source = { folder: { handle: { requestPermission }, disk } };
  const lists = { mounts: [], pending: [], unsaved: [], undoable: [], redoable: [] };
  return () => {
    useSessionStore.getState().session?.lifetime.close();
    useSessionStore.setState({
      session: { lifetime: new Lifetime(), source, overlay, staging, project, ...lists },
    });
    return disk;
  };
}

afterEach(() => useSessionStore.setState({ session: undefined }));

test('an answer that a closed project waited for is not kept for the next', async () => {
  const [first, second, slow] = [await prepare('first'), await prepare('second'), pending()];
  first();
  const late = cachedForFile('a', [], ({ name }) => slow.promise.then(() => name));
  second();
  slow.answer();
  await expect(late).rejects.toMatchObject(CLOSED);
  expect(await cachedForFile('a', [], async ({ name }) => name)).toBe('second');
});

test('an edit that waited for its turn is not made in the next project', async () => {
  const [first, second] = [await prepare('first'), await prepare('second')];
  first();
  const late = edit('Add', [writeText('a', '')]);
  second();
  expect([await late, session().staging.pending]).toEqual([false, []]);
});

test("a late permission does not put the next project's edits into the closed one's folder", async () => {
  const prompt = pending();
  const [first, second] = [await prepare('first', () => prompt.promise), await prepare('second')];
  const disk = first();
  const late = saveAll();
  second();
  await session().staging.apply([writeText('a', '')]);
  prompt.answer('granted');
  await expect(late).rejects.toMatchObject(CLOSED);
  expect(await snapshot(disk)).toEqual({});
});

test('a mount that connects late does not join the next project', async () => {
  const [first, second] = [await prepare('first'), await prepare('second')];
  first();
  const late = reconnectMount({ name: 'game', files: { fs: new MemoryFileSystem({}) } });
  second();
  await expect(late).rejects.toMatchObject(CLOSED);
});

test.each(['a.png', 'packwright.json'])(
  'a change to %s in a project that then closes is told to nobody',
  async (path) => {
    const [first, second, listener] = [await prepare('first'), await prepare('second'), vi.fn()];
    const stop = onFilesChanged(listener);
    first();
    const late = announce({ paths: [path], listingChanged: path !== 'a.png' });
    second();
    await late;
    stop();
    expect([listener.mock.calls, session().project.name]).toEqual([[], 'second']);
  },
);
