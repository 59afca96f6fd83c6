import { groupBy } from '../../../base/collections';
import { folderOf, isInside, relativePath } from '../../../files/path';
import { removeForms, renameFormKey, replaceForm, setForm } from '../../../formats/edn/edit';
import { isKeywordName } from '../../../formats/edn/parse';
import { printEdn } from '../../../formats/edn/values';
import { valueAt, without, withValueAt } from '../../../formats/json/change';
import { isVerbatim, type KeyPath, stringAt, type Value } from '../../../formats/json/value';
import { insertAt, type TextEdit } from '../../../formats/text/edits';
import { moveItems } from '../../../formats/text/items';
import type { AssetEdit, FieldChange, NewAsset, NewNames, PackSource } from '../../dialect';
import {
  entryFinder,
  inSteps,
  newNameOf,
  reorderWithin,
  unsupported,
  withIds,
} from '../building-blocks/editing';
import { sharedFolder } from '../building-blocks/urls';
import { insertLeaves, middlewareOf, type NewLeaf, pathIn } from './insert-leaves';
import { codeOf, COMPUTED_CONFIG, fileOf, KEY_STYLES, PLACE_KEYS, valueOfLeaf } from './read';
import { type Branch, joinUrl, type Leaf, optionOf, readTree, refsIn } from './tree';

export function editThreeagent(source: PackSource, edit: AssetEdit): TextEdit[] {
  const { text } = source;
  const { leaves } = readTree(source);
  const nodesOf = (some: readonly Leaf[]) => some.map(({ node }) => node);
  switch (edit.kind) {
    case 'add':
      return insertLeaves(source, edit.assets.map(newLeafOf), edit.after);
    case 'remove':
      return removeForms(text, nodesOf(withIds(leaves, edit.ids)));
    case 'rename':
      return leaves
        .flatMap(({ key, config }) => [key, ...refsIn(config)])
        .flatMap((key) => {
          const id = edit.ids.get(key.text);
          return id === undefined ? [] : replaceForm(key, keyword(id));
        });
    case 'reorder':
      return reorderWithin(
        leaves,
        edit,
        { noun: 'branch', of: ({ branch }) => branch },
        ({ items }, moved, before) => moveItems(text, items, nodesOf(moved), before?.node),
      );
    case 'set':
      return setAll(source, edit.changes);
    case 'rename-key': {
      const { config } = entryFinder(leaves)(edit.id);
      const edits = config ? renameFormKey(config, edit.path, edit.key, KEY_STYLES) : [];
      if (edits.length === 0) throw unsupported('Only the keys of the config can be renamed.');
      return edits;
    }
  }
}

function keyword(id: string): string {
  if (isKeywordName(id)) return `:${id}`;
  throw unsupported(
    `"${id}" cannot be a keyword: one has no spaces, quotes, brackets, backslashes or , ; @ ^ ~, and no / or : at its ends.`,
  );
}

function pathOf(value: Value | undefined): string {
  if (typeof value === 'string' && value !== '') return value;
  throw unsupported('An asset in a threeagent tree must name a file.');
}

function loaderOf(value: Value | undefined): string {
  return value ? printEdn(isVerbatim(value) ? value : { raw: pathOf(value) }, KEY_STYLES) : '';
}

function configOf(value: Value | undefined): Value {
  return valueAt(value, [COMPUTED_CONFIG]) ?? without(value, PLACE_KEYS);
}

function newLeafOf({ id, value }: NewAsset): NewLeaf {
  return {
    file: pathOf(stringAt(value, 'path')),
    loader: loaderOf(valueAt(value, ['loader'])),
    body: `${keyword(id)} ${printEdn(configOf(value), KEY_STYLES)}`,
  };
}

function setAll(source: PackSource, changes: readonly FieldChange[]): TextEdit[] {
  // A new path may move its leaf to another branch, so such changes are made one after another.
  if (changes.length > 1 && changes.some(({ path: [key = 'path'] }) => key === 'path'))
    return inSteps(
      source,
      changes.map((change) => (current) => setAll(current, [change])),
    );
  const find = entryFinder(readTree(source).leaves);
  return changes.flatMap(({ id, path, value }) => set(source, find(id), path, value));
}

