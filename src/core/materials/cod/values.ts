import { quote } from './tokens';

/** What could not be worked out, such as `SrcAlpha` or `map(...)`, with its parts evaluated. */
export interface Symbolic {
  readonly text: string;
  readonly call?: { readonly name: string; readonly args: readonly Value[] };
}

export type Plain = number | string | boolean;
export type Value = Plain | Symbolic;

export type ImageSizes = (image: string) => { width: number; height: number } | undefined;

export function isSymbolic(value: Value): value is Symbolic {
  return typeof value === 'object';
}

/** For results: numbers lose the noise of binary fractions, and the symbolic becomes its text. */
export function toPlain(value: Value): Plain {
  if (isSymbolic(value)) return value.text;
  return typeof value === 'number' ? Number(value.toPrecision(12)) : value;
}

function show(value: Value): string {
  return typeof value === 'string' ? quote(value) : String(toPlain(value));
}

const ARITHMETIC: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export function applyBinary(operator: string, left: Value, right: Value): Value {
  return (
    computeBinary(operator, left, right) ?? { text: `${show(left)} ${operator} ${show(right)}` }
  );
}

function computeBinary(operator: string, left: Value, right: Value): Plain | undefined {
  if (isSymbolic(left)) return undefined;
  if (operator === '&&' && !left) return false;
  if (operator === '||' && left) return true;
  if (isSymbolic(right)) return undefined;
  if (operator === '&&' || operator === '||') return Boolean(right);
  if (operator === '==' || operator === '!=') return isEqual(left, right) === (operator === '==');
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return `${String(toPlain(left))}${String(toPlain(right))}`;
  }
  const [a, b] = [toNumber(left), toNumber(right)];
  const result = Number.isNaN(a + b) ? undefined : ARITHMETIC[operator]?.(a, b);
  return typeof result === 'number' && !Number.isFinite(result) ? undefined : result;
}

export function applyUnary(operator: string, operand: Value): Value {
  if (operator === '!' && !isSymbolic(operand)) return !operand;
  if (typeof operand === 'number') return operator === '-' ? 0 - operand : operand;
  return { text: operator + show(operand) };
}

export function applyCall(name: string, args: readonly Value[], sizeOf: ImageSizes): Value {
  const only = args.length === 1 ? args[0] : undefined;
  let result: number | undefined;
  if (name === 'cos' && typeof only === 'number') {
    result = Number(Math.cos((only * Math.PI) / 180).toFixed(15));
  }
  if (name === 'imageWidth' && typeof only === 'string') result = sizeOf(only)?.width;
  if (name === 'imageHeight' && typeof only === 'string') result = sizeOf(only)?.height;
  return result ?? { text: `${name}(${args.map(show).join(', ')})`, call: { name, args } };
}

function isEqual(a: Plain, b: Plain): boolean {
  return typeof a === typeof b ? a === b : toNumber(a) === toNumber(b);
}

function toNumber(value: Plain): number {
  return value === '' ? NaN : Number(value);
}
