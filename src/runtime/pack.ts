import { ProblemError } from '../core/base/problem';
import { isInside } from '../core/files/path';
import { Catalogue, type Item } from './catalogue';
import { packError, unlessAborted } from './errors';
import { Hold } from './hold';
import { jobOf, type Jobs } from './job';
import { Reading } from './reading';
import { type Listener, reload } from './reload';
import { gate } from './stores/gate';
import { tidyPath } from './stores/store';
import type { Lease, OpenOptions, Pack, Store } from './types';

/** Resolves a pack as `packwright check` does, and loads none of its assets. */
export async function openPack<Assets = Record<string, unknown>>(
  store: Store,
  path: string,
  options: OpenOptions = {},
): Promise<Pack<Assets>> {
  const archives = new Map<string, Promise<Store | undefined>>();
  const files = gate(store, options.archives, archives);
  const catalogue = new Catalogue(files, tidyPath(path), options);
  await unlessAborted(catalogue.resolve(options.signal), options.signal);

  const { loaders = [] } = options;
  const jobs: Jobs = {
    store: files,
    catalogue,
    loaders,
    shared: new Map(),
    current: new Map(),
    holders: new Set(),
  };
  const listeners = new Set<Listener>();
  const changed = new Set<string>();
  let reloading = Promise.resolve();
  let stopWatching: (() => void) | undefined;

  /** One reload runs at a time, for all the changes since the last began. */
  function onChange(file: string): void {
    // An archive that has changed is opened again.
    for (const archive of archives.keys()) if (isInside(file, archive)) archives.delete(archive);
    if (changed.size === 0) {
      reloading = reloading.then(() => {
        const paths = [...changed];
        changed.clear();
        return reload(jobs, paths, listeners).catch(console.error);
      });
    }
    changed.add(file);
  }

  function leaseOf(hold: Hold, named: ReadonlyMap<string, Item[]>): Lease<Assets> {
    const release = () => hold.release();
    const get = (name: string) => {
      for (const item of catalogue.meantBy(name, named.get(name))) {
        // While listeners are told of a reload, the lease still holds the job before this one.
        const job = jobs.current.get(item);
        if (job && hold.items.has(item)) return job.value;
      }
      const cause = new ProblemError('missing-asset', 'This lease does not hold it.');
      throw packError(`Cannot get "${name}" (in ${path})`, { asset: name, pack: path }, cause);
    };
    // Compilers use this symbol for `using` where the browser has none of its own.
    const dispose = (Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose');
    return { get, release, [dispose]: release } as unknown as Lease<Assets>;
  }

  return {
    assets: catalogue.assets,

    async load(selection = [...catalogue.assets.keys()], { signal, onProgress } = {}) {
      const selecting = [selection]
        .flat()
        .map(async (name) => [name, await catalogue.select(name)] as const);
      const named = new Map(await unlessAborted(Promise.all(selecting), signal));
      signal?.throwIfAborted();
      const items = [...named.values()].flat();
      for (const item of items) item.isNamed = true;
      const hold = new Hold(jobs, () => items.map((item) => jobOf(jobs, item)));
      await hold.load({ signal, onProgress });
      return leaseOf(hold, named);
    },

    add(id, value) {
      const [item] = (catalogue.assets.has(id) && catalogue.find(id)) || [];
      if (item && jobs.current.has(item))
        throw catalogue.failure(
          'add',
          item,
          new ProblemError('duplicate-id', 'An asset with this id is loaded.'),
        );
      catalogue.add(id, value);
    },

    async save(id, value) {
      const [item] = catalogue.meantBy(id, await catalogue.select(id));
      if (item?.path === undefined) {
        const cause = new ProblemError('unsupported', 'It names no file.');
        throw packError(`Cannot save "${id}" (in ${path})`, { asset: id, pack: path }, cause);
      }
      const reading = new Reading(jobs, item, item.path);
      try {
        if (!store.write) throw new ProblemError('read-only', 'The store cannot be written.');
        const loader = await reading.loader();
        if (!loader.save)
          throw new ProblemError('unsupported', `The loader "${loader.name}" cannot save.`);
        await store.write(await reading.fileFor(item.path), await loader.save(value, item.asset));
      } catch (error) {
        throw catalogue.failure('save', item, error);
      } finally {
        reading.close();
      }
      const paths = [item.path];
      if (!stopWatching) reloading = reloading.then(() => reload(jobs, paths, listeners, true));
      await reloading;
    },

    onReload(listener, onError = console.error) {
      const entry = { listener, onError };
      if (listeners.size === 0) stopWatching = store.watch?.(onChange);
      listeners.add(entry);
      return () => {
        if (!listeners.delete(entry) || listeners.size > 0) return;
        stopWatching?.();
        stopWatching = undefined;
      };
    },
  };
}
