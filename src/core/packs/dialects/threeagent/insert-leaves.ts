import { getOrCreate, groupBy } from '../../../base/collections';
import { extensionOf, folderOf, foldersAbove, isInside, relativePath } from '../../../files/path';
import { breakAlignedWith, insertForms } from '../../../formats/edn/edit';
import type { TextEdit } from '../../../formats/text/edits';
import { urlOfPath } from '../../../formats/url';
import type { PackSource } from '../../dialect';
import { unsupported } from '../building-blocks/editing';
import { LOADER_OPTIONS, loaderName } from './loaders';
import { codeOf } from './read';
import { type Branch, type Leaf, readTree } from './tree';

/** A leaf that is to be inserted into the tree. */
export interface NewLeaf {
  readonly file: string;
  /** Its key and config, as code. */
  readonly body: string;
  /** As code; empty if any of the game's own loaders will do. */
  readonly loader: string;
  /** The middleware that it must inherit, as code, if that matters. */
  readonly middleware?: string;
}

/** A path inside a branch has no `..`, because `load-zip!` compares paths letter by letter. */
export function pathIn(folder: string, file: string, old?: string): string {
  return JSON.stringify(urlOfPath(folder === '' ? file : relativePath(folder, file), old));
}

export function middlewareOf(text: string, { middleware }: Branch): string {
  const lists = middleware.map((node) => codeOf(text, node));
  return lists.length > 1 ? `(concat ${lists.join(' ')})` : lists.join('');
}

/** The loader's symbol as this file would write it. */
function formatLoader(text: string, loader: string): string {
  const alias =
    /\[threeagent\.assets\s[^\]]*?:as\s+([^\s\]]+)/.exec(text)?.[1] ??
    /:loader\s+([\w.-]+)\/(?:model|texture|audio-howler|font-troika|data)-loader/.exec(text)?.[1];
  const name = loaderName(loader);
  return alias !== undefined && LOADER_OPTIONS.has(name) ? `${alias}/${name}` : loader;
}

/** Puts each leaf into the deepest branch with its folder and loader, or into a new one. */
export function insertLeaves(
  source: PackSource,
  newLeaves: readonly NewLeaf[],
  after?: string,
): TextEdit[] {
  const { text } = source;
  const { branches, leaves } = readTree(source);
  const anchor = leaves.find(({ id }) => id === after);
  const byFolder = groupBy(branches, ({ folder }) => folder);
  const homeOf = (leaf: NewLeaf) => {
    const deepestFirst = foldersAbove(leaf.file).flatMap((folder) => byFolder.get(folder) ?? []);
    const near =
      anchor && isInside(anchor.branch.folder, folderOf(leaf.file)) ? [anchor.branch] : [];
    const home = [...near, ...deepestFirst].find((branch) => suits(text, branch, leaf));
    if (!home && leaf.loader === '' && leaf.middleware === undefined)
      throw unsupported(`threeagent has no loader for .${extensionOf(leaf.file)} files.`);
    const isBare = ({ loader, middleware }: Branch) => !loader && middleware.length === 0;
    return home ?? deepestFirst.find(isBare);
  };
  return [...groupBy(newLeaves, homeOf)].map(([branch, group]) => {
    if (!branch) throw unsupported('The tree is computed, so edit it as text.');
    return insertInto(text, branch, group, anchor?.branch === branch ? anchor : undefined);
  });
}

function suits(text: string, branch: Branch, { loader, middleware }: NewLeaf): boolean {
  const inherited = loaderName(codeOf(text, branch.loader));
  if (middleware === undefined && loader === '')
    return inherited !== '' && !LOADER_OPTIONS.has(inherited);
  return (
    inherited === loaderName(loader) &&
    (middleware ?? middlewareOf(text, branch)) === middlewareOf(text, branch)
  );
}

function insertInto(text: string, branch: Branch, newLeaves: NewLeaf[], anchor?: Leaf): TextEdit {
  const { node, items, path } = branch;
  const example = anchor?.node ?? items.at(-1);
  const lead = example
    ? breakAlignedWith(text, example.start)
    : breakAlignedWith(text, node.start) + (path ? '  ' : ' ');
  const leafIn = (folder: string, { file, body }: NewLeaf) => `[${pathIn(folder, file)} ${body}]`;
  const fitting = newLeaves.filter((leaf) => suits(text, branch, leaf));
  const others = newLeaves.filter((leaf) => !suits(text, branch, leaf));
  // Spelling a loader searches the whole text.
  const spellings = new Map<string, string>();
  const headOf = (leaf: NewLeaf) => {
    const loader = getOrCreate(spellings, leaf.loader, () => formatLoader(text, leaf.loader));
    return branchHead(branch, { ...leaf, loader });
  };
  const newBranches = [...groupBy(others, headOf)].map(
    ([head, group]) =>
      `[${[head, ...group.map((leaf) => leafIn(folderOf(leaf.file), leaf))].join(`${lead}  `)}]`,
  );
  const forms = [...fitting.map((leaf) => leafIn(branch.folder, leaf)), ...newBranches];
  return insertForms(text, node, anchor?.node ?? node.children.at(-1), lead, forms);
}

function branchHead(parent: Branch, { file, loader, middleware }: NewLeaf): string {
  const options = [
    ...(loader ? [`:loader ${loader}`] : []),
    ...(middleware ? [`:middleware ${middleware}`] : []),
  ];
  return `${pathIn(parent.folder, folderOf(file))} {${options.join(' ')}}`;
}
