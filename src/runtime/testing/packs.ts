import { memory, openPack } from '..';

/** Strings and bytes are file contents; anything else is written as JSON. */
export function storeWith(files) {
  const raw = (content) =>
    typeof content === 'string' || content instanceof Uint8Array
      ? content
      : JSON.stringify(content);
  return memory(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, raw(content)])),
  );
}

/** A store that can only read, as a server can. `reads` gains each path that is asked for. */
export function blind(store, reads = []) {
  return { reads, read: (path, options) => (reads.push(path), store.read(path, options)) };
}

/**
 * Opens the first of the files, with a loader for `.thing` files that keeps a `log`. A thing's text
 * is its dependencies after a `<`, and `boom` makes it throw.
 */
export async function openThings(files, wrap = (store) => store, options = {}) {
  const log = [];
  const things = {
    name: 'thing',
    extensions: ['thing'],
    dependencies: async (asset) => (await asset.text()).split('<').slice(1),
    async load(asset, { get }) {
      const [text, ...names] = (await asset.text()).split('<');
      if (text === 'boom') throw new Error('It blew up.');
      log.push(`+${asset.id}`);
      return { id: asset.id, text, parts: names.map(get) };
    },
    unload: ({ id }) => log.push(`-${id}`),
  };
  const store = storeWith(files);
  const pack = await openPack(wrap(store), Object.keys(files)[0], {
    loaders: [things],
    ...options,
  });
  const statuses = () =>
    Object.fromEntries(Array.from(pack.assets, ([id, { status }]) => [id, status]));
  return { pack, store, log, statuses };
}

export function failureOf(work) {
  return work.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
}

export const GAME = {
  'game.pack.json': {
    assets: {
      'levels.a': 'levels/a.thing',
      'levels.b': 'levels/b.thing',
      tiles: 'tiles.thing',
      lives: 3,
    },
    dependencies: { 'levels.b': ['tiles', 'music.thing'] },
  },
  'levels/a.thing': 'A<tiles<../rock.thing',
  'levels/b.thing': 'B',
  'tiles.thing': 'tiles',
  'rock.thing': 'rock',
  'music.thing': 'music',
};
