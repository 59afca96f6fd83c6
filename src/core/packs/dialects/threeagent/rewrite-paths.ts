import { groupBy } from '../../../base/collections';
import { folderOf, isInside, relativePath } from '../../../files/path';
import { removeForms, replaceForm } from '../../../formats/edn/edit';
import type { TextEdit } from '../../../formats/text/edits';
import type { NewNames, PackSource } from '../../dialect';
import { inSteps, newNameOf } from '../building-blocks/editing';
import { sharedFolder } from '../building-blocks/urls';
import { insertLeaves, middlewareOf, type NewLeaf, pathIn } from './insert-leaves';
import { codeOf, fileOf } from './read';
import { type Branch, joinUrl, type Leaf, readTree } from './tree';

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
