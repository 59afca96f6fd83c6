import { type Diagnostic, ProblemError } from '../../../base/problem';
import { addMembers, renameKey, replaceString, setValue } from '../../../formats/json/edit';
import { moveMembers, removeMembers } from '../../../formats/json/members';
import {
  type JsonNode,
  type JsonProperty,
  nodeAt,
  propertiesOf,
  spanOf,
} from '../../../formats/json/parse';
import type { KeyPath } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import type { AssetEdit, NewNames, PackSource } from '../../dialect';
import type { Name } from '../../document';
import { entryFinder } from './editing';

export function nameAt(node: JsonNode): Name {
  return { text: String(node.value), span: spanOf(node) };
}

export function rewriteJsonNames(_source: PackSource, names: NewNames): TextEdit[] {
  return Array.from(names, ([name, text]) => ({ ...name.span, text: JSON.stringify(text) }));
}

export function rootOf(source: PackSource): JsonNode {
  if (source.json.root) return source.json.root;
  throw new ProblemError('syntax', 'The file holds no JSON.', { file: source.path });
}

/** A test of a node's type that reports a node of another. An absent node fails in silence. */
export function typeChecker(diagnostics: Diagnostic[]) {
  return (node: JsonNode | undefined, type: JsonNode['type'], message: string): boolean => {
    if (node && node.type !== type) {
      diagnostics.push({ code: 'bad-pack', severity: 'error', message, span: spanOf(node) });
    }
    return node?.type === type;
  };
}

/** The keys of an object, other than `known`, as what a conversion cannot keep. */
export function otherKeysIn(object: JsonNode | undefined, known: readonly string[]): Name[] {
  return propertiesOf(object)
    .filter(({ name }) => !known.includes(name))
    .map(({ name, key }) => ({ text: `"${name}"`, span: spanOf(key) }));
}

export function lastOfEachName(
  object: JsonNode | undefined,
  diagnostics: Diagnostic[],
): JsonProperty[] {
  const byName = new Map<string, JsonProperty>();
  for (const property of propertiesOf(object)) {
    if (byName.has(property.name)) {
      diagnostics.push({
        code: 'duplicate-id',
        severity: 'warning',
        message: `"${property.name}" appears more than once in this file; the last one wins.`,
        span: spanOf(property.key),
        target: property.name,
      });
    }
    byName.set(property.name, property);
  }
  return [...byName.values()];
}

/** Edits assets that are the properties of the object at `at`, keyed by id. */
export function editKeyedAssets(source: PackSource, at: KeyPath, edit: AssetEdit): TextEdit[] {
  const { text } = source;
  const root = rootOf(source);
  const container = nodeAt(root, at) ?? root;
  const properties = propertiesOf(nodeAt(root, at));
  const nodesOf = (ids: readonly string[]) => {
    const wanted = new Set(ids);
    return properties.filter(({ name }) => wanted.has(name)).map(({ node }) => node);
  };

  switch (edit.kind) {
    case 'add': {
      const members = edit.assets.map(({ id, value }) => ({ key: id, value }));
      const after = properties.findLastIndex(({ name }) => name === edit.after);
      return addMembers(text, root, at, members, after < 0 ? undefined : after + 1);
    }
    case 'remove':
      return removeMembers(text, container, nodesOf(edit.ids));
    case 'rename':
      return properties.flatMap(({ name, key }) => {
        const renamed = edit.ids.get(name);
        return renamed === undefined ? [] : replaceString(key, renamed);
      });
    case 'reorder': {
      const before = properties.find(({ name }) => name === edit.before);
      return moveMembers(text, container, nodesOf(edit.ids), before?.node);
    }
    case 'set': {
      const find = entryFinder(
        properties.map(({ name, value }) => ({ id: name, value })).reverse(),
      );
      return edit.changes.flatMap(({ id, path, value }) =>
        setValue(text, find(id).value, path, value),
      );
    }
    case 'rename-key':
      return renameKey(root, [...at, edit.id, ...edit.path], edit.key);
  }
}
