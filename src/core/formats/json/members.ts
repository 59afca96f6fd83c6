// The smallest text edits that add, remove and reorder the members of an object or array.
// jsonc-parser's `modify` reformats the neighbouring lines and drops their comments.
import { insertAt, type TextEdit } from '../text/edits';
import { type JsonNode, spanOf } from './parse';
import { type Layout, printJson } from './print';
import {
  breakBefore,
  commaAfter,
  endOf,
  layoutAt,
  lineEndAfter,
  lineEndAfterMember,
  spansLines,
  startsLine,
} from './surroundings';
import type { Value } from './value';

/** A property of an object or, without a key, an item of an array. */
export interface NewMember {
  readonly key?: string;
  readonly value: Value;
}

/** Adds members at `index`, by default the end, laid out like their neighbours. */
export function insertMembers(
  text: string,
  container: JsonNode,
  added: readonly NewMember[],
  index = Infinity,
): TextEdit[] {
  if (added.length === 0) return [];
  const members = container.children ?? [];
  const next = members[index];
  const previous = members[Math.min(index, members.length) - 1];
  const neighbour = previous ?? next;
  if (!neighbour) return fillEmpty(text, container, added);

  const onOwnLines = startsLine(text, neighbour);
  const layout = onOwnLines ? layoutAt(text, neighbour.offset) : undefined;
  const lead = layout ? layout.lineEnd + layout.indent : ' ';
  const valueLayout = isCompact(text, members) ? undefined : layout;
  const printed = added.map((member) => printMember(member, valueLayout)).join(`,${lead}`);

  if (!previous) {
    const lineEnd = onOwnLines ? lineEndAfter(text, container.offset + 1) : undefined;
    return [
      lineEnd
        ? insertAt(lineEnd, `${lead}${printed},`)
        : insertAt(neighbour.offset, `${printed},${lead}`),
    ];
  }
  const lineEnd = onOwnLines ? lineEndAfterMember(text, previous) : undefined;
  if (lineEnd === undefined) return [insertAt(endOf(previous), `,${lead}${printed}`)];
  return [
    ...(commaAfter(text, previous) === undefined ? [insertAt(endOf(previous), ',')] : []),
    insertAt(lineEnd, `${lead}${printed}${next ? ',' : ''}`),
  ];
}

/** Removes members with their commas and lines. Comments around them stay. */
export function removeMembers(
  text: string,
  container: JsonNode,
  removed: readonly JsonNode[],
): TextEdit[] {
  const members = container.children ?? [];
  const gone = new Set(removed);
  const last = members.at(-1);
  const lastKept = members.findLast((member) => !gone.has(member));
  const cuts = members
    .filter((member) => gone.has(member))
    .flatMap((member) => cutsFor(text, member));

  if (last && lastKept && gone.has(last) && commaAfter(text, last) === undefined) {
    const comma = commaAfter(text, lastKept) ?? 0;
    const next = members[members.indexOf(lastKept) + 1];
    const isAdjacent = next && /^ *$/.test(text.slice(comma + 1, next.offset));
    cuts.push(cut(comma, isAdjacent ? next.offset : comma + 1));
  }
  const merged = mergeCuts(cuts);
  const inside = cut(container.offset + 1, endOf(container) - 1);
  return last && !lastKept && onlySpaceRemains(text, inside, merged) ? [inside] : merged;
}

/** Moves members before `before`, or to the end. Where each has its own lines, its comments go along. */
export function moveMembers(
  text: string,
  container: JsonNode,
  moved: readonly JsonNode[],
  before: JsonNode | undefined,
): TextEdit[] {
  const members = container.children ?? [];
  const moving = new Set(moved);
  const split = before ? members.indexOf(before) : members.length;
  const staying = (part: JsonNode[]) => part.filter((member) => !moving.has(member));
  const order = [
    ...staying(members.slice(0, split)),
    ...members.filter((member) => moving.has(member)),
    ...staying(members.slice(split)),
  ];
  const blocks = lineBlocks(text, container);
  return members.flatMap((slot, at) => {
    const member = order[at] ?? slot;
    const [from, to] = [blocks?.get(member), blocks?.get(slot)];
    if (member === slot) return [];
    if (!from || !to) return { ...spanOf(slot), text: text.slice(member.offset, endOf(member)) };
    const comma = commaAfter(text, slot) === undefined ? '' : ',';
    const tail = text.slice(
      endOf(member) + (commaAfter(text, member) === undefined ? 0 : 1),
      from.end,
    );
    return { ...to, text: text.slice(from.start, endOf(member)) + comma + tail };
  });
}

