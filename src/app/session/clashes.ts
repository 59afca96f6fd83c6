// What another program has done to files with unsaved changes, and the ways to settle that.
import { type Content, contentAt, isFile } from '../../core/files/content';
import type { StagingArea, Transition } from '../../core/files/staging-area';
import { unsavedChanges } from '../../core/files/unsaved';

/** `move-theirs` carries their version to where the file was moved. */
export type Choice = 'mine' | 'move-theirs' | 'theirs';

export interface Clash {
  readonly path: string;
  /** What was on disk when the person was asked. Only that may be replaced. */
  readonly theirs: Content;
  /** The unsaved change at this path. */
  readonly edit: Transition;
  /** Where the file that they changed was moved to. */
  readonly arrival?: Transition;
  /** Where the file that is to come here was moved or copied from, if it is no longer there. */
  readonly lostSource?: string;
  readonly choices: readonly Choice[];
}

export async function describeClashes(
  staging: StagingArea,
  paths: readonly string[],
): Promise<Clash[]> {
  const { pending, store } = staging;
  const arrivals = new Map(unsavedChanges(pending).map((change) => [change.source?.path, change]));
  const clashing = new Set(paths);
  const describe = async (edit: Transition): Promise<Clash> => {
    const { path, after } = edit;
    const theirs = await contentAt(store, path);
    if (after.kind === 'stored' && !isFile(await contentAt(store, after.path)))
      return { path, theirs, edit, lostSource: after.path, choices: ['theirs'] };
    // Their folder is never replaced, since it may hold files that nobody has looked at.
    if (theirs.kind === 'folder') return { path, theirs, edit, choices: ['theirs'] };
    const arrival = isFile(theirs) ? arrivals.get(path) : undefined;
    if (!arrival) return { path, theirs, edit, choices: ['mine', 'theirs'] };
    const mine: Choice[] = arrival.after.kind === 'bytes' ? ['mine'] : [];
    return { path, theirs, edit, arrival, choices: [...mine, 'move-theirs', 'theirs'] };
  };
  return Promise.all(pending.filter(({ path }) => clashing.has(path)).map(describe));
}

/** Rebases edits on the disk versions that were shown. Returns the paths to discard. */
export function settleClashes(staging: StagingArea, choices: ReadonlyMap<Clash, Choice>): string[] {
  const seen = new Map([...choices.keys()].map(({ path, theirs }) => [path, theirs]));
  const carried = new Map(
    [...choices].flatMap(([{ arrival, theirs }, choice]) =>
      arrival && choice === 'move-theirs' ? [[arrival.path, theirs]] : [],
    ),
  );
  for (const { path, before, after } of staging.pending) {
    const source = after.kind === 'stored' ? seen.get(after.path) : undefined;
    const moved = carried.get(path) ?? (source?.kind === 'stored' ? source : undefined);
    if (!seen.has(path) && !moved) continue;
    staging.drop([path]);
    staging.play([{ path, before: seen.get(path) ?? before, after: moved ?? after }]);
  }
  return [...choices].flatMap(([{ path }, choice]) => (choice === 'theirs' ? path : []));
}
