// Changes to values, as opposed to text. Each gives a new value.
import { isMap, type KeyPath, type Value, type ValueMap } from './value';

export function valueAt(value: Value | undefined, path: KeyPath): Value | undefined {
  return path.reduce<Value | undefined>((outer, key) => {
    if (typeof key === 'number') return Array.isArray(outer) ? outer[key] : undefined;
    return isMap(outer) ? outer.get(key) : undefined;
  }, value);
}

/** Creates what leads to `path`. Undefined removes. */
export function withValueAt(
  outer: Value | undefined,
  [key, ...rest]: KeyPath,
  value: Value | undefined,
): Value {
  if (key === undefined) return value ?? null;
  const old = valueAt(outer, [key]);
  if (value === undefined && old === undefined) return outer ?? null;
  const inner = value === undefined && rest.length === 0 ? [] : [withValueAt(old, rest, value)];
  if (typeof key === 'number')
    return (Array.isArray(outer) ? outer : []).toSpliced(key, 1, ...inner);
  const map: ValueMap = new Map(isMap(outer) ? outer : []);
  if (inner[0] === undefined) map.delete(key);
  else map.set(key, inner[0]);
  return map;
}

/** A map's other keys. Empty for anything but a map. */
export function without(value: Value | undefined, keys: readonly string[]): ValueMap {
  return new Map([...(isMap(value) ? value : [])].filter(([key]) => !keys.includes(key)));
}

/** A map from plain data, leaving out what is undefined. */
export function mapOf(fields: Readonly<Record<string, Value | undefined>>): ValueMap {
  return new Map(
    Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}
