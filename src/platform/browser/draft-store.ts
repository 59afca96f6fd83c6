import { createStore, delMany, getMany, keys, promisifyRequest } from 'idb-keyval';
import { groupBy } from '../../core/base/collections';
import { carriesPrivateKey } from '../../core/files/private-keys';
import type { Transition } from '../../core/files/staging-area';
import { tabPresence } from './tab-presence';

const VERSION = 1;

/** Each tab has its own drafts, so that two tabs on one project cannot undo each other's. */
type Key = [project: string, tab: string, path: string];

interface Stored {
  readonly version: number;
  readonly edit: Transition;
}

const database = createStore('packwright-drafts', 'drafts');

/** One tab's unsaved edits to one project, kept in browser storage with a record for each path. */
export class DraftStore {
  #kept = new Map<string, Transition>();

  constructor(private readonly project: string) {}

  /** Takes over what closed tabs have left. A draft that overlaps another waits for a later opening. */
  adopt(): Promise<Transition[]> {
    return navigator.locks.request('packwright-drafts', async () => {
      const me = await tabPresence.identify();
      const adopted = new Map<string, Transition>();
      const taken: Key[] = [];
      const byTab = [...groupBy(await keysOf(this.project), ([, tab]) => tab)];
      for (const [tab, group] of byTab.sort(([a], [b]) => Number(b === me) - Number(a === me))) {
        if (tab !== me && (await tabPresence.isAlive(tab))) continue;
        const records = (await getMany<Stored>(group, database)).filter(
          (record) => record !== undefined,
        );
        if (records.some(({ version, edit }) => version !== VERSION || adopted.has(edit.path)))
          continue;
        for (const { edit } of records) adopted.set(edit.path, edit);
        if (tab !== me) taken.push(...group);
      }
      const edits = [...adopted.values()];
      await this.keep(edits);
      await delMany(taken, database);
      return edits;
    });
  }

  /** Makes storage match the edits in one transaction, writing only what has changed. */
  async keep(all: readonly Transition[]): Promise<void> {
    const edits = all.filter((edit) => !carriesPrivateKey(edit));
    const tab = await tabPresence.identify();
    const keyOf = (path: string): Key => [this.project, tab, path];
    const next = new Map(edits.map((edit) => [edit.path, edit]));
    await database('readwrite', (store) => {
      for (const path of this.#kept.keys()) if (!next.has(path)) store.delete(keyOf(path));
      for (const edit of edits) {
        if (this.#kept.get(edit.path) !== edit)
          store.put({ version: VERSION, edit } satisfies Stored, keyOf(edit.path));
      }
      store.transaction.commit();
      return promisifyRequest(store.transaction);
    });
    this.#kept = next;
  }
}

export async function hasDrafts(project: string): Promise<boolean> {
  return (await keysOf(project)).length > 0;
}

async function keysOf(project: string): Promise<Key[]> {
  return (await keys<Key>(database)).filter(([owner]) => owner === project);
}
