import { extensionOf, withoutExtension } from '../core/files/path';
import type { Resolution } from './resolve';
import { parseLooseJson, textOf } from './text';
import type { Store } from './types';

interface Sidecar {
  readonly id?: string;
  readonly defaultUuid?: string;
  readonly subassets?: readonly { readonly uuid?: string; readonly address?: string }[];
}

/**
 * Cubos and Grindstone keep a file's UUIDs and addresses in `FILE.meta`. Adds them to the table:
 * all, or those of the `known` files where the store cannot list.
 */
export async function readSidecars(
  store: Store,
  { context: { index }, table: { aliases } }: Resolution,
  known: Iterable<string>,
): Promise<void> {
  const files = index.lists
    ? (await index.walk()).files
    : Array.from(known, (path) => `${path}.meta`);
  const read = async (file: string) => {
    const {
      id,
      defaultUuid,
      subassets = [],
    } = parseLooseJson(await textOf(await store.read(file))) as Sidecar;
    const path = withoutExtension(file);
    for (const uuid of [id, defaultUuid, ...subassets.map(({ uuid }) => uuid)])
      if (uuid && /[^0-]/.test(uuid)) aliases.set(uuid.toLowerCase(), path);
    for (const { address } of subassets) if (address) aliases.set(address, path);
  };
  // Another engine's sidecar is no JSON.
  await Promise.allSettled(files.filter((file) => extensionOf(file) === 'meta').map(read));
}
