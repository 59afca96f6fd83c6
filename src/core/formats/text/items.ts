// Small edits to a run of items in a text, for formats that have no editing library.
import type { Span } from '../../base/problem';
import { insertAt, type TextEdit } from './edits';
import { lineStartAt } from './lines';

const BLANK = ' \t';

function pastBlanks(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && BLANK.includes(text.charAt(at))) at++;
  return at;
}

function beforeAny(characters: string, text: string, offset: number): number {
  let at = offset;
  while (at > 0 && characters.includes(text.charAt(at - 1))) at--;
  return at;
}

function isBreakAt(text: string, offset: number): boolean {
  return '\r\n'.includes(text.charAt(offset));
}

export function opensLine(text: string, offset: number): boolean {
  return isBreakAt(text, beforeAny(BLANK, text, offset) - 1);
}

export function endOfLine(text: string, offset: number): number {
  let at = offset;
  while (!isBreakAt(text, at)) at++;
  return at;
}

/** Inserts after `offset`, and after a comment that ends its line, which stays with its item. The pattern is sticky. */
export function insertPastComment(
  text: string,
  offset: number,
  commentStart: RegExp,
  added: string,
): TextEdit {
  commentStart.lastIndex = pastBlanks(text, offset);
  return insertAt(commentStart.test(text) ? endOfLine(text, offset) : offset, added);
}

/** Removes items with their lines, where they have their own. Comments around them stay. */
export function cutItems(text: string, items: readonly Span[], commentMark: string): TextEdit[] {
  return runsOf(text, items).map(({ start, end }) => {
    const lead = beforeAny(BLANK, text, start);
    const trail = pastBlanks(text, end);
    const isFirst = opensLine(text, start);
    if (isBreakAt(text, trail)) {
      const lineBreak = text.startsWith('\r\n', trail) ? 2 : text.charAt(trail).length;
      return { start: lead, end: isFirst ? trail + lineBreak : end, text: '' };
    }
    if (!')]}'.includes(text.charAt(trail))) return { start, end: trail, text: '' };
    // The closing bracket joins what stands before, unless that would put it into a comment.
    const previous = beforeAny(`${BLANK}\r\n`, text, start);
    const lineAbove = isFirst ? text.slice(lineStartAt(text, previous), previous) : '';
    return { start: lineAbove.includes(commentMark) ? start : previous, end, text: '' };
  });
}

/** Joins the items that have only white space between them. */
function runsOf(text: string, items: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const item of items.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, item.start).trim() === '')
      runs.splice(-1, 1, { start: last.start, end: item.end });
    else runs.push(item);
  }
  return runs;
}

/** Moves items before `before`, or to the end. What lies between the items stays in place. */
export function moveItems(
  text: string,
  items: readonly Span[],
  moved: readonly Span[],
  before: Span | undefined,
): TextEdit[] {
  const moving = new Set(moved);
  const split = before ? items.indexOf(before) : items.length;
  const order = [
    ...items.slice(0, split).filter((item) => !moving.has(item)),
    ...items.filter((item) => moving.has(item)),
    ...items.slice(split).filter((item) => !moving.has(item)),
  ];
  return items.flatMap(({ start, end }, at) => {
    const item = order[at];
    return !item || item === items[at]
      ? []
      : { start, end, text: text.slice(item.start, item.end) };
  });
}
