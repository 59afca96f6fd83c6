import { groupBy } from '../../../base/collections';
import { ProblemError } from '../../../base/problem';
import type { TextEdit } from '../../../formats/text/edits';
import type { AssetEdit, NewNames, PackSource } from '../../dialect';
import type { Name } from '../../document';

export function unsupported(reason: string): ProblemError {
  return new ProblemError('unsupported', reason);
}

/** One edit for several steps, each of which needs the text that the one before it left. */
export function inSteps(
  source: PackSource,
  steps: readonly ((source: PackSource) => TextEdit[])[],
): TextEdit[] {
  const { text } = steps.reduce((current, step) => current.edited(step(current)), source);
  return [{ start: 0, end: source.text.length, text }];
}

/** Finds a name's new text, though the name comes from another reading of the same source. */
export function newNameOf(names: NewNames): (name: Name) => string | undefined {
  const keyOf = ({ span, text }: Name) => `${span.start} ${text}`;
  const texts = new Map(Array.from(names, ([name, text]) => [keyOf(name), text]));
  return (name) => texts.get(keyOf(name));
}

export function withIds<Entry extends { readonly id: string }>(
  entries: readonly Entry[],
  ids: Iterable<string>,
): Entry[] {
  const wanted = new Set(ids);
  return entries.filter(({ id }) => wanted.has(id));
}

/** Finds entries by id. Of several with one id, it gives the first. */
export function entryFinder<Entry extends { readonly id: string }>(entries: readonly Entry[]) {
  const byId = new Map(entries.toReversed().map((entry) => [entry.id, entry]));
  return (id: string): Entry => {
    const entry = byId.get(id);
    if (entry) return entry;
    throw unsupported(`The pack has no asset "${id}".`);
  };
}

/** Reorders entries within their groups. To leave one would change an entry's path, id or loader. */
export function reorderWithin<Entry extends { readonly id: string }, Group>(
  entries: readonly Entry[],
  edit: Extract<AssetEdit, { kind: 'reorder' }>,
  groups: { readonly noun: string; readonly of: (entry: Entry) => Group },
  move: (group: Group, moved: Entry[], before: Entry | undefined) => TextEdit[],
): TextEdit[] {
  const before = entries.find(({ id }) => id === edit.before);
  return [...groupBy(withIds(entries, edit.ids), groups.of)].flatMap(([group, moved]) => {
    if (before && groups.of(before) !== group)
      throw unsupported(`An asset can be reordered only within its ${groups.noun}.`);
    return move(group, moved, before);
  });
}
