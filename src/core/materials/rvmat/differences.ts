import { parseConfig } from '../../formats/rv-config/parse';
import { printString } from '../../formats/rv-config/print';
import { allProperties, type ConfigClass, type ConfigValue } from '../../formats/rv-config/tree';

export interface Difference {
  /** With the classes that hold it: `Stage1.texture`. */
  readonly key: string;
  /** Absent on the side that lacks the value. */
  readonly before?: string;
  readonly after?: string;
}

/** The values in which two materials differ, whatever their layout, order and letter case. */
export function differencesBetween(before: string, after: string): Difference[] {
  const [old, next] = [valuesOf(before), valuesOf(after)];
  return [...new Map([...old, ...next])]
    .map(([id, { key }]) => ({ key, before: old.get(id)?.text, after: next.get(id)?.text }))
    .filter((sides) => sides.before?.toLowerCase() !== sides.after?.toLowerCase());
}

function valuesOf(text: string): Map<string, { key: string; text: string }> {
  const values = Array.from(allProperties(parseConfig(text).root), ([{ name, value }, owner]) => {
    const key = [...namesOf(owner), name].join('.');
    return [key.toLowerCase(), { key, text: print(value) }] as const;
  });
  return new Map(values);
}

function namesOf({ name, outer }: ConfigClass): string[] {
  return outer ? [...namesOf(outer), name] : [];
}

function print(value: ConfigValue): string {
  if (value.kind === 'array') return `{${value.items.map(print).join(', ')}}`;
  return value.kind === 'number' ? String(value.value) : printString(value.value);
}
