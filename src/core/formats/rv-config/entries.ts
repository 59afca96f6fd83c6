// A config's entries with the values that the game stores, as plain data.
import { evaluate } from './arithmetic';
import { type PlainValue, printFloat32 } from './print';
import type { ConfigClass, ConfigValue } from './tree';

export type Entry =
  | { readonly class: string; readonly parent: string; readonly entries: readonly Entry[] }
  | { readonly extern: string }
  | { readonly delete: string }
  | { readonly name: string; readonly value: PlainValue }
  | { readonly name: string; readonly append: PlainValue };

/** HEMTT `foldsArithmetic`, storing a bare sum as its result. Other builders leave that to the game. */
export function entriesOf({ entries }: ConfigClass, foldsArithmetic = false): Entry[] {
  return entries.map((entry) => {
    const { name } = entry;
    if (entry.kind === 'class')
      return {
        class: name,
        parent: entry.parent ?? '',
        entries: entriesOf(entry, foldsArithmetic),
      };
    if (entry.kind !== 'property')
      return entry.kind === 'delete' ? { delete: name } : { extern: name };
    const value = storedValue(entry.value, foldsArithmetic);
    return entry.appends ? { name, append: value } : { name, value };
  });
}

function storedValue(value: ConfigValue, foldsArithmetic: boolean): PlainValue {
  if (value.kind === 'array') return value.items.map((item) => storedValue(item, foldsArithmetic));
  if (value.kind === 'number') return storedNumber(value.value);
  if (value.kind === 'string') return value.value;
  const evaluated = evaluatedIn(value.value);
  const result =
    evaluated !== undefined || foldsArithmetic ? evaluate(evaluated ?? value.value) : undefined;
  return result === undefined ? (evaluated ?? value.value) : storedNumber(result);
}

/** The text between the parentheses, if the whole value is one `__EVAL`. */
function evaluatedIn(text: string): string | undefined {
  const inner = /^__EVAL\s*\(([^]*)\)$/.exec(text)?.[1];
  let depth = 0;
  for (const [token] of inner?.matchAll(/"[^"]*"|[()]/g) ?? []) {
    if (token === '(') depth++;
    else if (token === ')' && --depth < 0) return undefined;
  }
  return inner;
}

/** A whole number stays as it is, and any other becomes the nearest 32-bit float. */
function storedNumber(number: number): number {
  const float = Math.fround(number);
  return Number.isSafeInteger(number) || !Number.isFinite(float)
    ? number
    : Number(printFloat32(float));
}
