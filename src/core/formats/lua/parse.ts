import luaparse, { type Expression, type Node, type Statement } from 'luaparse';
import { LIMITS } from '../../base/limits';
import { type Diagnostic, messageOf, type Span } from '../../base/problem';
import type { JsonNode } from '../json/parse';
import { unquoteLua } from './strings';

export interface ParsedLua {
  /** What the file returns, in the shape of JSON. Anything that is not a literal reads as null. */
  readonly root?: JsonNode;
  /** The first statement that may change a table before it is returned. */
  readonly code?: Span;
  readonly diagnostics: Diagnostic[];
}

/** Reads a Lua file as data. Nothing in it is run. */
export function parseLua(text: string): ParsedLua {
  try {
    const { body } = luaparse.parse(text, { ranges: true, comments: false, luaVersion: 'LuaJIT' });
    return { ...readReturned(body), diagnostics: [] };
  } catch (error) {
    return { diagnostics: [describe(error)] };
  }
}

function readReturned(body: readonly Statement[]): Pick<ParsedLua, 'root' | 'code'> {
  const locals = new Map<string, Expression | undefined>();
  for (const statement of body) {
    if (statement.type !== 'LocalStatement') continue;
    statement.variables.forEach(({ name }, at) => locals.set(name, statement.init[at]));
  }
  const followed = new Set<string>();
  const read = (expression: Expression, depth = 1): JsonNode => {
    if (depth > LIMITS.depth && expression.type === 'TableConstructorExpression')
      throw new RangeError();
    if (expression.type === 'Identifier' && !followed.has(expression.name)) {
      const table = locals.get(expression.name);
      if (table?.type === 'TableConstructorExpression') {
        followed.add(expression.name);
        return read(table, depth);
      }
    }
    return toNode(expression, (inner) => read(inner, depth + 1));
  };
  const returned = body.find((statement) => statement.type === 'ReturnStatement')?.arguments[0];
  const root = returned && read(returned);
  const code = body.find(({ type }) => type !== 'LocalStatement' && type !== 'ReturnStatement');
  return { root, code: code && followed.size > 0 ? spanOf(code) : undefined };
}

function toNode(expression: Expression, read: (inner: Expression) => JsonNode): JsonNode {
  const place = placeOf(expression);
  switch (expression.type) {
    case 'StringLiteral':
      return { ...place, type: 'string', value: unquoteLua(expression.raw) };
    case 'NumericLiteral':
      return { ...place, type: 'number', value: expression.value };
    case 'BooleanLiteral':
      return { ...place, type: 'boolean', value: expression.value };
    case 'TableConstructorExpression': {
      const children = expression.fields.map((field): JsonNode => {
        if (field.type === 'TableValue') return read(field.value);
        const key: JsonNode =
          field.type === 'TableKey'
            ? read(field.key)
            : { ...placeOf(field.key), type: 'string', value: field.key.name };
        return { ...placeOf(field), type: 'property', children: [key, read(field.value)] };
      });
      const hasKeys = children.some(({ type }) => type === 'property');
      return { ...place, type: hasKeys ? 'object' : 'array', children };
    }
    default:
      return { ...place, type: 'null' };
  }
}

function spanOf(node: Node): Span {
  const [start, end] = (node as Node & { range: [number, number] }).range;
  return { start, end };
}

function placeOf(node: Node): { offset: number; length: number } {
  const { start, end } = spanOf(node);
  return { offset: start, length: end - start };
}

function describe(error: unknown): Diagnostic {
  // The parser has no limit of its own, and runs out of stack.
  if (error instanceof RangeError) {
    const message = `Values are nested more than ${LIMITS.depth} deep, which is the limit.`;
    return { code: 'too-large', severity: 'error', message };
  }
  const { index = 0 } = error as { index?: number };
  const cause = messageOf(error).replace(/^\[\d+:\d+\] /, '');
  const span = { start: index, end: index + 1 };
  return { code: 'syntax', severity: 'error', message: `This is not valid Lua: ${cause}.`, span };
}
