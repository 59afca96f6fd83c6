// Reading and changing one field in many assets at once.
import { ProblemError } from '../../base/problem';
import type { Write } from '../../files/changes';
import { withValueAt } from '../../formats/json/change';
import { printJson } from '../../formats/json/print';
import { isMap, type Value, type ValueMap, type Verbatim } from '../../formats/json/value';
import type { Dialect, FieldChange } from '../dialect';
import type { AssetEntry } from '../document';
import type { Pack } from '../pack';
import { assetStep, editPack } from './edit-pack';

/** In a shared value, it stands where the assets differ. It is known by its identity. */
export const MIXED: Verbatim = { raw: '' };

/** Makes the changes, at most one to an asset. One that is only a path takes its longer form first. */
export function setFields(pack: Pack, changes: readonly FieldChange[]): Write {
  const short = new Map<string, AssetEntry>();
  for (const entry of pack.document.assets) if (!isMap(entry.value)) short.set(entry.id, entry);
  const fitted = changes.flatMap((change): FieldChange | [] => {
    const { id, path, value } = change;
    const entry = typeof path[0] === 'string' ? short.get(id) : undefined;
    if (!entry) return change;
    if (value === undefined) return [];
    const fields = fieldsOf(pack.dialect, entry);
    if (fields) return { id, path: [], value: withValueAt(fields, path, value) };
    const message = `"${id}" is a plain value, which has no room for a field.`;
    throw new ProblemError('unsupported', message, { file: pack.path });
  });
  return editPack(pack, assetStep({ kind: 'set', changes: fitted }));
}

/** An entry's fields, or undefined if it cannot hold any. */
export function fieldsOf(dialect: Dialect, entry: AssetEntry): ValueMap | undefined {
  return isMap(entry.value) ? entry.value : dialect.withFields?.(entry);
}

/** What the values have in common. Maps give each key that any of them has. */
export function sharedValue(values: readonly (Value | undefined)[]): Value | undefined {
  const [first] = values;
  if (values.every((value) => value === first)) return first;
  if (values.every((value) => value === undefined || isMap(value))) {
    const keys = new Set<string>();
    for (const map of values) for (const key of map?.keys() ?? []) keys.add(key);
    const shared = (key: string) => sharedValue(values.map((map) => map?.get(key))) ?? null;
    return new Map(Array.from(keys, (key) => [key, shared(key)]));
  }
  const text = first === undefined ? undefined : printJson(first);
  return values.every((value) => value !== undefined && printJson(value) === text) ? first : MIXED;
}

export function isPartlyMixed(value: Value): boolean {
  return value === MIXED || (isMap(value) && [...value.values()].some(isPartlyMixed));
}
