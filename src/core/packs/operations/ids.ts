import { groupBy } from '../../base/collections';
import { ProblemError } from '../../base/problem';
import { withoutExtension } from '../../files/path';
import type { PackDocument } from '../document';

/** `id`, or the first of `id_2`, `id_3`, … that is not taken. It is added to `taken`. */
export function claimId(id: string, taken: Set<string>): string {
  let free = id;
  for (let number = 2; taken.has(free); number++) free = `${id}_${number}`;
  taken.add(free);
  return free;
}

/** An id for each path: dots for slashes, and no extension unless two would clash without it. */
export function idsForPaths(paths: readonly string[], taken: Set<string>): string[] {
  const dotted = (path: string) => path.replaceAll('/', '.');
  const shortId = (path: string) => dotted(withoutExtension(path));
  const rivals = groupBy(paths, shortId);
  return paths.map((path) => {
    const id = shortId(path);
    return claimId(taken.has(id) || rivals.get(id)?.length !== 1 ? dotted(path) : id, taken);
  });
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
