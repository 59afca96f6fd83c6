// A config's entries with the values that the game stores, as plain data.
import { LIMITS } from '../../base/limits';
import { type PlainValue, printFloat32 } from './print';
import type { ConfigClass, ConfigValue } from './tree';

const TOKEN = /0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\S/gi;

/** From the loosest binding to the tightest. */
const OPERATORS: readonly Partial<Record<string, (a: number, b: number) => number>>[] = [
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
  { '^': (a, b) => a ** b },
];

/** The value of plain arithmetic, such as `(512 + 0x20) / 2`. Undefined for anything else. */
export function evaluate(text: string): number | undefined {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const operand = (depth: number): number => {
    const token = tokens[at++] ?? 'the end';
    if (depth > LIMITS.depth) return NaN;
    if (token === '-' || token === '+') return (token === '-' ? -1 : 1) * operand(depth + 1);
    if (token !== '(') return Number(token);
    const inner = expression(0, depth + 1);
    return tokens[at++] === ')' ? inner : NaN;
  };
  const expression = (level: number, depth: number): number => {
    const operators = OPERATORS[level];
    if (!operators) return operand(depth);
    let value = expression(level + 1, depth);
    for (let apply; !Number.isNaN(value) && (apply = operators[tokens[at] ?? '']);) {
      at++;
      value = apply(value, expression(level + 1, depth));
    }
    return value;
  };
  const value = expression(0, 0);
  return at === tokens.length && Number.isFinite(value) ? value : undefined;
}

/** A number is an i32, and a bigint an i64. The game works out an `expression` as it loads. */
export type StoredValue =
  | string
  | number
  | bigint
  | { readonly float: number }
  | { readonly expression: string }
  | StoredValue[];

export type Entry<Value = PlainValue> =
  | { readonly class: string; readonly parent: string; readonly entries: readonly Entry<Value>[] }
  | { readonly extern: string }
  | { readonly delete: string }
  | { readonly name: string; readonly value: Value }
  | { readonly name: string; readonly append: Value };

/** The entries with plain numbers and strings for values. */
export function entriesOf(owner: ConfigClass, foldsArithmetic = false): Entry[] {
  return mapEntries(owner, (value) => plainValue(storedValue(value, foldsArithmetic)));
}

export function mapEntries<Value>(
  { entries }: ConfigClass,
  convert: (value: ConfigValue) => Value,
): Entry<Value>[] {
  return entries.map((entry) => {
    const { name } = entry;
    if (entry.kind === 'class')
      return { class: name, parent: entry.parent ?? '', entries: mapEntries(entry, convert) };
    if (entry.kind !== 'property')
      return entry.kind === 'delete' ? { delete: name } : { extern: name };
    const value = convert(entry.value);
    return entry.appends ? { name, append: value } : { name, value };
  });
}

/** HEMTT `foldsArithmetic`, storing a bare sum as its result. Other builders leave that to the game. */
export function storedValue(value: ConfigValue, foldsArithmetic = false): StoredValue {
  if (value.kind === 'array') return value.items.map((item) => storedValue(item, foldsArithmetic));
  if (value.kind === 'string') return value.value;
  if (value.kind === 'number') {
    const isWhole = /^(?:[+-]?\d+|0x.*)$/i.test(value.written);
    return isWhole ? storedInteger(BigInt(value.written)) : { float: value.value };
  }
  const expression = evaluatedIn(value.value);
  const result =
    expression !== undefined || foldsArithmetic ? evaluate(expression ?? value.value) : undefined;
  if (result === undefined) return expression === undefined ? value.value : { expression };
  return Number.isSafeInteger(result) ? storedInteger(BigInt(result)) : { float: result };
}

function storedInteger(whole: bigint): StoredValue {
  if (BigInt.asIntN(32, whole) === whole) return Number(whole);
  return BigInt.asIntN(64, whole) === whole ? whole : { float: Number(whole) };
}

function plainValue(value: StoredValue): PlainValue {
  if (typeof value !== 'object') return typeof value === 'bigint' ? Number(value) : value;
  if (Array.isArray(value)) return value.map(plainValue);
  if ('expression' in value) return value.expression;
  const float = Math.fround(value.float);
  return Number.isFinite(float) ? Number(printFloat32(float)) : value.float;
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
