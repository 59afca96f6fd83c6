import type { TextEdit } from '../text/edits';
import { insertMembers, type NewMember, removeMembers } from './members';
import { type JsonNode, nodeAt, propertiesOf, propertyOf, spanOf } from './parse';
import { printJson } from './print';
import { layoutAt, spansLines } from './surroundings';
import type { KeyPath, Value } from './value';

function replaceValue(text: string, node: JsonNode, value: Value): TextEdit {
  const layout = spansLines(text, node) ? layoutAt(text, node.offset) : undefined;
  return { ...spanOf(node), text: printJson(value, layout) };
}

/** Sets the value at `path` below `node`, creating what leads to it. Undefined removes it. */
export function setValue(
  text: string,
  node: JsonNode,
  path: KeyPath,
  value: Value | undefined,
): TextEdit[] {
  const [key, ...rest] = path;
  if (key === undefined) return value === undefined ? [] : [replaceValue(text, node, value)];
  const child = nodeAt(node, [key]);
  if (value === undefined && rest.length === 0) {
    const repeats = propertiesOf(node).filter(({ name }) => name === key);
    const members =
      typeof key === 'string' ? repeats.map((property) => property.node) : child && [child];
    return removeMembers(text, node, members ?? []);
  }
  if (child) return setValue(text, child, rest, value);
  if (value === undefined) return [];
  if (node.type !== (typeof key === 'string' ? 'object' : 'array')) {
    return [replaceValue(text, node, wrap(path, value))];
  }
  const member = { key: typeof key === 'string' ? key : undefined, value: wrap(rest, value) };
  return insertMembers(text, node, [member]);
}

/** Adds members to the object or array at `path`, creating it if need be. */
export function addMembers(
  text: string,
  root: JsonNode,
  path: KeyPath,
  added: readonly NewMember[],
  index?: number,
): TextEdit[] {
  const container = nodeAt(root, path);
  if (added.length === 0) return [];
  if (container?.children) return insertMembers(text, container, added, index);
  const isArray = added.every(({ key }) => key === undefined);
  const value = isArray
    ? added.map((member) => member.value)
    : new Map(added.map((member) => [member.key ?? '', member.value]));
  return setValue(text, root, path, value);
}

/** Renames the property at `path`. */
export function renameKey(root: JsonNode, path: KeyPath, name: string): TextEdit[] {
  const property = propertyOf(nodeAt(root, path.slice(0, -1)), String(path.at(-1)));
  return property ? [replaceString(property.key, name)] : [];
}

export function replaceString(node: JsonNode, text: string): TextEdit {
  return { ...spanOf(node), text: JSON.stringify(text) };
}

function wrap(path: KeyPath, value: Value): Value {
  return path.reduceRight<Value>(
    (inner, key) => (typeof key === 'string' ? new Map([[key, inner]]) : [inner]),
    value,
  );
}
