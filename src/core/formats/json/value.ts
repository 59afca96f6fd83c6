/** Text kept exactly as written: a number's spelling (`1.0`, a 64-bit id), or an expression. */
export interface Verbatim {
  readonly raw: string;
}

/** A JSON value that loses nothing: keys keep their order, and numbers their spelling. */
export type Value = null | boolean | string | Verbatim | Value[] | ValueMap;
export type ValueMap = Map<string, Value>;

/** Object keys and array indexes, leading into a value. */
export type KeyPath = readonly (string | number)[];

export function isMap(value: Value | undefined): value is ValueMap {
  return value instanceof Map;
}

export function isVerbatim(value: unknown): value is Verbatim {
  return (
    typeof value === 'object' && value !== null && 'raw' in value && typeof value.raw === 'string'
  );
}

export function isJsonNumber(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text);
}

/** The string under `key`, if `value` is a map that has one. */
export function stringAt(value: Value | undefined, key: string): string | undefined {
  const found = isMap(value) ? value.get(key) : undefined;
  return typeof found === 'string' ? found : undefined;
}
