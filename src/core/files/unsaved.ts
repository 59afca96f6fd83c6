// Groups the staged transitions, one for each path, into the changes that a person made.
import { groupBy } from '../base/collections';
import { isFile, originOf } from './content';
import { foldersAbove } from './path';
import type { Transition } from './staging-area';

export interface UnsavedChange extends Transition {
  /** What becomes of the path that the file was moved from. */
  readonly source?: Transition;
}

/** A move is one change, and a folder that comes or goes with its files is none. */
export function unsavedChanges(pending: readonly Transition[]): UnsavedChange[] {
  const sources = sourcesOfMoves(pending);
  const vacated = new Set(sources.values());
  const withChangesInside = foldersOf(pending);
  return pending
    .filter((edit) => !(vacated.has(edit) && edit.after.kind === 'absent'))
    .filter((edit) => !(isOnlyOfFolder(edit) && withChangesInside.has(edit.path)))
    .map((edit) => ({ ...edit, source: sources.get(edit) }));
}

/** What must be given up along with the changes to `paths`, so that no file is lost or doubled. */
export function changesTiedTo(
  pending: readonly Transition[],
  paths: readonly string[],
): Transition[] {
  const byPath = new Map(pending.map((edit) => [edit.path, edit]));
  const above = ({ path }: Transition) => foldersAbove(path).flatMap((at) => byPath.get(at) ?? []);
  // Giving up the first of a pair gives up the second.
  const ties: [Transition, Transition][] = [];
  for (const [arrival, source] of sourcesOfMoves(pending)) {
    ties.push([arrival, source]);
    if (source.after.kind === 'absent') ties.push([source, arrival]);
  }
  for (const edit of pending) {
    for (const outer of above(edit)) {
      if (edit.before.kind !== 'absent') ties.push([edit, outer]);
      if (outer.before.kind !== 'folder') ties.push([outer, edit]);
    }
  }

  const tiesFrom = groupBy(ties, ([first]) => first);
  const chosen = new Set(paths.flatMap((path) => byPath.get(path) ?? []));
  for (const edit of chosen) for (const [, tied] of tiesFrom.get(edit) ?? []) chosen.add(tied);

  // A new folder goes with the last of the files that it was made for.
  const listed = new Set(unsavedChanges(pending).map(({ path }) => path));
  const isImplied = (edit: Transition) => edit.after.kind === 'folder' && !listed.has(edit.path);
  const inUse = foldersOf(pending.filter((edit) => !chosen.has(edit) && !isImplied(edit)));
  return pending.filter((edit) => chosen.has(edit) || (isImplied(edit) && !inUse.has(edit.path)));
}

/** For each file that is staged away from where the store has it, the transition at that place. */
function sourcesOfMoves(pending: readonly Transition[]): Map<Transition, Transition> {
  const left = new Map(
    pending
      .filter(({ path, before, after }) => isFile(before) && originOf(after) !== path)
      .map((edit) => [edit.path as string | undefined, edit]),
  );
  return new Map(
    pending.flatMap((edit) => {
      const source = left.get(originOf(edit.after));
      return source ? [[edit, source]] : [];
    }),
  );
}

function isOnlyOfFolder({ before, after }: Transition): boolean {
  return !isFile(before) && !isFile(after);
}

function foldersOf(transitions: readonly Transition[]): Set<string> {
  return new Set(transitions.flatMap(({ path }) => foldersAbove(path)));
}
