import { type Problem, toProblem } from '../../base/problem';
import { ExpressionReader, isSyntaxError } from './expression';
import type { Token } from './tokens';
import { type ImageSizes, isSymbolic, type Plain, toPlain, type Value } from './values';

export interface Texture {
  /** `map`, `normalMap`, `cubemap`, `watermap` or `composite`. */
  readonly kind: string;
  readonly streamable: boolean;
  readonly arguments: readonly Plain[];
  /** The arguments by name, for the kinds that take an image. */
  readonly tile?: Plain;
  readonly filter?: Plain;
  readonly image?: Plain;
  readonly noPicmip?: Plain;
  readonly format?: Plain;
  readonly semantic?: Plain;
}

export interface Statement {
  readonly name: string;
  readonly arguments: readonly Plain[];
}

export interface Definitions {
  readonly statements: Statement[];
  readonly textures: Map<string, Texture>;
  readonly constants: Map<string, readonly Plain[]>;
  readonly problems: Problem[];
}

const TAKES_AN_IMAGE = new Set(['map', 'normalmap', 'cubemap']);

/** Reads what the preprocessor left: `name(args);` and the entries of tables. */
export function readStatements(tokens: readonly Token[], sizeOf: ImageSizes): Definitions {
  const scope = { sizeOf, unknown: ({ text }: Token) => ({ text }) };
  const reader = new ExpressionReader(tokens, scope, { file: '', line: 1 });
  const found: Definitions = {
    statements: [],
    textures: new Map(),
    constants: new Map(),
    problems: [],
  };
  const tables: string[] = [];
  for (let token; (token = reader.peek());) {
    try {
      if (reader.take(';')) continue;
      if (token.kind === 'string') readEntry(reader, tables.at(-1), found);
      else if (tables.length > 0 && reader.take('}')) tables.pop();
      else if (token.kind === 'name' || token.kind === 'empty') readNamed(reader, tables, found);
      else reader.fail('a statement');
    } catch (error) {
      found.problems.push(toProblem(error, token.place.file));
      if (!isSyntaxError(error)) return found;
      skipLine(reader, token, error.details.line);
    }
  }
  for (const table of tables) {
    const message = `${table} is never closed with "}".`;
    found.problems.push({ code: 'syntax', severity: 'error', message, ...reader.place });
  }
  return found;
}

function readNamed(reader: ExpressionReader, tables: string[], found: Definitions): void {
  const name = reader.next()?.text ?? '';
  if (name === '') return;
  if (reader.take('{')) return void tables.push(name);
  found.statements.push({ name, arguments: reader.arguments().map(toPlain) });
  reader.expect(';');
}

function readEntry(reader: ExpressionReader, table: string | undefined, found: Definitions): void {
  const name = String(toPlain(reader.expression()));
  reader.expect('=');
  const modifiers: (string | undefined)[] = [];
  while (isWord(reader.peek()) && isWord(reader.peek(1))) modifiers.push(reader.next()?.text);
  const { name: kind, args } = callOf(reader.expression());
  if (table === 'constantTable' || /^float\d?$/.test(kind)) found.constants.set(name, args);
  else {
    const isNext = (symbol: string) => reader.peek()?.text === symbol;
    const format = isNext(':') || isNext(';') ? undefined : toPlain(reader.expression());
    const semantic = reader.take(':') ? toPlain(reader.expression()) : undefined;
    const [tile, filter, image, noPicmip] = args;
    found.textures.set(name, {
      kind,
      streamable: modifiers.includes('streamable'),
      ...(TAKES_AN_IMAGE.has(kind.toLowerCase()) && { tile, filter, image, noPicmip }),
      arguments: args,
      format,
      semantic,
    });
  }
  reader.expect(';');
}

function isWord(token: Token | undefined): boolean {
  return token?.kind === 'name' || token?.kind === 'empty';
}

function callOf(value: Value): { name: string; args: Plain[] } {
  const { name, args } = (isSymbolic(value) && value.call) || { name: '', args: [value] };
  return { name, args: args.map(toPlain) };
}

/** Goes on after the faulty line, so that a lost semicolon does not take the next statement too. */
function skipLine(reader: ExpressionReader, first: Token, line: number | undefined): void {
  if (reader.peek() === first) reader.next();
  while (reader.peek() && reader.place.line === line && reader.peek()?.text !== '}') {
    if (reader.next()?.text === ';') return;
  }
}
