import { ProblemError, type Span } from '../../base/problem';
import { isJsonNumber, isMap, isVerbatim, type Value } from '../json/value';

/** A value as written, with any comment lines inside it blanked out. */
export interface Literal extends Span {
  readonly code: string;
}

export interface Quoted extends Span {
  readonly text: string;
}

const JOINED = /^"[^"]*"(\s*\+\s*"[^"]*")*$/;
const LIST = /^\[\s*("[^"]*"\s*(,\s*|(?=\])))*\]$/;
const IMPORT = /^import\(\s*"[^"]*"\s*\)$/;
const DECIMAL = /^-?(\d+\.\d*|\.\d+|\d+(?=e))(e[+-]?\d+)?$/i;
const LARGEST_INTEGER = 2 ** 31 - 1;

export function isImport(code: string): boolean {
  return IMPORT.test(code);
}

/** Whatever is no boolean, string or list of strings stays text, like the types that games add. */
export function readValue(code: string): Value {
  if (code === 'true' || code === 'false') return code === 'true';
  const texts = quotedIn(code, 0).map(({ text }) => text);
  if (JOINED.test(code)) return texts.join('');
  return LIST.test(code) ? texts : { raw: code };
}

/** The strings in a value whose meaning is known. */
export function stringsIn({ code, start, end }: Literal): Quoted[] {
  const quoted = quotedIn(code, start);
  if (JOINED.test(code)) return [{ text: quoted.map(({ text }) => text).join(''), start, end }];
  return LIST.test(code) || IMPORT.test(code) || code.startsWith('Array<String>') ? quoted : [];
}

function quotedIn(code: string, offset: number): Quoted[] {
  return Array.from(code.matchAll(/"[^"]*"/g), ({ 0: literal, index }) => ({
    text: literal.slice(1, -1),
    start: offset + index,
    end: offset + index + literal.length,
  }));
}

/** Why the engine would drop or misread a value. */
export function faultIn(code: string): string | undefined {
  if (code === '') return 'This key has no value.';
  if (DECIMAL.test(code)) return `The engine drops a decimal without f. Write ${code}f.`;
  if (code.split('"').length % 2 === 0) return 'This string lacks its closing quote.';
  const elements = /^Array<[^[]*>\[([^]*)\]$/.exec(code)?.[1] ?? '';
  if (/(^|\)\s*,)\s*[^\s(]/.test(elements.replace(/"[^"]*"/g, '0').replace(/\([^()]*\)/g, '()')))
    return 'The engine drops elements without parentheses. Write Array<Integer>[(1),(2)].';
  return undefined;
}

export function quote(text: string): string {
  if (!/["\p{Cc}]/u.test(text)) return `"${text}"`;
  throw cannotHold('text with a double quote or a line break, since its strings have no escapes');
}

/** A number keeps the type of `replaced`, because the game asks for it by type. */
export function printValue(value: Value, replaced = ''): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return quote(value);
  if (value === null) throw cannotHold('null');
  if (isVerbatim(value)) return printCode(value.raw.trim(), replaced);
  if (isMap(value)) throw cannotHold('a map inside a value');
  const texts = value.filter((item) => typeof item === 'string').filter((item) => item !== '');
  if (texts.length < value.length) throw cannotHold('a list of anything but non-empty text');
  return `[${texts.map(quote).join(',')}]`;
}

function printCode(raw: string, replaced: string): string {
  if (DECIMAL.test(raw)) return `${raw}f`;
  if (isJsonNumber(raw)) {
    const suffix = /^-?[\d.]+([fL])$/.exec(replaced)?.[1];
    return raw + (suffix ?? (Math.abs(Number(raw)) > LARGEST_INTEGER ? 'L' : ''));
  }
  const code = raw.replace(/\s*[\r\n]\s*/g, '');
  const fault = faultIn(code);
  if (fault) throw new ProblemError('unsupported', fault);
  if (/^\{|;|\/[/*]/.test(code.replace(/"[^"]*"/g, '0'))) throw cannotHold(`the value ${code}`);
  return code;
}

/** `0.25f` and `5L` as JSON spells them. */
export function plainNumber(value: Value): Value {
  const digits = isVerbatim(value) && /^(-?[\d.]+)[fL]$/.exec(value.raw)?.[1];
  if (!digits || Number.isNaN(Number(digits))) return value;
  return { raw: isJsonNumber(digits) ? digits : String(Number(digits)) };
}

function cannotHold(what: string): ProblemError {
  return new ProblemError('unsupported', `J3map cannot hold ${what}.`);
}
