import { getOrCreate } from '../../core/base/collections';
import { messageOf, ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';
import { extensionOf, foldersAbove, relativePath } from '../../core/files/path';
import { isDataUri } from '../../core/formats/url';
import type { OpenOptions, Store } from '../types';
import { entriesIn, exists, ifMissing, isMissing, listsAll } from './store';

/** Enough to keep an HTTP/2 connection busy. Browsers fail past some thousand. */
const AT_ONCE = 64;

/**
 * A pack's way to its store. It limits the requests in flight, lets paths run into archives, and
 * gives every failure a code. `opened` keeps the archives by path.
 */
export function gate(
  store: Store,
  archives: OpenOptions['archives'] = {},
  opened: Map<string, Promise<Store | undefined>>,
): Store {
  const waiting: (() => void)[] = [];
  let [running, served] = [0, 0];

  async function route(path: string, entersLast: boolean): Promise<[Store, string]> {
    let place: [Store, string] = [store, path];
    for (const folder of [...(entersLast ? [path] : []), ...foldersAbove(path)].reverse()) {
      const open = Object.hasOwn(archives, extensionOf(folder)) && archives[extensionOf(folder)];
      if (!open) continue;
      const inner = relativePath(folder, path);
      const [outer, rest] = place;
      const archive = rest.slice(0, rest.length - (inner && `/${inner}`).length);
      const opening = getOrCreate(opened, folder, () =>
        open(outer, archive).catch(ifMissing(undefined)),
      );
      const inside = await opening.catch((error: unknown) => {
        opened.delete(folder);
        throw error;
      });
      if (inside) place = [inside, inner];
    }
    return place;
  }

  async function ask<T>(
    path: string,
    question: (store: Store, path: string) => Promise<T>,
    entersLast = false,
  ) {
    if (++running > AT_ONCE) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await question(...(await route(path, entersLast)));
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      throw isMissing(error) ? notFound(path) : new ProblemError('io', messageOf(error));
    } finally {
      running--;
      if (served < waiting.length) waiting[served++]?.();
      else waiting.length = served = 0;
    }
  }

  return {
    read: (path, options) =>
      ask(path, async (inside, inner) => {
        options?.signal?.throwIfAborted();
        if (!isDataUri(path)) return inside.read(inner, options);
        return new Uint8Array(await (await fetch(path)).arrayBuffer());
      }),
    list: (folder) => ask(folder, entriesIn, true),
    get has() {
      const has: Store['has'] = (path, options) =>
        ask(path, (...place) => exists(...place, options));
      return listsAll(store) ? undefined : has;
    },
  };
}
