import type { Span } from '../../base/problem';
import { withValueAt } from '../json/change';
import type { KeyPath, Value } from '../json/value';
import { insertAt, type TextEdit } from '../text/edits';
import { cutItems, insertPastComment, opensLine } from '../text/items';
import { lineEndOf, lineStartAt } from '../text/lines';
import { type EdnNode, pairsOf } from './parse';
import { isPlainMap, type KeyStyles, printEdn } from './values';

const COMMENT = /;/y;
/** Further in, the text is one long line, and lining up with it would multiply its size. */
const LAST_ALIGNED_COLUMN = 200;

export function replaceForm({ start, end }: Span, text: string): TextEdit {
  return { start, end, text };
}

export function removeForms(text: string, forms: readonly Span[]): TextEdit[] {
  const spans = forms.map(({ start, end }) => ({ start, end: text[end] === ',' ? end + 1 : end }));
  return cutItems(text, spans, ';');
}

/** A line break, and the white space that lines up with `offset`. */
export function breakAlignedWith(text: string, offset: number): string {
  const before = text.slice(lineStartAt(text, offset), offset);
  return (
    lineEndOf(text) + (before.length > LAST_ALIGNED_COLUMN ? ' ' : before.replace(/[^\t]/g, ' '))
  );
}

/** Adds forms after `previous`, each behind `lead`; without one, they fill the empty `container`. */
export function insertForms(
  text: string,
  container: EdnNode,
  previous: Span | undefined,
  lead: string,
  forms: readonly string[],
): TextEdit {
  if (!previous) return insertAt(container.start + 1, forms.join(lead));
  const added = lead + forms.join(lead);
  return lead === ' '
    ? insertAt(previous.end, added)
    : insertPastComment(text, previous.end, COMMENT, added);
}

/** The key, if any, and the value at one step below a map or vector. */
function memberOf(node: EdnNode, key: string | number, styles: KeyStyles, at: KeyPath) {
  if (typeof key === 'number')
    return { value: node.kind === 'vector' ? node.children[key] : undefined };
  const [name, value] =
    pairsOf(node).find(([candidate]) => styles(at).nameOf(candidate) === key) ?? [];
  return { name, value };
}

/** Sets the value at `path` below `node`, creating what leads to it. Undefined removes it. */
export function setForm(
  text: string,
  node: EdnNode,
  [key, ...rest]: KeyPath,
  value: Value | undefined,
  styles: KeyStyles,
  at: KeyPath = [],
): TextEdit[] {
  if (key === undefined) return [replaceForm(node, printEdn(value ?? null, styles, at))];
  const member = memberOf(node, key, styles, at);
  if (member.value && value === undefined && rest.length === 0)
    return removeForms(text, [
      { start: (member.name ?? member.value).start, end: member.value.end },
    ]);
  if (member.value) return setForm(text, member.value, rest, value, styles, [...at, key]);
  if (value === undefined) return [];
  if (typeof key === 'string' ? !isPlainMap(node) : node.kind !== 'vector')
    return setForm(text, node, [], withValueAt(undefined, [key, ...rest], value), styles, at);

  const printed = printEdn(withValueAt(undefined, rest, value), styles, [...at, key]);
  const form = typeof key === 'string' ? `${styles(at).print(key)} ${printed}` : printed;
  const last = node.children.at(typeof key === 'string' ? -2 : -1);
  const lead = last && opensLine(text, last.start) ? breakAlignedWith(text, last.start) : ' ';
  return [insertForms(text, node, node.children.at(-1), lead, [form])];
}

export function renameFormKey(
  node: EdnNode,
  path: KeyPath,
  name: string,
  styles: KeyStyles,
): TextEdit[] {
  let member: ReturnType<typeof memberOf> = { value: node };
  for (const [depth, key] of path.entries())
    member = member.value ? memberOf(member.value, key, styles, path.slice(0, depth)) : member;
  return member.name ? [replaceForm(member.name, styles(path.slice(0, -1)).print(name))] : [];
}
