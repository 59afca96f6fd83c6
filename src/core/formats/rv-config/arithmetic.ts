import { LIMITS } from '../../base/limits';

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
