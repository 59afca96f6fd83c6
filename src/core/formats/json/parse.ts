import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { LIMITS } from '../../base/limits';
import type { Diagnostic, Span } from '../../base/problem';
import type { KeyPath, Value, ValueMap } from './value';

export type JsonNode = Node;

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
export function parseJson(text: string): ParsedJson {
  const tooDeep = findExcessDepth(text);
  if (tooDeep) {
    const message = `Values are nested more than ${LIMITS.depth} deep, which is the limit.`;
    return {
      root: undefined,
      diagnostics: [{ code: 'too-large', severity: 'error', message, span: tooDeep }],
    };
  }
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const diagnostics = errors.slice(0, 1).map((error): Diagnostic => ({
    code: 'syntax',
    severity: 'error',
    message: CAUSES[printParseErrorCode(error.error)],
    span: spanOf(error),
  }));
  return { root, diagnostics };
}

export function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return { start: offset, end: offset + length };
}

/** In the order written, repeated keys included. Empty for anything but an object. */
export function propertiesOf(object: JsonNode | undefined): JsonProperty[] {
  return completeProperties(object).map(toProperty);
}

/** The last property of that name, which is the one that counts. */
export function propertyOf(object: JsonNode | undefined, name: string): JsonProperty | undefined {
  if (object?.type !== 'object') return undefined;
  const node = object.children?.findLast(
    (each) => isComplete(each) && each.children[0].value === name,
  );
  return node && isComplete(node) ? toProperty(node) : undefined;
}

type PropertyNode = JsonNode & { readonly children: [key: JsonNode, value: JsonNode] };

/** After a syntax error, a property may lack its value. */
function isComplete(property: JsonNode): property is PropertyNode {
  return property.children?.length === 2;
}

function completeProperties(object: JsonNode | undefined): PropertyNode[] {
  return (object?.type === 'object' && object.children?.filter(isComplete)) || [];
}

function toProperty(node: PropertyNode): JsonProperty {
  const { 0: key, 1: value } = node.children;
  return { name: String(key.value), node, key, value };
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

/** Checked first, because the parser recurses. */
function findExcessDepth(text: string): Span | undefined {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      while (++at < text.length && text[at] !== '"' && text[at] !== '\n')
        if (text[at] === '\\') at++;
    } else if (character === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      at = text.indexOf(text[at + 1] === '/' ? '\n' : '*/', at + 2);
      if (at < 0) break;
    } else if (character === '{' || character === '[') {
      if (++depth > LIMITS.depth) return { start: at, end: at + 1 };
    } else if ((character === '}' || character === ']') && depth > 0) depth--;
  }
  return undefined;
}
