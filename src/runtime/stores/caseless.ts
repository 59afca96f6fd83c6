import { ProblemError } from '../../core/base/problem';
import { foldName, joinPath, segmentsOf } from '../../core/files/path';
import type { Store } from '../types';
import { entriesIn, exists, ifMissing, tidyPath } from './store';

/** Finds a name in any letter case, in a store that can list. The exact spelling wins. */
export function caseless(store: Store): Store {
  if (!store.list) throw new ProblemError('unsupported', 'caseless() needs a store that can list.');

  /** As the store spells it, as far as it is there. */
  async function spell(path: string): Promise<string> {
    let spelt = '';
    for (const wanted of segmentsOf(tidyPath(path))) {
      const names = (await entriesIn(store, spelt)).map(({ name }) => name);
      const alike = names.find((name) => foldName(name) === foldName(wanted));
      spelt = joinPath(spelt, names.includes(wanted) ? wanted : (alike ?? wanted));
    }
    return spelt;
  }

  return {
    read: async (path, options) =>
      (await store.read(path, options).catch(ifMissing(undefined))) ??
      store.read(await spell(path), options),
    list: async (folder) => entriesIn(store, await spell(folder)),
    get has(): Store['has'] {
      return store.has && (async (path, options) => exists(store, await spell(path), options));
    },
    write: store.write && (async (path, data) => store.write?.(await spell(path), data)),
    watch: store.watch?.bind(store),
  };
}
