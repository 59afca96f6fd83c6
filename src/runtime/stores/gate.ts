import { getOrCreate } from '../../core/base/collections';
import { messageOf, ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';
import { extensionOf, foldersAbove, relativePath } from '../../core/files/path';
import { isDataUri } from '../../core/formats/url';
import type { OpenOptions, Store } from '../types';
import { entriesIn, exists, ifMissing, isMissing, listsAll, readBody, reader } from './store';

/** Half of it keeps an HTTP/2 connection busy. Browsers fail past some thousand. */
const AT_ONCE = 128;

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
  let running = 0;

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
    if (running < AT_ONCE && waiting.length === 0) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await question(...(await route(path, entersLast)));
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      throw isMissing(error) ? notFound(path) : new ProblemError('io', messageOf(error));
    } finally {
      // Requests start in batches, which wakes a browser's other processes less often.
      if (--running <= AT_ONCE / 2) {
        const batch = waiting.splice(0, AT_ONCE - running);
        running += batch.length;
        for (const start of batch) start();
      }
    }
  }

  return {
    read: reader((path, options, mayBeBlob) =>
      ask(path, async (inside, inner) => {
        options?.signal?.throwIfAborted();
        if (!isDataUri(path)) return readBody(inside, inner, options, mayBeBlob);
        return new Uint8Array(await (await fetch(path)).arrayBuffer());
      }),
    ),
    list: (folder) => ask(folder, entriesIn, true),
    get has() {
      const has: Store['has'] = (path, options) =>
        ask(path, (...place) => exists(...place, options));
      return listsAll(store) ? undefined : has;
    },
  };
}
