import { groupBy } from '../../../base/collections';
import { renameKey, setValue } from '../../../formats/json/edit';
import { moveMembers, removeMembers } from '../../../formats/json/members';
import type { JsonNode } from '../../../formats/json/parse';
import type { TextEdit } from '../../../formats/text/edits';
import type { AssetEdit, NewAsset, PackSource } from '../../dialect';
import { entryFinder, reorderWithin, withIds } from './editing';

/** An asset that is an item of a list, or a property of an object. */
export interface JsonEntry {
  readonly id: string;
  readonly container: JsonNode;
  /** The item or the property. */
  readonly member: JsonNode;
  readonly node: JsonNode;
}

export interface EntryRules<Entry> {
  /** What the dialect calls a container. */
  readonly noun: string;
  add(assets: readonly NewAsset[], after: Entry | undefined): TextEdit[];
  rename(entry: Entry, id: string): TextEdit[];
}

/** Edits assets that lie in any number of JSON containers. */
export function editJsonEntries<Entry extends JsonEntry>(
  { text }: PackSource,
  entries: readonly Entry[],
  edit: AssetEdit,
  rules: EntryRules<Entry>,
): TextEdit[] {
  const groups = { noun: rules.noun, of: ({ container }: Entry) => container };
  const membersOf = (some: readonly Entry[]) => some.map(({ member }) => member);
  switch (edit.kind) {
    case 'add':
      return rules.add(
        edit.assets,
        entries.find(({ id }) => id === edit.after),
      );
    case 'remove':
      return [...groupBy(withIds(entries, edit.ids), groups.of)].flatMap(([container, removed]) =>
        removeMembers(text, container, membersOf(removed)),
      );
    case 'rename':
      return entries.flatMap((entry) => {
        const id = edit.ids.get(entry.id);
        return id === undefined ? [] : rules.rename(entry, id);
      });
    case 'reorder':
      return reorderWithin(entries, edit, groups, (container, moved, before) =>
        moveMembers(text, container, membersOf(moved), before?.member),
      );
    case 'set': {
      const find = entryFinder(entries);
      return edit.changes.flatMap(({ id, path, value }) =>
        setValue(text, find(id).node, path, value),
      );
    }
    case 'rename-key':
      return renameKey(entryFinder(entries)(edit.id).node, edit.path, edit.key);
  }
}

/** Where in `container` new members go to follow `after`; undefined for the end. */
export function indexAfter(container: JsonNode, after: JsonEntry | undefined): number | undefined {
  return after?.container === container
    ? (container.children ?? []).indexOf(after.member) + 1
    : undefined;
}