function printMember({ key, value }: NewMember, layout: Layout | undefined): string {
  return (key === undefined ? '' : `${JSON.stringify(key)}: `) + printJson(value, layout);
}

/** Whether the last member that holds an object or array keeps it on one line. */
function isCompact(text: string, members: readonly JsonNode[]): boolean {
  const example = members
    .map((member) => (member.type === 'property' ? member.children?.[1] : member))
    .findLast((value) => value?.children?.length);
  return example !== undefined && !spansLines(text, example);
}

function fillEmpty(text: string, container: JsonNode, added: readonly NewMember[]): TextEdit[] {
  const parent = container.parent?.type === 'property' ? container.parent.parent : container.parent;
  const close = endOf(container) - 1;
  const start = container.offset + 1 + text.slice(container.offset + 1, close).trimEnd().length;
  if (parent && !spansLines(text, parent)) {
    return [
      { start, end: close, text: added.map((member) => printMember(member, undefined)).join(', ') },
    ];
  }
  const outer = layoutAt(text, container.offset);
  const inner = { ...outer, indent: outer.indent + outer.unit };
  const lines = added.map((member) => inner.lineEnd + inner.indent + printMember(member, inner));
  return [{ start, end: close, text: lines.join(',') + outer.lineEnd + outer.indent }];
}

function cut(start: number, end: number): TextEdit {
  return { start, end, text: '' };
}

function cutsFor(text: string, member: JsonNode): TextEdit[] {
  const comma = commaAfter(text, member);
  if (comma !== undefined && text.slice(endOf(member), comma).trim() !== '') {
    return [cut(member.offset, endOf(member)), cut(comma, comma + 1)];
  }
  const end = comma === undefined ? endOf(member) : comma + 1;
  let pastSpaces = end;
  while (text[pastSpaces] === ' ' || text[pastSpaces] === '\t') pastSpaces++;
  if (startsLine(text, member) && /[\r\n]/.test(text.charAt(pastSpaces))) {
    return [cut(breakBefore(text, member), pastSpaces)];
  }
  return [cut(member.offset, comma === undefined && !startsLine(text, member) ? end : pastSpaces)];
}

function mergeCuts(cuts: readonly TextEdit[]): TextEdit[] {
  const merged: TextEdit[] = [];
  for (const next of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && next.start <= last.end)
      merged.splice(-1, 1, cut(last.start, Math.max(last.end, next.end)));
    else merged.push(next);
  }
  return merged;
}

function onlySpaceRemains(text: string, inside: TextEdit, cuts: readonly TextEdit[]): boolean {
  return [...cuts, cut(inside.end, inside.end)].every(
    ({ start }, at) => text.slice(cuts[at - 1]?.end ?? inside.start, start).trim() === '',
  );
}

/** For each member, its lines with the comments above and beside it; undefined unless all have their own. */
function lineBlocks(text: string, container: JsonNode) {
  const blocks = new Map<JsonNode, { start: number; end: number }>();
  let start = lineEndAfter(text, container.offset + 1);
  for (const member of container.children ?? []) {
    const end = lineEndAfterMember(text, member);
    const commaIsAdjacent = (commaAfter(text, member) ?? endOf(member)) === endOf(member);
    if (start === undefined || end === undefined || !commaIsAdjacent) return undefined;
    blocks.set(member, { start, end });
    start = end;
  }
  return blocks;
}
