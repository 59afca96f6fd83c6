import { firstWhere } from '../../base/collections';
import type { Diagnostic, Problem, Span } from '../../base/problem';
import { LineMap } from '../text/lines';

/** A directive, or text that is not blank between two. Its offsets are those of `Source.code`. */
export interface Statement extends Span {
  /** Without the `#`. Absent for text. */
  readonly directive?: string;
  /** Where what follows the directive's name starts. */
  readonly rest: number;
}

const NOTABLE = /"|\/\/|\/\*|\\[ \t]*(?:\r\n?|\n)|^[ \t]*#(?=[ \t]*[a-z])/gim;
const STRING_OR_DIRECTIVE = /"[^"]*"?|^[ \t]*#[ \t]*([a-z]\w*)[ \t]*(.*)/gim;
const LINE_END = /(?<!\\)\r|(?<!\\|\\\r)\n|$/g;
const COMMENT_END = /[\r\n]|$/g;
const NOT_BLANK = /\S/g;
const CONTINUATION = /\\(?:\r\n?|\n)/g;

/** One file, read once however often it is included. */
export class Source {
  /** The text without its comments and line continuations. */
  readonly code: string;
  readonly statements: readonly Statement[];
  /** Their spans are those of `text`. */
  readonly diagnostics: Diagnostic[] = [];
  /** For each stretch of `code` between two cuts: where it starts there, and where in `text`. */
  readonly #starts = [0];
  readonly #origins = [0];
  #lines: LineMap | undefined;

  /** A file that the game does not preprocess keeps all its text, and has no directives. */
  constructor(
    readonly path: string,
    readonly text: string,
    isPreprocessed = true,
  ) {
    this.code = isPreprocessed ? this.#clean() : text;
    this.statements = isPreprocessed
      ? statementsOf(this.code)
      : [{ start: 0, end: text.length, rest: 0 }];
  }

  /** Where a span of `code` is written. A comment or a continuation inside it makes several. */
  spansOf({ start, end }: Span): Span[] {
    const spans: Span[] = [];
    for (let at = firstWhere(this.#starts, (each) => each > start) - 1, from = start; ; at++) {
      const to = Math.min(end, this.#starts[at + 1] ?? end);
      const shift = (this.#origins[at] ?? 0) - (this.#starts[at] ?? 0);
      spans.push({ start: from + shift, end: to + shift });
      if (to === end) return spans;
      from = to;
    }
  }

  /** Where a span of `code` is written, with any comments inside it. */
  spanOf(span: Span): Span {
    const spans = this.spansOf(span);
    return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
  }

  /** Gives a diagnostic, whose span is one of `text`, its file and line. */
  locate(diagnostic: Diagnostic): Problem {
    const position = diagnostic.span && this.positionOf(diagnostic.span.start);
    return { ...diagnostic, file: this.path, ...position };
  }

  positionOf(offset: number): { line: number; column: number } {
    return (this.#lines ??= new LineMap(this.text)).positionOf(offset);
  }

  #clean(): string {
    const { text } = this;
    let [code, kept, directiveEnd] = ['', 0, 0];
    const cut = (start: number, end: number) => {
      code += text.slice(kept, start);
      kept = end;
      if (this.#starts.at(-1) === code.length) this.#origins.pop();
      else this.#starts.push(code.length);
      this.#origins.push(end);
    };
    for (let at = 0, match; (match = matchFrom(NOTABLE, text, at));) {
      const { 0: token, index: start } = match;
      const isInDirective = start < directiveEnd;
      at = start + token.length;
      if (token === '"') {
        at = text.indexOf('"', at) + 1 || text.length;
        if (isInDirective) at = Math.min(at, directiveEnd);
        const string = text.slice(start, at);
        for (const { 0: ending, index } of /[\r\n]/.test(string)
          ? string.matchAll(CONTINUATION)
          : [])
          cut(start + index, start + index + ending.length);
      } else if (token === '//') {
        cut(start, (at = matchFrom(COMMENT_END, text, at)?.index ?? text.length));
        directiveEnd = 0;
      } else if (token === '/*') {
        const end = text.indexOf('*/', at);
        if (end < 0) this.#report('error', 'This comment is never closed.', start, at);
        cut(start, (at = end < 0 ? text.length : end + 2));
      } else if (token.endsWith('#')) {
        if (!isInDirective) directiveEnd = matchFrom(LINE_END, text, at)?.index ?? text.length;
      } else if (!/[ \t]/.test(token)) cut(start, at);
      else if (isInDirective) {
        const message = 'A space follows this backslash, so the line is not continued.';
        this.#report('warning', message, start, start + 1);
      }
    }
    return code + text.slice(kept);
  }

  #report(severity: 'error' | 'warning', message: string, start: number, end: number): void {
    this.diagnostics.push({ code: 'syntax', severity, message, span: { start, end } });
  }
}

function statementsOf(code: string): Statement[] {
  const statements: Statement[] = [];
  let start = 0;
  const addText = (end: number) => {
    if ((matchFrom(NOT_BLANK, code, start)?.index ?? end) < end)
      statements.push({ start, end, rest: start });
  };
  for (const { 0: whole, 1: directive, 2: rest = '', index } of code.matchAll(
    STRING_OR_DIRECTIVE,
  )) {
    if (directive === undefined) continue;
    addText(index);
    start = index + whole.length;
    statements.push({
      directive,
      start: index + whole.indexOf('#'),
      end: start,
      rest: start - rest.length,
    });
  }
  addText(code.length);
  return statements;
}

function matchFrom(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
