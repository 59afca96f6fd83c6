import type { J3Property } from '../../../formats/j3map/parse';
import { printValue, readValue } from '../../../formats/j3map/values';
import { withValueAt } from '../../../formats/json/change';
import { isMap } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import { cutItems, moveItems } from '../../../formats/text/items';
import type { AssetEdit, NewAsset, PackSource } from '../../dialect';
import {
  entryFinder,
  inSteps,
  reorderWithin,
  unsupported,
  withIds,
} from '../building-blocks/editing';
import { addProperties, isKey } from './add';
import { type Leaf, leavesIn, readJ3map } from './read';

export function editJ3map(source: PackSource, edit: AssetEdit): TextEdit[] {
  const { text } = source;
  const { properties } = readJ3map.now(source);
  const leaves = leavesIn(properties);
  const siblingsOf = ({ maps }: Leaf) => maps.at(-1)?.children ?? properties;
  switch (edit.kind) {
    case 'add':
      return addProperties(source, edit.assets, edit.after);
    case 'remove':
      return cutItems(text, outermostEmptied(properties, withIds(leaves, edit.ids)), '//');
    case 'rename':
      return rename(source, properties, edit.ids);
    case 'reorder':
      return reorderWithin(
        leaves,
        edit,
        { noun: 'map', of: siblingsOf },
        (siblings, moved, before) =>
          moveItems(
            text,
            siblings,
            moved.map(({ property }) => property),
            before?.property,
          ),
      );
    case 'set': {
      const find = entryFinder(leaves);
      return edit.changes.map((change) => {
        const { code, start, end } = find(change.id).literal;
        const value = withValueAt(readValue(code), change.path, change.value);
        if (isMap(value)) throw unsupported('In J3map, add an id with a dot to make a map.');
        return { start, end, text: printValue(value, code) };
      });
    }
    case 'rename-key':
      throw unsupported('A J3map value has no keys.');
  }
}

/** The leaves, or in their place the maps that would have nothing left in them. */
function outermostEmptied(
  properties: readonly J3Property[],
  leaves: readonly Leaf[],
): J3Property[] {
  const gone = new Set(leaves.map(({ property }) => property));
  const goes = (property: J3Property): boolean =>
    gone.has(property) || (property.children.length > 0 && property.children.every(goes));
  const find = (property: J3Property): J3Property[] =>
    goes(property) ? [property] : property.children.flatMap(find);
  return properties.flatMap(find);
}

/** A key is changed where it stands, and so is a map's if all in it follow. Other assets move. */
function rename(
  source: PackSource,
  properties: readonly J3Property[],
  ids: ReadonlyMap<string, string>,
): TextEdit[] {
  const keyEdits: TextEdit[] = [];
  const moving: Leaf[] = [];
  const visit = (siblings: readonly J3Property[], maps: J3Property[], outer: string) => {
    const taken = new Set(siblings.map(({ key }) => key));
    for (const property of siblings) {
      const inside = leavesIn([property], maps);
      if (!inside.some(({ id }) => ids.has(id))) continue;
      const key = sharedKey(inside, maps.length, outer, ids);
      if (key !== undefined && (key === property.key || !taken.has(key))) {
        taken.add(key);
        keyEdits.push({ ...property.keySpan, text: key });
      } else if (property.value) moving.push(...inside);
      else visit(property.children, [...maps, property], `${outer}${property.key}.`);
    }
  };
  visit(properties, [], '');
  if (moving.length === 0) return keyEdits;

  const arrivals = moving.map(({ id, literal }): NewAsset => ({
    id: ids.get(id) ?? id,
    value: { raw: literal.code },
  }));
  const departures = outermostEmptied(properties, moving);
  return inSteps(source, [
    () => [...keyEdits, ...cutItems(source.text, departures, '//')],
    (rest) => addProperties(rest, arrivals),
  ]);
}

/** The key at `depth` that gives all of these leaves their new ids, if there is one. */
function sharedKey(
  leaves: readonly Leaf[],
  depth: number,
  outer: string,
  ids: ReadonlyMap<string, string>,
): string | undefined {
  const keys = new Set(
    leaves.map(({ id, maps, property }) => {
      const tail = [...maps, property]
        .slice(depth + 1)
        .map(({ key }) => `.${key}`)
        .join('');
      const renamed = ids.get(id);
      const fits = renamed?.startsWith(outer) && renamed.endsWith(tail);
      return fits ? renamed?.slice(outer.length, renamed.length - tail.length) : undefined;
    }),
  );
  const [key] = keys;
  return keys.size === 1 && key !== undefined && isKey(key) && !key.includes('.') ? key : undefined;
}
