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
