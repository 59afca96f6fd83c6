import { append } from '../../../base/collections';
import type { Diagnostic } from '../../../base/problem';
import { descendantsOf, type EdnNode, pairsOf, parseEdn } from '../../../formats/edn/parse';
import { isRemoteUrl, pathOfUrl } from '../../../formats/url';
import { oncePerSource } from '../building-blocks/once';
import { computed, syntaxOr } from '../building-blocks/reading';

/** A branch or, without a `path`, the vector at the top of a tree. */
export interface Branch {
  readonly node: EdnNode;
  readonly path?: EdnNode;
  readonly parent?: Branch;
  readonly folder: string;
  /** Its own or inherited. */
  readonly loader?: EdnNode;
  /** Its own, then what it inherits. */
  readonly middleware: readonly EdnNode[];
  /** What follows the path and the options. */
  readonly items: readonly EdnNode[];
}

export interface Leaf {
  readonly id: string;
  readonly node: EdnNode;
  readonly branch: Branch;
  readonly path: EdnNode;
  readonly key: EdnNode;
  readonly config?: EdnNode;
  readonly file: string;
}

export interface Tree {
  /** Each before those inside it. */
  readonly branches: Branch[];
  readonly leaves: Leaf[];
  /** The forms that stand where nodes should, and are code. */
  readonly code: EdnNode[];
  readonly diagnostics: readonly Diagnostic[];
}

/** These keep what their first argument holds, so that much can be read. */
const EXTENDERS = ['into', 'conj', 'concat', 'vec'];

export const readTree = oncePerSource(({ text }): Tree => {
  const { forms, diagnostics } = parseEdn(text);
  const tree: Tree = { branches: [], leaves: [], code: [], diagnostics };
  for (const form of treesIn(forms)) {
    const node = literalPart(form, tree);
    if (node) addBranch({ node, folder: '', middleware: [], items: node.children }, tree);
  }
  const code = tree.code.map(({ start, end }) => computed('This part is', text, { start, end }));
  return { ...tree, diagnostics: syntaxOr(diagnostics, code) };
});

/** An EDN file is one tree. In ClojureScript, a tree is the value of a `def`. */
function treesIn(forms: readonly EdnNode[]): EdnNode[] {
  const [first] = forms;
  if (first?.kind === 'vector') return [first];
  return forms.flatMap(({ kind, children }) => {
    const isDef = kind === 'list' && /^def(once)?$/.test(children[0]?.text ?? '');
    const value = isDef ? children.at(-1) : undefined;
    // A vector that starts with a path is one node, which some tree names by its symbol.
    const isTree = value && !isNode(value) && descendantsOf(value).some(namesLoader);
    return isTree ? [value] : [];
  });
}

function isNode({ kind, children }: EdnNode): boolean {
  return kind === 'vector' && children[0]?.kind === 'string';
}

function namesLoader(node: EdnNode): boolean {
  return isNode(node) && optionOf(node.children[1], 'loader') !== undefined;
}

export function optionOf(options: EdnNode | undefined, name: string): EdnNode | undefined {
  return pairsOf(options).find(([key]) => key.kind === 'keyword' && key.text === name)?.[1];
}

function literalPart(form: EdnNode, tree: Tree): EdnNode | undefined {
  if (form.kind === 'vector') return form;
  const [operator, first, ...others] = form.children;
  if (form.kind !== 'list' || !first || !EXTENDERS.includes(operator?.text ?? ''))
    return void tree.code.push(form);
  append(tree.code, others);
  return literalPart(first, tree);
}

function addBranch(branch: Branch, tree: Tree): void {
  tree.branches.push(branch);
  for (const item of branch.items) {
    const node = literalPart(item, tree);
    const [path, second, config] = node?.children ?? [];
    if (!node) continue;
    if (path?.kind !== 'string') {
      tree.code.push(node);
      continue;
    }
    const file = joinUrl(branch.folder, path.text);
    if (second?.kind === 'keyword') {
      tree.leaves.push({ id: second.text, node, branch, path, key: second, config, file });
      continue;
    }
    const middleware = optionOf(second, 'middleware');
    addBranch(
      {
        node,
        path,
        parent: branch,
        folder: file,
        loader: optionOf(second, 'loader') ?? branch.loader,
        middleware: [...(middleware ? [middleware] : []), ...branch.middleware],
        items: node.children.slice(second?.kind === 'map' ? 2 : 1),
      },
      tree,
    );
  }
}

export function joinUrl(folder: string, url: string): string {
  const step = (isRemoteUrl(url) ? url : pathOfUrl(url).replace(/^\.(\/|$)/, '')).replace(
    /\/$/,
    '',
  );
  return folder === '' || step === '' ? folder + step : `${folder}/${step}`;
}

/** The keywords in `(assets/ref :key)` calls, under whatever alias. */
export function refsIn(config: EdnNode | undefined): EdnNode[] {
  return (config ? descendantsOf(config) : []).flatMap(({ kind, children: [operator, key] }) =>
    kind === 'list' && /(^|\/)ref$/.test(operator?.text ?? '') && key?.kind === 'keyword'
      ? key
      : [],
  );
}
