import type { Diagnostic, Fix, Severity, Span } from '../../base/problem';
import { type Config, type ConfigValue, parseNumber } from './tree';

export const MAX_DIAGNOSTICS = 200;

const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const DIRECTIVE = /#[ \t]*(?:define|undef|include|if|ifdef|ifndef|else|endif|pragma|line)\b/y;
const WORD = /[\w$#]*/y;
const NEXT_PIECE = /[ \t]*\\n[ \t]*(?=")/y;
const AFTER_STRING = /\s*[;,}]|[ \t]*\\n[ \t]*"/y;

/** What a tree is to hold, by names in lower case. */
export interface Selection {
  readonly properties: ReadonlySet<string>;
  /** Without these, it holds every class. */
  readonly topClasses?: ReadonlySet<string>;
}

/** The words and scalar values of config text, and what is wrong with them. */
export class Scanner {
  at = 0;
  readonly diagnostics: Diagnostic[] = [];
  readonly singleQuoted: Span[] = [];
  readonly enums: Config['enums'][number][] = [];
  readonly repeats: Config['repeats'][number][] = [];

  constructor(
    readonly text: string,
    readonly isExpanded: boolean,
    readonly only?: Selection,
  ) {}

  /** The next character that is no space, comment or directive. Empty at the end. */
  peek(): string {
    for (;;) {
      if (!isVisibleAscii(this.text.charCodeAt(this.at))) this.#match(SPACE);
      const next = this.text.charAt(this.at);
      if (next === '/' && this.#atComment()) this.#skipComment();
      else if (next === '#' && this.#match(DIRECTIVE)) this.#skipDirective();
      else return next;
    }
  }

  take(token: string): boolean {
    this.peek();
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  /** A name, with its arguments if it is a macro call. Empty if there is none. */
  name(): string {
    this.peek();
    const start = this.at;
    this.#match(WORD);
    if (this.at > start && this.text[this.at] === '(') this.#skipArguments();
    return this.text.slice(start, this.at);
  }

  /** A string, a number, or bare text up to one of `stops`. */
  scalar(stops: string): ConfigValue {
    const next = this.peek();
    const value = next === '"' || next === "'" ? this.#string(next) : this.#bare(stops);
    if (next === "'") this.singleQuoted.push(value.span);
    return value;
  }

  /** Gives up on a statement: goes past its semicolon, or to the end of its line or class. */
  recover(): void {
    while (!';}\r\n'.includes(this.text.charAt(this.at))) this.at++;
    if (this.text[this.at] === ';') this.at++;
  }

  report(
    severity: Severity,
    message: string,
    span: Span = { start: this.at, end: this.at },
    fix?: Fix,
  ): void {
    if (this.diagnostics.length >= MAX_DIAGNOSTICS) return;
    this.diagnostics.push({
      code: 'syntax',
      severity,
      message,
      span,
      ...(fix && { fixes: [fix] }),
    });
  }

  #string(quote: string): ConfigValue {
    const start = this.at++;
    const { text } = this;
    let [value, close] = ['', -1];
    for (let from = this.at; ;) {
      const next = text.charAt(this.at);
      if (next === '') return this.#unclosed(start);
      if (isLineEnd(next) && this.at > close && !this.#lineContinues()) {
        close = this.isExpanded && quote === '"' ? this.#laterQuote() : -1;
        if (close < 0) return this.#unclosed(start);
      }
      this.at++;
      if (next !== quote) continue;
      value += text.slice(from, this.at - 1);
      if (text[this.at] === quote) value += quote;
      else if (this.#match(NEXT_PIECE)) value += '\n';
      else break;
      from = ++this.at;
    }
    const inner = { start: start + 1, end: this.at - 1 };
    return { kind: 'string', value, span: { start, end: this.at }, inner };
  }

  /**
   * Where a string that runs over a line end closes, or -1. The next lone quote counts only if a
   * value can end there, since after a forgotten quote it is the one that opens the next string.
   */
  #laterQuote(): number {
    const { text } = this;
    let close = text.indexOf('"', this.at);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    AFTER_STRING.lastIndex = close + 1;
    return close >= 0 && AFTER_STRING.test(text) ? close : -1;
  }

  /** Ends the string where its quote was most likely lost, so that the rest still reads. */
  #unclosed(start: number): ConfigValue {
    const line = this.text.slice(start + 1, this.at);
    const value = line.slice(0, line.search(/[;}]|,[ \t]*$|$/)).trimEnd();
    this.at = start + 1 + value.length;
    const span = { start, end: this.at };
    this.report('error', 'This string has no closing quote.', span);
    return { kind: 'string', value, span, inner: { start: start + 1, end: this.at } };
  }

  #bare(stops: string): ConfigValue {
    const start = this.at;
    for (let next = this.text.charAt(start); ; next = this.text.charAt(this.at)) {
      if (stops.includes(next) || isLineEnd(next) || (next === '/' && this.#atComment())) break;
      if (next === '(') this.#skipArguments();
      else this.at++;
    }
    const value = this.text.slice(start, this.at).trimEnd();
    const span = { start, end: (this.at = start + value.length) };
    const number = parseNumber(value);
    if (number !== undefined) return { kind: 'number', value: number, span, written: value };
    if (value === '') this.report('error', 'A value is missing here.');
    if (!value.endsWith('"') || value.indexOf('"') < value.length - 1) {
      return { kind: 'bare', value, span };
    }
    this.report('error', 'This string has no opening quote.', span);
    return { kind: 'string', value: value.slice(0, -1), span, inner: { start, end: span.end - 1 } };
  }

  /** From `(` to its `)`, or to the end of the line if there is none. */
  #skipArguments(): void {
    let [depth, isQuoted] = [0, false];
    do {
      const next = this.text.charAt(this.at);
      if (next === '' || isLineEnd(next)) return;
      if (next === '"') isQuoted = !isQuoted;
      else if (next === '(' && !isQuoted) depth++;
      else if (next === ')' && !isQuoted) depth--;
      this.at++;
    } while (depth > 0);
  }

  #atComment(): boolean {
    return this.text[this.at + 1] === '/' || this.text[this.at + 1] === '*';
  }

  #skipComment(): void {
    const start = this.at;
    if (this.text[start + 1] === '/') {
      this.#match(REST_OF_LINE);
      return;
    }
    const end = this.text.indexOf('*/', start + 2);
    if (end < 0) this.report('error', 'This comment is never closed.', { start, end: start + 2 });
    this.at = end < 0 ? this.text.length : end + 2;
  }

  #skipDirective(): void {
    this.#match(REST_OF_LINE);
    while (this.at < this.text.length && this.#lineContinues()) {
      this.at++;
      this.#match(REST_OF_LINE);
    }
  }

  /** Whether a backslash comes before the line end at hand. */
  #lineContinues(): boolean {
    const back = this.text.startsWith('\r\n', this.at - 1) ? 2 : 1;
    return this.text[this.at - back] === '\\';
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}

function isLineEnd(character: string): boolean {
  return character === '\n' || character === '\r';
}

function isVisibleAscii(code: number): boolean {
  return code > 32 && code < 127;
}
