import fc from 'fast-check';
import { foldersAbove, isInside } from '../path';
import { bytes, text } from './stores';

export const START = { a: 'A', b: 'BB', 'd/a': 'DAD', 'd/e/b': 'DEBT' };

// Few names, so that changes collide, and files and folders trade places.
const path = fc.constantFrom('a', 'b', 'c', 'd', 'a/a', 'd/a', 'd/e', 'd/e/b', 'n/m/a');

export const someChanges = fc.array(
  fc.oneof(
    fc.record({
      kind: fc.constant('write'),
      path,
      bytes: fc.constantFrom('A', 'x', '').map(bytes),
    }),
    fc.record({ kind: fc.constantFrom('move', 'move', 'copy'), from: path, to: path }),
    fc.record({ kind: fc.constantFrom('remove', 'remove', 'make-folder'), path }),
  ),
  { maxLength: 25, size: 'max' },
);

/**
 * The plainest statement of what a change does to a tree like `treeOf`'s. It returns false, and
 * leaves the tree alone, for one that makes no sense.
 */
function applyToModel(tree, change) {
  const isFile = (path) => typeof tree[path] === 'string';
  const put = (path, content) => {
    const above = foldersAbove(path).slice(0, -1);
    if (above.some(isFile) || (path in tree && isFile(path) === (content === null))) return false;
    for (const folder of above) tree[folder] = null;
    tree[path] = content;
    return true;
  };
  if (change.kind === 'write') return put(change.path, text(change.bytes));
  if (change.kind === 'make-folder') return put(change.path, null);
  if (change.kind === 'remove') {
    const inside = Object.keys(tree).filter((other) => isInside(change.path, other));
    return inside.length === 1 && delete tree[change.path];
  }
  if (!isFile(change.from) || !put(change.to, tree[change.from])) return false;
  if (change.kind === 'move' && change.from !== change.to) delete tree[change.from];
  return true;
}

/**
 * Stages the changes that make sense, and returns the tree that should result. Folders are made
 * outright, since one that a staged file only implies goes when that file does.
 */
export async function stageSensible(staging, start, changes) {
  const model = { ...start };
  const transitions = [];
  for (const change of changes) {
    if (!applyToModel(model, change)) continue;
    const above = foldersAbove(change.to ?? change.path)
      .slice(0, -1)
      .reverse();
    const folders = above.map((path) => ({ kind: 'make-folder', path }));
    transitions.push(...(await staging.apply([...folders, change])));
  }
  return { model, transitions };
}