function set(source: PackSource, leaf: Leaf, path: KeyPath, value: Value | undefined): TextEdit[] {
  const { text } = source;
  const [key] = path;
  if (key === 'path')
    return rewriteThreeagentNames(source, new Map([[fileOf(leaf), pathOf(value)]]));
  if (key === 'loader') return setLoader(text, leaf, loaderOf(value));
  if (key === COMPUTED_CONFIG) return setConfig(text, leaf, [], value ?? new Map());
  if (key !== undefined) {
    if (!valueOfLeaf(text, leaf).has(COMPUTED_CONFIG)) return setConfig(text, leaf, path, value);
    throw unsupported(`The config of :${leaf.id} is computed, so edit it as text.`);
  }
  const setPlace = (name: string) => (current: PackSource) =>
    setAll(current, [{ id: leaf.id, path: [name], value: valueAt(value, [name]) }]);
  return inSteps(source, [
    () => setConfig(text, leaf, [], configOf(value)),
    ...PLACE_KEYS.map(setPlace),
  ]);
}

function setConfig(
  text: string,
  { key, config }: Leaf,
  path: KeyPath,
  value: Value | undefined,
): TextEdit[] {
  if (config) return setForm(text, config, path, value, KEY_STYLES);
  if (value === undefined) return [];
  return [insertAt(key.end, ` ${printEdn(withValueAt(undefined, path, value), KEY_STYLES)}`)];
}

/** Only a branch can name a loader, so a leaf that shares its branch gets one to itself. */
function setLoader(text: string, { node, branch }: Leaf, loader: string): TextEdit[] {
  if (loader === codeOf(text, branch.loader)) return [];
  if (loader === '') throw unsupported('An asset in a threeagent tree needs a loader.');
  const own = branch.items.length === 1 && optionOf(branch.node.children[1], 'loader');
  if (own) return [replaceForm(own, loader)];
  return [insertAt(node.start, `["" {:loader ${loader}} `), insertAt(node.end, ']')];
}

/**
 * A branch follows its folder when all of its files do. A file that leaves its branch's folder
 * moves to another branch, with the loader and middleware that it had.
 */
export function rewriteThreeagentNames(source: PackSource, names: NewNames): TextEdit[] {
  const { text } = source;
  const { branches, leaves, code } = readTree(source);
  const newPath = newNameOf(names);
  const below = groupBy(
    leaves.flatMap((leaf) => branchesAbove(leaf.branch).map((branch) => ({ branch, leaf }))),
    ({ branch }) => branch,
  );
  const edits: TextEdit[] = [];
  const folders = new Map<Branch | undefined, string>();

  for (const branch of branches) {
    const outer = folders.get(branch.parent) ?? '';
    const inPlace = joinUrl(outer, branch.path?.text ?? '');
    const moves = (below.get(branch) ?? []).map(({ leaf }) => ({
      path: newPath(fileOf(leaf)),
      rest: relativePath(branch.folder, leaf.file),
    }));
    const hasCode = code.some(({ start }) => start > branch.node.start && start < branch.node.end);
    const folder = (hasCode ? undefined : sharedFolder(moves)) ?? inPlace;
    const follows = branch.path && folder !== inPlace && isInside(outer, folder);
    if (follows) edits.push(replaceForm(branch.path, pathIn(outer, folder, branch.path.text)));
    folders.set(branch, follows ? folder : inPlace);
  }

  const strays = new Map<Leaf, NewLeaf>();
  for (const leaf of leaves) {
    const { branch, path } = leaf;
    const folder = folders.get(branch) ?? '';
    const file = newPath(fileOf(leaf));
    if (file === undefined || file === joinUrl(folder, path.text)) continue;
    if (isInside(folder, folderOf(file)))
      edits.push(replaceForm(path, pathIn(folder, file, path.text)));
    else strays.set(leaf, asNewLeaf(text, leaf, file));
  }
  const gone = Array.from(strays.keys(), ({ node }) => node);
  return inSteps(source, [
    () => [...edits, ...removeForms(text, gone)],
    (rest) => insertLeaves(rest, [...strays.values()]),
  ]);
}

function branchesAbove(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...branchesAbove(branch.parent)] : [];
}

function asNewLeaf(text: string, { branch, key, node }: Leaf, file: string): NewLeaf {
  const body = text.slice(key.start, node.end - 1);
  return {
    file,
    body,
    loader: codeOf(text, branch.loader),
    middleware: middlewareOf(text, branch),
  };
}
