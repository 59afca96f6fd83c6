import { ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';
import { isInside, joinPath, relativePath } from '../../core/files/path';
import { isRemote } from '../../core/formats/url';
import type { LoadOptions, Store, StoreEntry, StoreWith } from '../types';
import {
  entriesIn,
  exists,
  filesBelow,
  ifMissing,
  listsAll,
  readBody,
  reader,
  tidyPath,
} from './store';

interface Overlay extends StoreWith<'list' | 'write' | 'watch'> {
  /** Lays a store on top, with its root at the folder `at`. Its result takes it off again. */
  mount(store: Store, at?: string): () => void;
}

interface Layer {
  readonly store: Store;
  readonly at: string;
}

interface Watcher {
  readonly onChange: (path: string) => void;
  readonly stops: Map<Layer, (() => void) | undefined>;
}

/** Several stores as one. The later wins, and listings merge. */
export function overlay(...stores: Store[]): Overlay {
  /** From the top down. */
  let layers: Layer[] = stores.map((store) => ({ store, at: '' })).reverse();
  const watchers = new Set<Watcher>();

  /** The layers that could hold a file, each with its own path for it. */
  function placesOf(written: string): [Store, string][] {
    const path = isRemote(written) ? written : tidyPath(written);
    return layers
      .filter(({ at }) => at !== path && isInside(at, path))
      .map(({ store, at }) => [store, relativePath(at, path)]);
  }

  async function has(path: string, options?: LoadOptions): Promise<boolean> {
    for (const place of placesOf(path)) if (await exists(...place, options)) return true;
    return false;
  }

  function follow({ onChange, stops }: Watcher, layer: Layer): void {
    stops.set(
      layer,
      layer.store.watch?.((path) => onChange(joinPath(layer.at, path))),
    );
  }

  /** Tells watchers of a layer's files, or of its folder where it cannot list them. */
  async function announce({ store, at }: Layer): Promise<void> {
    if (watchers.size === 0) return;
    const files = listsAll(store) ? await filesBelow(store, '').catch(() => ['']) : [''];
    for (const file of files) for (const { onChange } of watchers) onChange(joinPath(at, file));
  }

  return {
    read: reader(async (path, options, mayBeBlob) => {
      for (const [store, inner] of placesOf(path)) {
        const body = await readBody(store, inner, options, mayBeBlob).catch(ifMissing(undefined));
        if (body) return body;
      }
      throw notFound(path);
    }),
    async list(written) {
      const folder = tidyPath(written);
      const merged = new Map<string, StoreEntry>();
      for (const { store, at } of layers.toReversed()) {
        const [name = ''] = relativePath(folder, at).split('/');
        if (isInside(at, folder))
          for (const entry of await entriesIn(store, relativePath(at, folder)))
            merged.set(entry.name, entry);
        else if (name !== '..') merged.set(name, { name, kind: 'folder' });
      }
      return [...merged.values()];
    },
    get has() {
      return layers.every(({ store }) => listsAll(store)) ? undefined : has;
    },
    async write(path, data) {
      for (const [store, inner] of placesOf(path)) {
        if (store.write) return store.write(inner, data);
        // What is written beneath this layer's file would never be read.
        if (await exists(store, inner)) break;
      }
      throw new ProblemError('read-only', `"${path}" is in a store that cannot be written.`);
    },
    watch(onChange) {
      const watcher: Watcher = { onChange, stops: new Map() };
      watchers.add(watcher);
      for (const layer of layers) follow(watcher, layer);
      return () => {
        if (watchers.delete(watcher)) for (const stop of watcher.stops.values()) stop?.();
      };
    },
    mount(store, at = '') {
      const layer = { store, at: tidyPath(at) };
      layers = [layer, ...layers];
      for (const watcher of watchers) follow(watcher, layer);
      void announce(layer);
      return () => {
        if (!layers.includes(layer)) return;
        layers = layers.filter((other) => other !== layer);
        for (const { stops } of watchers) {
          stops.get(layer)?.();
          stops.delete(layer);
        }
        void announce(layer);
      };
    },
  };
}
