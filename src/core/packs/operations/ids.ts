import { ProblemError } from '../../base/problem';
import { nameOf, withoutExtension } from '../../files/path';
import type { PackDocument } from '../document';

/** `id`, or the first of `id_2`, `id_3`, … that is not taken. It is added to `taken`. */
export function claimId(id: string, taken: Set<string>): string {
  let free = id;
  for (let number = 2; taken.has(free); number++) free = `${id}_${number}`;
  taken.add(free);
  return free;
}

/** How a file's id is made: from its path, with dots for slashes, or from its name alone. */
export type IdSource = 'path' | 'name';

export function plainIdOf(path: string, source: IdSource = 'path'): string {
  return withoutExtension(source === 'name' ? nameOf(path) : path).replaceAll('/', '.');
}

/** Refuses ids that the pack has already, since a second entry would silently replace the first. */
export function assertFreeIds(
  pack: { readonly path: string; readonly document: PackDocument },
  ids: Iterable<string>,
  leaving: Iterable<string> = [],
): void {
  const taken = new Set(pack.document.assets.map(({ id }) => id));
  for (const id of leaving) taken.delete(id);
  for (const id of ids) {
    if (taken.has(id)) {
      throw new ProblemError('duplicate-id', `The pack already has an asset "${id}".`, {
        file: pack.path,
      });
    }
    taken.add(id);
  }
}
