import { ProblemError } from '../../base/problem';
import { isMap, isVerbatim, type KeyPath, type Value } from '../json/value';
import { type EdnNode, isKeywordName, pairsOf, parseEdn } from './parse';

/** How the keys of one map are named in a `Value`, whose keys are all strings. */
export interface KeyStyle {
  nameOf(key: EdnNode): string;
  print(name: string): string;
}

/** Chooses the style for the map at a path. */
export type KeyStyles = (path: KeyPath) => KeyStyle;

/** A keyword goes by its bare name, so a string key that could be one keeps its quotes. */
export const KEYWORD_KEYS: KeyStyle = {
  nameOf: ({ kind, text }) => (kind === 'string' && isKeywordName(text) ? `"${text}"` : text),
  print(name) {
    const quoted = /^"(.*)"$/.exec(name)?.[1] ?? '';
    if (isKeywordName(name)) return `:${name}`;
    return JSON.stringify(isKeywordName(quoted) ? quoted : name);
  },
};

export const STRING_KEYS: KeyStyle = {
  nameOf: ({ text }) => text,
  print: (name) => JSON.stringify(name),
};

const CONSTANTS = new Map<string, Value>([
  ['nil', null],
  ['true', true],
  ['false', false],
]);

export function isPlainMap(node: EdnNode): boolean {
  return (
    node.kind === 'map' &&
    pairsOf(node).every(([{ kind }]) => kind === 'keyword' || kind === 'string')
  );
}

/** Numbers, keywords, symbols and calls stay as they are written. */
export function readEdn(text: string, node: EdnNode, styles: KeyStyles, path: KeyPath = []): Value {
  const read = (inner: EdnNode, key: string | number) =>
    readEdn(text, inner, styles, [...path, key]);
  if (node.kind === 'string') return node.text;
  if (node.kind === 'vector') return node.children.map(read);
  if (isPlainMap(node)) {
    const named = pairsOf(node).map(([key, value]) => [styles(path).nameOf(key), value] as const);
    return new Map(named.map(([name, value]) => [name, read(value, name)]));
  }
  const raw = text.slice(node.start, node.end);
  const constant = CONSTANTS.get(raw);
  return constant === undefined ? { raw } : constant;
}

export function printEdn(value: Value, styles: KeyStyles, path: KeyPath = []): string {
  const print = (inner: Value, key: string | number) => printEdn(inner, styles, [...path, key]);
  if (value === null) return 'nil';
  if (Array.isArray(value)) return `[${value.map(print).join(' ')}]`;
  if (isMap(value)) {
    const pairs = [...value].map(
      ([key, inner]) => `${styles(path).print(key)} ${print(inner, key)}`,
    );
    return `{${pairs.join(' ')}}`;
  }
  return isVerbatim(value) ? oneForm(value.raw) : JSON.stringify(value);
}

function oneForm(code: string): string {
  const { forms, diagnostics } = parseEdn(code);
  const [form] = forms;
  const isWhole = form?.kind !== 'tagged' || form.children.length > 0;
  if (form && isWhole && forms.length === 1 && diagnostics.length === 0)
    return code.slice(form.start, form.end);
  throw new ProblemError('unsupported', `${code} is not one EDN value.`);
}
