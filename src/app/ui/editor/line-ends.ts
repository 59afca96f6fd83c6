// CodeMirror counts each line end as one character. These functions translate, so that a file's
// own line ends, even mixed ones, survive an edit.
import type { ChangeSet, Text } from '@codemirror/state';
import type { Span } from '../../../core/base/problem';
import { applyEdits, type TextEdit } from '../../../core/formats/text/edits';
import { lineEndOf, LineMap } from '../../../core/formats/text/lines';

/** The file's text after changes to `doc`, which showed `text`. */
export function applyChanges(text: string, doc: Text, changes: ChangeSet): string {
  const lines = text.length === doc.length ? undefined : new LineMap(text);
  const offsetOf = (position: number) => {
    const line = doc.lineAt(position);
    return lines ? lines.startOf(line.number) + position - line.from : position;
  };
  const lineEnd = lineEndOf(text);
  const edits: TextEdit[] = [];
  changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    edits.push({
      start: offsetOf(from),
      end: offsetOf(to),
      text: inserted.sliceString(0, undefined, lineEnd),
    });
  });
  return applyEdits(text, edits);
}

/** Translates spans of `text` into ranges of `doc`, which shows it. */
export function rangeFinder(text: string, doc: Text): (span: Span) => { from: number; to: number } {
  let lines: LineMap | undefined;
  const positionOf = (offset: number) => {
    const { line, column } = (lines ??= new LineMap(text)).positionOf(offset);
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  };
  return ({ start, end }) => ({ from: positionOf(start), to: positionOf(end) });
}

/** The one change that makes `doc` show `text`, kept small so that the cursor stays put. */
export function changeTo(doc: Text, text: string): { from: number; to: number; insert: string } {
  const [old, next] = [doc.toString(), text.replace(/\r\n?/g, '\n')];
  const shortest = Math.min(old.length, next.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === next[head]) head++;
  while (tail < shortest - head && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
}
