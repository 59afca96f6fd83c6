import { getOrCreate } from '../../../base/collections';
import type { J3Property } from '../../../formats/j3map/parse';
import { printValue } from '../../../formats/j3map/values';
import { isMap, type Value } from '../../../formats/json/value';
import { insertAt, type TextEdit } from '../../../formats/text/edits';
import { endOfLine } from '../../../formats/text/items';
import { indentAt, lineEndOf } from '../../../formats/text/lines';
import type { NewAsset, PackSource } from '../../dialect';
import { unsupported } from '../building-blocks/editing';
import { leavesIn, readJ3map } from './read';

/** A map as it will be: the properties that it has, and the lines and maps that it gains. */
interface Draft {
  readonly existing?: J3Property;
  readonly old: ReadonlyMap<string, J3Property>;
  readonly added: Map<string, string | Draft>;
}

function draftOf(properties: readonly J3Property[], existing?: J3Property): Draft {
  const old = new Map(properties.toReversed().map((property) => [property.key, property]));
  return { existing, old, added: new Map() };
}

export function isKey(key: string): boolean {
  return key === key.trim() && !/^$|^(\/[/*]|\})|[:\p{Cc}]/u.test(key);
}

function assertKey(key: string): void {
  if (isKey(key)) return;
  throw unsupported(
    `"${key}" cannot be a J3map key: one has no colon, no line break and no space at its ends, and does not start with //, /* or }.`,
  );
}

/** Dots in an id lead into maps, which are made where they are missing. */
export function addProperties(
  source: PackSource,
  assets: readonly NewAsset[],
  after?: string,
): TextEdit[] {
  const { text } = source;
  const { properties } = readJ3map.now(source);
  const top = draftOf(properties);
  const leaves = assets.flatMap(({ id, value }) => leavesOf(id, value));
  const ids = new Set(leaves.map(([id]) => id));
  for (const [id, value] of leaves) place(top, id.split('.'), '', printValue(value), ids);
  const anchor = leavesIn(properties).find(({ id }) => id === after)?.property;
  return editsFor(text, top, properties, anchor);
}

function leavesOf(id: string, value: Value): [string, Value][] {
  if (!isMap(value)) return [[id, value]];
  if (value.size === 0) throw unsupported('J3map cannot hold an empty map as an asset.');
  return [...value].flatMap(([key, inner]) => leavesOf(`${id}.${key}`, inner));
}

/** Where a step of the id is a value already, the rest of the id becomes one key with dots. */
function place(draft: Draft, steps: string[], outer: string, code: string, ids: Set<string>): void {
  const [step = '', ...rest] = steps;
  const old = draft.old.get(step);
  const isStep = isKey(step) && isKey(rest.join('.')) && !old?.value && !ids.has(outer + step);
  const inner = isStep && getOrCreate(draft.added, step, () => draftOf(old?.children ?? [], old));
  if (typeof inner === 'object') {
    place(inner, rest, `${outer}${step}.`, code, ids);
    return;
  }
  const key = steps.join('.');
  assertKey(key);
  if (draft.old.has(key) || draft.added.has(key))
    throw unsupported(`"${outer}${key}" is taken, and the engine would keep only the first.`);
  draft.added.set(key, code);
}

function editsFor(
  text: string,
  { existing, added }: Draft,
  siblings: readonly J3Property[],
  anchor: J3Property | undefined,
): TextEdit[] {
  const unit = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '    ';
  const edits: TextEdit[] = [];
  const lines: string[] = [];
  for (const [key, inner] of added) {
    if (typeof inner === 'object' && inner.existing)
      edits.push(...editsFor(text, inner, inner.existing.children, anchor));
    else lines.push(...linesOf(key, inner, unit));
  }
  if (lines.length === 0) return edits;

  const lineEnd = lineEndOf(text);
  const previous = anchor && siblings.includes(anchor) ? anchor : siblings.at(-1);
  const above = previous ?? existing;
  if (!above) {
    const gap = /[^\r\n]$/.test(text) ? lineEnd : '';
    return [insertAt(text.length, gap + lines.map((line) => line + lineEnd).join(''))];
  }
  const lead = lineEnd + indentAt(text, above.start) + (previous ? '' : unit);
  const at = endOfLine(text, previous ? previous.end : above.start);
  return [...edits, insertAt(at, lines.map((line) => lead + line).join(''))];
}

function linesOf(key: string, inner: string | Draft, unit: string): string[] {
  if (typeof inner === 'string') return [`${key}: ${inner};`];
  const body = [...inner.added].flatMap(([name, value]) => linesOf(name, value, unit));
  return [`${key}: {`, ...body.map((line) => unit + line), '}'];
}
