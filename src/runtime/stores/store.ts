// What the stores share, and how any store is asked a question that it has no method for.
import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import { folderOf, joinPath, nameOf, resolvePath } from '../../core/files/path';
import type { LoadOptions, Store, StoreEntry } from '../types';

export function tidyPath(path: string): string {
  const tidy = resolvePath('', path);
  if (tidy !== undefined) return tidy;
  throw new ProblemError('outside-root', `"${path}" leads out of the store.`);
}

/** A game's own store may pass on an error of Node's. */
export function isMissing(error: unknown): boolean {
  const code = (error as { code?: unknown } | undefined)?.code;
  return code === 'missing-file' || code === 'ENOENT';
}

/** A handler for `catch` that gives `value` where the file or folder is not there. */
export function ifMissing<T>(value: T): (error: unknown) => T {
  return (error) => {
    if (isMissing(error)) return value;
    throw error;
  };
}

export function toBytes(data: string | Uint8Array): Bytes {
  return typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
}

type ReadBody = (path: string, options?: LoadOptions) => Promise<Uint8Array | Blob>;

/** By a store's `read`, so that a game which wraps that is not passed over. */
const bodyReaders = new WeakMap<Store['read'], ReadBody>();

/** A `read`, made from one that may give a Blob instead of bytes if it is allowed to. */
export function reader(
  read: (path: string, options?: LoadOptions, mayBeBlob?: boolean) => Promise<Uint8Array | Blob>,
): Store['read'] {
  const bytes: Store['read'] = (path, options) => read(path, options) as Promise<Uint8Array>;
  bodyReaders.set(bytes, (path, options) => read(path, options, true));
  return bytes;
}

/** A browser decodes pictures from Blobs, and a response is one at less cost than bytes are. */
export function readBody(store: Store, path: string, options?: LoadOptions, mayBeBlob?: boolean) {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  return (mayBeBlob && bodyReaders.get(store.read)?.(path, options)) || store.read(path, options);
}

export function listsAll(store: Store): boolean {
  return store.list !== undefined && !store.has;
}

export async function entriesIn(store: Store, folder: string): Promise<readonly StoreEntry[]> {
  return (await store.list?.(folder).catch(ifMissing([]))) ?? [];
}

export async function exists(store: Store, path: string, options?: LoadOptions): Promise<boolean> {
  if (store.has) return store.has(path, options);
  if (!store.list) return store.read(path, options).then(() => true, ifMissing(false));
  const entries = await entriesIn(store, folderOf(path));
  return entries.some(({ name, kind }) => kind === 'file' && name === nameOf(path));
}

export async function filesBelow(
  store: Store,
  folder: string,
  skips?: (name: string) => boolean,
): Promise<string[]> {
  const below = (await entriesIn(store, folder)).map(async ({ name, kind }) => {
    const path = joinPath(folder, name);
    if (kind === 'file') return path;
    // One folder that is closed does not hide the others.
    return skips?.(name) ? [] : filesBelow(store, path, skips).catch(() => []);
  });
  return (await Promise.all(below)).flat();
}
