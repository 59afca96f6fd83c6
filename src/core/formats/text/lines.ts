import type { Diagnostic, Problem } from '../../base/problem';

/** Finds lines and columns, both counted from 1, for offsets into one text. */
export class LineMap {
  readonly #starts = [0];

  constructor(text: string) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.#starts.push(end.index + end[0].length);
  }

  positionOf(offset: number): { line: number; column: number } {
    let low = 1;
    let high = this.#starts.length;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - this.startOf(low) + 1 };
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? 0;
  }
}

/** Gives a parser's diagnostics their file, line and column. */
export function locate(file: string, text: string, diagnostics: readonly Diagnostic[]): Problem[] {
  let lines: LineMap | undefined;
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    file,
    ...(diagnostic.span && (lines ??= new LineMap(text)).positionOf(diagnostic.span.start)),
  }));
}

/** The line end that new lines in this text should get. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\r\n'.includes(text.charAt(start - 1))) start--;
  return start;
}

/** The white space that starts the line holding `offset`. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}
