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

const IN_TEXT = /"|\/[/*]|\\(?:\r\n?|\n)|#(?=[ \t]*[a-z])/gi;
const IN_DIRECTIVE = /"|\/[/*]|\\(?:\r\n?|\n|(?=[ \t]+[\r\n]))|[\r\n]/g;
const DIRECTIVE_NAME = /#[ \t]*(\w*)[ \t]*/y;
const COMMENT_END = /[\r\n]|$/g;
const NOT_BLANK = /\S/g;

/** For one file, and for one run. */
export const MAX_PROBLEMS = 200;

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
    const directives: Span[] = [];
    this.code = isPreprocessed ? this.#clean(directives) : text;
    this.statements = isPreprocessed
      ? statementsOf(this.code, directives)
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

  /** Also lists the directives, each from its `#` to the end of its line in `code`. */
  #clean(directives: Span[]): string {
    const { text } = this;
    let [code, kept, keptStartsLine, isQuoted] = ['', 0, true, false];
    let hash: number | undefined;
    const startsLine = (offset: number) => {
      const start = indentStart(text, offset, kept);
      return start === kept ? keptStartsLine : '\r\n'.includes(text.charAt(start - 1));
    };
    const cut = (start: number, end: number) => {
      keptStartsLine = startsLine(start);
      code += text.slice(kept, start);
      kept = end;
      if (this.#starts.at(-1) === code.length) this.#origins.pop();
      else this.#starts.push(code.length);
      this.#origins.push(end);
    };
    const endLine = (offset: number) => {
      if (hash !== undefined) directives.push({ start: hash, end: code.length + offset - kept });
      [hash, isQuoted] = [undefined, false];
    };
    for (let at = 0; ;) {
      const match = matchFrom(hash === undefined ? IN_TEXT : IN_DIRECTIVE, text, at);
      if (!match) break;
      const { 0: token, index: start } = match;
      at = start + token.length;
      if (token === '"') isQuoted = !isQuoted;
      else if (token === '\r' || token === '\n') endLine(start);
      else if (token === '\\') {
        const message = 'A space follows this backslash, so the line is not continued.';
        this.#report('warning', message, start, at);
      } else if (token.startsWith('\\')) cut(start, at);
      else if (isQuoted) continue;
      else if (token === '//')
        cut(start, (at = matchFrom(COMMENT_END, text, at)?.index ?? text.length));
      else if (token === '/*') {
        const end = text.indexOf('*/', at);
        if (end < 0) this.#report('error', 'This comment is never closed.', start, at);
        cut(start, (at = end < 0 ? text.length : end + 2));
      } else if (startsLine(start)) hash = code.length + start - kept;
    }
    endLine(text.length);
    return code + text.slice(kept);
  }

  #report(severity: 'error' | 'warning', message: string, start: number, end: number): void {
    if (severity === 'warning' && this.diagnostics.length >= MAX_PROBLEMS) return;
    this.diagnostics.push({ code: 'syntax', severity, message, span: { start, end } });
  }
}

function statementsOf(code: string, directives: readonly Span[]): Statement[] {
  const statements: Statement[] = [];
  let from = 0;
  const addText = (end: number) => {
    if ((matchFrom(NOT_BLANK, code, from)?.index ?? end) < end)
      statements.push({ start: from, end, rest: from });
  };
  for (const { start, end } of directives) {
    const [head = '', directive = ''] = matchFrom(DIRECTIVE_NAME, code, start) ?? [];
    addText(indentStart(code, start, from));
    statements.push({ directive, start, end, rest: start + head.length });
    from = end;
  }
  addText(code.length);
  return statements;
}

/** Where the spaces and tabs before `offset` start, no earlier than `limit`. */
function indentStart(text: string, offset: number, limit: number): number {
  let start = offset;
  while (start > limit && ' \t'.includes(text.charAt(start - 1))) start--;
  return start;
}

function matchFrom(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
