import { type ParseError, printParseErrorCode } from 'jsonc-parser';
import { LIMITS } from '../../base/limits';
import type { Diagnostic, Span } from '../../base/problem';
import { scanJson } from './scan';
import { type JsonNode, treeOf } from './tree';
import type { KeyPath, Value, ValueMap } from './value';

export type { JsonNode };

export interface ParsedJson {
  /** As much as could be read. */
  readonly root: JsonNode | undefined;
  readonly diagnostics: Diagnostic[];
}

export interface JsonProperty {
  readonly name: string;
  readonly node: JsonNode;
  readonly key: JsonNode;
  readonly value: JsonNode;
}

const CAUSES: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol: 'This is not JSON. Text and keys need straight double quotes.',
  InvalidNumberFormat: 'This is not a valid number.',
  PropertyNameExpected: 'A key in double quotes is expected here.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A colon is missing after the key.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more text after the end of the JSON value.',
  InvalidCommentToken: 'This comment is not valid.',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'This string lacks its closing quote.',
  UnexpectedEndOfNumber: 'This number is cut short.',
  InvalidUnicode: 'A \\u escape needs four hexadecimal digits.',
  InvalidEscapeCharacter: 'A backslash in a string must be doubled (\\\\), or written as /.',
  InvalidCharacter: 'A string cannot hold a tab or another control character.',
  '<unknown ParseErrorCode>': 'This is not valid JSON.',
};

/** Reads JSON with comments and trailing commas. Only the first error is reported: the rest echo it. */
export function parseJson(text: string, scan = scanJson(text)): ParsedJson {
  const root = treeOf(text, scan);
  if (scan.tooDeepAt !== undefined) return { root, diagnostics: [tooDeep(scan.tooDeepAt)] };
  return { root, diagnostics: scan.firstError ? [syntaxError(scan.firstError)] : [] };
}

function tooDeep(start: number): Diagnostic {
  const message = `Values are nested more than ${LIMITS.depth} deep, which is the limit.`;
  return { code: 'too-large', severity: 'error', message, span: { start, end: start + 1 } };
}

function syntaxError(error: ParseError): Diagnostic {
  const message = CAUSES[printParseErrorCode(error.error)];
  return { code: 'syntax', severity: 'error', message, span: spanOf(error) };
}

export function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return { start: offset, end: offset + length };
}

/** In the order written, repeated keys included. Empty for anything but an object. */
export function propertiesOf(object: JsonNode | undefined): JsonProperty[] {
  const properties = object?.type === 'object' ? object.children?.map(toProperty) : undefined;
  return properties?.filter((property) => property !== undefined) ?? [];
}

/** The last property of that name, which is the one that counts. */
export function propertyOf(object: JsonNode | undefined, name: string): JsonProperty | undefined {
  if (object?.type !== 'object') return undefined;
  const node = object.children?.findLast(
    ({ children }) => children?.[1] && children[0]?.value === name,
  );
  return node && toProperty(node);
}

/** After a syntax error, a property may lack its value. */
function toProperty(node: JsonNode): JsonProperty | undefined {
  const [key, value] = node.children ?? [];
  return key && value && { name: String(key.value), node, key, value };
}

export function itemsOf(array: JsonNode | undefined): JsonNode[] {
  return array?.type === 'array' ? (array.children ?? []) : [];
}

export function stringOf(node: JsonNode | undefined): string | undefined {
  return node?.type === 'string' ? String(node.value) : undefined;
}

export function nodeAt(root: JsonNode | undefined, path: KeyPath): JsonNode | undefined {
  return path.reduce(
    (node, key) => (typeof key === 'number' ? itemsOf(node)[key] : propertyOf(node, key)?.value),
    root,
  );
}

export function valueOf(node: JsonNode, text: string): Value {
  switch (node.type) {
    case 'object': {
      const map: ValueMap = new Map();
      for (const { name, value } of propertiesOf(node)) map.set(name, valueOf(value, text));
      return map;
    }
    case 'array':
      return itemsOf(node).map((item) => valueOf(item, text));
    case 'number':
      return { raw: text.slice(node.offset, node.offset + node.length) };
    case 'string':
      return String(node.value);
    case 'boolean':
      return node.value === true;
    default:
      return null;
  }
}
