// Keeps undo and redo valid after a save, which moves and removes the files that they point at.
import { groupBy } from '../../base/collections';
import { type Content, contentAt, originOf } from '../content';
import type { ReadableFileSystem } from '../file-system';
import { inParallel } from '../in-parallel';
import type { Transition } from '../staging-area';

/** Gives undefined for transitions that need a file which is no longer to be had. */
type Repointer = (transitions: readonly Transition[]) => Transition[] | undefined;

/** Makes transitions from before a save fit the store as that save has left it. */
export async function repointerAfter(
  saved: readonly Transition[],
  store: ReadableFileSystem,
): Promise<Repointer> {
  const changed = new Set(saved.map(({ path }) => path));
  const arrivalsFrom = groupBy(saved, ({ after }) => originOf(after));
  const moved = new Map<string, Content>();
  await inParallel([...changed], async (path) => {
    const [arrival, ...copies] = arrivalsFrom.get(path) ?? [];
    if (arrival?.after.kind === 'stored' && copies.length === 0)
      moved.set(path, await contentAt(store, arrival.path));
  });

  function repoint(content: Content): Content | undefined {
    const origin = originOf(content);
    if (origin === undefined) return content;
    const arrivals = arrivalsFrom.get(origin) ?? [];
    if (content.kind === 'bytes') {
      const hasStayed = arrivals.some(({ path }) => path === origin);
      return { ...content, origin: hasStayed ? origin : (arrivals[0]?.path ?? origin) };
    }
    return changed.has(origin) || arrivals.length > 0 ? moved.get(origin) : content;
  }

  return (transitions) => {
    const repointed = transitions.flatMap((transition) => {
      const [before, after] = [repoint(transition.before), repoint(transition.after)];
      return before && after ? { path: transition.path, before, after } : [];
    });
    return repointed.length === transitions.length ? repointed : undefined;
  };
}
