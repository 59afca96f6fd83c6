import { CaseTwins } from '../case-twins';
import { contentAt, holds } from '../content';
import type { ReadableFileSystem } from '../file-system';
import { inParallel } from '../in-parallel';
import type { Transition } from '../staging-area';

type EditState = 'due' | 'done' | 'clash';

export interface Comparison {
  /** What a save still has to write. */
  readonly due: Transition[];
  readonly clashes: string[];
}

/** Sorts staged edits by what the store holds now. One that it holds already is in neither list. */
export async function compareWithStore(
  store: ReadableFileSystem,
  pending: readonly Transition[],
): Promise<Comparison> {
  const view = new CaseTwins(store, pending);
  const states = new Map<Transition, EditState>();
  await inParallel(pending, async (edit) => states.set(edit, await stateOf(view, edit)));
  const inState = (state: EditState) => pending.filter((edit) => states.get(edit) === state);
  return { due: inState('due'), clashes: inState('clash').map(({ path }) => path) };
}

/** The paths that do not hold what they held before these edits. One that cannot be read is not among them. */
export async function changedSince(
  store: ReadableFileSystem,
  edits: readonly Transition[],
): Promise<string[]> {
  const view = new CaseTwins(store, edits);
  const changed: string[] = [];
  await inParallel(edits, async ({ path, before }) => {
    if (!(await holds(view, path, before).catch(() => true))) changed.push(path);
  });
  return changed.sort();
}

async function stateOf(store: CaseTwins, { path, before, after }: Transition): Promise<EditState> {
  const hasSource = after.kind !== 'stored' || (await store.stat(after.path))?.kind === 'file';
  if (hasSource && (await holds(store, path, before))) return 'due';
  // A moved file keeps its size and date.
  if (await holds(store, path, after.kind === 'stored' ? { ...after, path } : after)) return 'done';
  // A tab that is killed while it writes a new file leaves an empty one.
  const actual = await contentAt(store, path);
  const isStub = before.kind === 'absent' && actual.kind === 'stored' && actual.size === 0;
  return isStub && after.kind === 'bytes' ? 'due' : 'clash';
}
