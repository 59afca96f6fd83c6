import { expect, test, vi } from 'vitest';
import { makeBundle } from '../core/bundle/bundle';
import { bundleJobs } from '../core/bundle/jobs';
import { flat, png } from '../core/testing/images';
import { projectWith } from '../core/testing/project';
import { memory, openPack, overlay } from '.';
import { blind } from './testing/packs';

const [HERO, NOTE] = ['1', '2'].map((last) => `6f1c2b9e-0d3a-4c57-9b1e-2a7d5e8f3c4${last}`);
const GAME = {
  'game.json': {
    assets: { hero: 'art/hero.png', foe: 'atlas-0.png', note: 'text/note.txt', list: 'text/a.csv' },
  },
  'art/hero.png': png(flat([1, 0, 0], 4)),
  'art/hero.png.meta': { defaultUuid: HERO, subassets: [{ uuid: HERO, address: '@art/hero' }] },
  'atlas-0.png': png(flat([2, 0, 0], 4)),
  'text/note.txt': 'summer',
  'text/note.txt.meta': { id: NOTE },
  'text/a.csv': '../art/hero.png,note.txt',
};

/** The bundle as a server has it, in the folder `at`, with room for mods. */
async function served({ hash = true, at = '', loaders = [] } = {}) {
  const project = await projectWith(GAME);
  const pool = { withWorker: (use) => use(bundleJobs) };
  const { bundle } = await makeBundle(project, 'game.json', { atlas: ['**'], hash }, { pool });
  const files = memory();
  for (const { path, source } of bundle.files)
    files.write(at + path, typeof source === 'string' ? await project.fs.read(source) : source);
  const server = blind(files);
  const store = overlay(server);
  const pack = await openPack(store, at + bundle.manifest, { loaders });
  const ready = () => [...pack.assets.values()].flatMap((a) => (a.status === 'ready' ? a.id : []));
  return { pack, store, ready, reads: server.reads };
}

test.each([
  [HERO.toUpperCase(), 'hero'],
  ['@art/hero', 'hero'],
  ['art/hero.png', 'hero'],
  ['atlas-0.png', 'foe'],
  [NOTE, 'note'],
  ['text/note.txt', 'note'],
])('in a bundle, %s still selects "%s" and nothing else', async (name, id) => {
  for (const options of [{}, { hash: false }, { at: 'assets/' }]) {
    const { pack, ready } = await served(options);
    const lease = await pack.load(name);
    expect(ready()).toEqual([id]);
    expect(lease.get(name)).toBe(lease.get(id));
  }
});

test('a loader finds bundled files by their old paths, and the server is asked for no other', async () => {
  const names = async (asset) => (await asset.text()).split(',');
  const list = {
    name: 'list',
    types: ['csv'],
    dependencies: names,
    load: async (asset, { get }) => [get('note.txt'), (await asset.read('note.txt')).length],
  };
  const { pack, ready, reads } = await served({ loaders: [list] });
  expect((await pack.load('list')).get('list')).toEqual(['summer', 6]);
  expect(ready()).toEqual(['hero', 'note', 'list']);
  expect(reads.filter((path) => !/-[\da-f]{8}\./.test(path))).toEqual(['game.json']);
});

test('a mod replaces a hashed file by its old path, takes its saves, and comes off again', async () => {
  const { pack, store } = await served();
  const lease = await pack.load('note');
  const stop = pack.onReload(() => undefined);
  const mod = memory({ 'text/Note.txt': 'winter' });
  const unmount = store.mount(mod);
  await vi.waitFor(() => expect(lease.get('note')).toBe('winter'));
  await pack.save('note', 'spring');
  await vi.waitFor(() => expect(lease.get('note')).toBe('spring'));
  unmount();
  await vi.waitFor(() => expect(lease.get('note')).toBe('summer'));
  stop();
});
