import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import type { Place, Token } from './tokens';
import {
  applyBinary,
  applyCall,
  applyUnary,
  type ImageSizes,
  isSymbolic,
  type Value,
} from './values';

/** From the loosest to the tightest. */
const OPERATORS = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/']];
const PRECEDENCE = new Map(OPERATORS.flatMap((row, level) => row.map((text) => [text, level])));

export interface Scope {
  readonly sizeOf: ImageSizes;
  /** The value of a name that is no macro, or of an empty field. */
  unknown(token: Token): Value;
}

export function isSyntaxError(error: unknown): error is ProblemError {
  return error instanceof ProblemError && error.code === 'syntax';
}

/** Reads tokens from left to right, and evaluates expressions as it goes. */
export class ExpressionReader {
  readonly #tokens: readonly Token[];
  #at = 0;
  #depth = 0;

  constructor(
    tokens: readonly Token[],
    private readonly scope: Scope,
    private readonly fallbackPlace: Place,
  ) {
    this.#tokens = tokens.filter(({ kind }) => kind !== 'space');
  }

  get place(): Place {
    return (this.peek() ?? this.#tokens.at(-1))?.place ?? this.fallbackPlace;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#at + ahead];
  }

  next(): Token | undefined {
    return this.#tokens[this.#at++];
  }

  take(symbol: string): boolean {
    const isNext = this.peek()?.text === symbol;
    if (isNext) this.#at++;
    return isNext;
  }

  expect(symbol: string): void {
    if (this.take(symbol)) return;
    // What is missing belongs after the token before, which may be lines earlier.
    this.fail(`"${symbol}"`, this.peek(-1)?.place);
  }

  fail(expected: string, place = this.place): never {
    const found = this.peek()?.text;
    const described = found === undefined ? 'nothing more' : found || 'an empty field';
    throw new ProblemError('syntax', `Expected ${expected}, but found ${described}.`, place);
  }

  expression(loosest = 0): Value {
    let value = this.#operand();
    for (;;) {
      const operator = this.peek()?.text ?? '';
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < loosest) return value;
      this.#at++;
      value = applyBinary(operator, value, this.expression(level + 1));
    }
  }

  /** A bracketed list. An argument that is no expression stays as its text. */
  arguments(): Value[] {
    this.expect('(');
    const args: Value[] = [];
    if (this.take(')')) return args;
    do args.push(this.#argument());
    while (this.take(','));
    this.expect(')');
    return args;
  }

  #argument(): Value {
    const start = this.#at;
    try {
      const value = this.expression();
      if (/^[,)]$/.test(this.peek()?.text ?? '')) return value;
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
    }
    const words: string[] = [];
    this.#at = start;
    for (let depth = 0, token; (token = this.peek()) && token.text !== ';'; this.#at++) {
      if (depth === 0 && /^[,)]$/.test(token.text)) break;
      depth += Number(token.text === '(') - Number(token.text === ')');
      words.push(token.text);
    }
    return { text: words.join(' ') };
  }

  #operand(): Value {
    if (this.#depth >= LIMITS.depth) {
      const message = `The expression nests more than ${LIMITS.depth} deep.`;
      throw new ProblemError('too-large', message, this.place);
    }
    this.#depth++;
    try {
      const sign = ['!', '-', '+'].find((symbol) => this.take(symbol));
      if (sign) return applyUnary(sign, this.#operand());
      let value = this.#primary();
      while (isSymbolic(value) && this.peek(1)?.kind === 'name' && this.take('.')) {
        value = { text: `${value.text}.${this.next()?.text ?? ''}` };
      }
      return value;
    } finally {
      this.#depth--;
    }
  }

  #primary(): Value {
    if (this.take('(')) {
      const value = this.expression();
      this.expect(')');
      return isSymbolic(value) ? { text: `(${value.text})` } : value;
    }
    const token = this.peek();
    if (!token || token.kind === 'symbol') this.fail('a value');
    this.#at++;
    if (token.value !== undefined) return token.value;
    if (token.kind === 'number') return Number.parseFloat(token.text);
    if (token.text === 'true' || token.text === 'false') return token.text === 'true';
    if (token.kind === 'name' && this.peek()?.text === '(') {
      return applyCall(token.text, this.arguments(), this.scope.sizeOf);
    }
    return this.scope.unknown(token);
  }
}
