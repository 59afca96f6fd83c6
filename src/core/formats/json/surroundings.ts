import { indentAt, lineEndOf, lineStartAt } from '../text/lines';
import type { JsonNode } from './parse';
import type { Layout } from './print';

const TRIVIA = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const TRIVIA_ON_LINE = /(?:[ \t]+|\/\/[^\r\n]*|\/\*[^\r\n]*?\*\/)*/y;

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return from + (pattern.exec(text)?.[0].length ?? 0);
}

export function endOf(node: JsonNode): number {
  return node.offset + node.length;
}

/** The offset of the comma that follows a member, if one does. */
export function commaAfter(text: string, member: JsonNode): number | undefined {
  const next = skip(TRIVIA, text, endOf(member));
  return text[next] === ',' ? next : undefined;
}

/** The end of the line, if only spaces and comments lie between `from` and there. */
export function lineEndAfter(text: string, from: number): number | undefined {
  const end = skip(TRIVIA_ON_LINE, text, from);
  return text[end] === '\n' || text[end] === '\r' ? end : undefined;
}

/** Where a member's line ends, past its comma and comment, if nothing else follows it there. */
export function lineEndAfterMember(text: string, member: JsonNode): number | undefined {
  const comma = commaAfter(text, member);
  return lineEndAfter(text, comma === undefined ? endOf(member) : comma + 1);
}

export function startsLine(text: string, node: JsonNode): boolean {
  let at = node.offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return text[at - 1] === '\n' || text[at - 1] === '\r';
}

/** The offset of the line break before a node that starts its line. */
export function breakBefore(text: string, node: JsonNode): number {
  const start = lineStartAt(text, node.offset);
  return start - (text.startsWith('\r\n', start - 2) ? 2 : 1);
}

export function spansLines(text: string, node: JsonNode): boolean {
  return /[\r\n]/.test(text.slice(node.offset, endOf(node)));
}

/** The file's own habits, for a value that starts on the line holding `offset`. */
export function layoutAt(text: string, offset: number): Layout {
  const unit = /^[ \t]+(?=["[{])/m.exec(text)?.[0] ?? '  ';
  return { unit, lineEnd: lineEndOf(text), indent: indentAt(text, offset) };
}
