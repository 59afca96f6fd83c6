import type { Span } from '../../base/problem';

/** Replaces a span of a text. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** Applies edits that do not overlap, all given as offsets into the original text. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

export function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}
