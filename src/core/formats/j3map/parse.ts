// The engine reads line by line and silently drops what it does not expect. This reads what the
// author meant, and warns wherever the engine would read something else.
import { LIMITS } from '../../base/limits';
import type { Diagnostic, Span } from '../../base/problem';
import type { Steps } from '../../base/work';
import { endOfLine } from '../text/items';
import { faultIn, type Literal } from './values';

export interface J3Property extends Span {
  readonly key: string;
  readonly keySpan: Span;
  /** Absent in a map. */
  readonly value?: Literal;
  readonly children: readonly J3Property[];
}

export interface ParsedJ3map {
  readonly properties: readonly J3Property[];
  readonly diagnostics: Diagnostic[];
}

const SPACE = /\s*/y;
const COMMENT_AFTER = 'A comment must have its own line. The engine drops what stands before it.';

export function* parseJ3map(text: string): Steps<ParsedJ3map> {
  const reader = new Reader(text);
  return { properties: yield* reader.readMap(undefined, 0), diagnostics: reader.diagnostics };
}

class Reader {
  readonly diagnostics: Diagnostic[] = [];
  #at = 0;
  /** The stretch that is known to hold no line break, so that a long line is searched once. */
  #line: Span = { start: 0, end: -1 };

  constructor(private readonly text: string) {}

  /** Up to the brace that closes the map opened at `opened`, or to the end. */
  *readMap(opened: number | undefined, depth: number): Steps<J3Property[]> {
    const properties: J3Property[] = [];
    for (let line; (line = this.#nextLine()) !== '';) {
      if (line.startsWith('}')) {
        if (opened === undefined) this.#warn('This } closes nothing.');
        else if (line !== '}')
          this.#warn('A closing } must stand alone, without ; or the engine keeps the map open.');
        this.#at += line.length;
        if (opened !== undefined) return properties;
      } else {
        const property = yield* this.#readProperty(line, depth);
        if (property) properties.push(property);
      }
      yield;
    }
    if (opened !== undefined) this.#warn('This map lacks its closing }.', opened);
    return properties;
  }

  *#readProperty(line: string, depth: number): Steps<J3Property | undefined> {
    const start = this.#at;
    const colon = line.indexOf(':');
    const key = line.slice(0, Math.max(0, colon)).trimEnd();
    const rest = line.slice(colon + 1).trimStart();
    const isInlineMap = rest.startsWith('{') && rest.includes('}');
    if (key === '' || isInlineMap) {
      this.#warn(
        key === ''
          ? 'This line has no key and colon, so the engine skips it. Write key: value;'
          : 'The engine cannot read a map on one line. Give {, each property and } their own.',
      );
      this.#at += line.length;
      return undefined;
    }
    const head = { key, keySpan: { start, end: start + key.length }, start };
    this.#at += line.length - rest.length;
    if (!rest.startsWith('{')) {
      const value = this.#readValue();
      const end = this.#at;
      this.#finishLine();
      return { ...head, end, value, children: [] };
    }
    this.#at++;
    this.#finishLine();
    if (depth >= LIMITS.depth) this.#giveUp();
    const children = yield* this.readMap(start, depth + 1);
    return { ...head, end: this.#at, children };
  }

  /** A value runs over lines up to a semicolon outside quotes. */
  #readValue(): Literal {
    const start = this.#at;
    let code = '';
    for (let line = this.#restOfLine(); ;) {
      const part = /^(?:"[^"]*"|[^;/"]+|"|\/(?![/*]))*/.exec(line)?.[0] ?? '';
      code = code.padEnd(this.#at - start) + part.trimEnd();
      this.#at += part.length;
      if (line[part.length] === ';') {
        this.#at++;
        break;
      }
      line = part === line ? this.#nextLine() : '';
      if (line === '' || /^(\}$|[^"([:]*:)/.test(line)) {
        this.#at = start + code.length;
        this.#warn('This value lacks its ; so the engine drops it, and the next one too.', start);
        break;
      }
    }
    const first = start + code.length - code.trimStart().length;
    const literal = { code: code.trim(), start: first, end: first + code.trim().length };
    const fault = faultIn(literal.code);
    if (fault) this.#warn(fault, first);
    return literal;
  }

  #finishLine(): void {
    const rest = this.#restOfLine().trimStart();
    if (rest === '') return;
    if (/^\/[/*]/.test(rest)) {
      this.#warn(COMMENT_AFTER);
      this.#at = this.#endOfLine(this.#at);
    } else this.#warn('Each property needs its own line, or the engine misreads both.');
  }

  /** Moves to the next thing that is no comment, and gives the rest of its line. */
  #nextLine(): string {
    for (;;) {
      SPACE.lastIndex = this.#at;
      this.#at += SPACE.exec(this.text)?.[0].length ?? 0;
      const line = this.#restOfLine();
      if (line.startsWith('//')) this.#at += line.length;
      else if (line.startsWith('/*')) this.#skipBlockComment(line);
      else return line;
    }
  }

  #skipBlockComment(line: string): void {
    const close = this.text.indexOf('*/', this.#at + 2);
    if (close < 0) this.#warn('This comment is never closed.');
    else if (close < this.#at + line.length)
      this.#warn('The engine misses a */ on the line of its /*, and drops what follows. Use //.');
    this.#at = close < 0 ? this.text.length : close + 2;
  }

  #restOfLine(): string {
    return this.text.slice(this.#at, this.#endOfLine(this.#at)).trimEnd();
  }

  #endOfLine(from: number): number {
    if (from < this.#line.start || from > this.#line.end)
      this.#line = { start: from, end: endOfLine(this.text, from) };
    return this.#line.end;
  }

  #warn(message: string, start = this.#at): void {
    const span = { start, end: this.#endOfLine(start) };
    this.diagnostics.push({ code: 'syntax', severity: 'warning', message, span });
  }

  #giveUp(): void {
    const message = `Maps are nested more than ${LIMITS.depth} deep, which is the limit.`;
    const span = { start: this.#at, end: this.#at };
    this.diagnostics.push({ code: 'too-large', severity: 'error', message, span });
    this.#at = this.text.length;
  }
}
