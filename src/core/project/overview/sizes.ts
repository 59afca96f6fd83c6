// Where a project's bytes are: by kind of file, and by folder.
import { typeByExtension, typeByName } from '../../assets/registry';
import { compareText, getOrCreate } from '../../base/collections';
import { extensionOf, folderOf, isInside } from '../../files/path';

/** For each category, its asset types, and the extensions of what has no type of its own. */
const MEMBERS = {
  images: [
    'image',
    'texture',
    'svg',
    '.edds',
    '.dds',
    '.tif',
    '.tiff',
    '.bmp',
    '.psd',
    '.xcf',
    '.kra',
    '.ase',
    '.aseprite',
    '.ktx2',
    '.basis',
    '.exr',
    '.hdr',
    '.ico',
  ],
  models: ['model', 'skeleton', '.rtm', '.anm', '.xob', '.blend', '.wrp'],
  materials: ['material', 'template', 'cod-template', 'gdt', 'model-materials', '.emat'],
  sounds: ['audio', 'video', '.wss', '.aac', '.aif'],
  fonts: ['font', 'bitmap-font', '.fxy', '.eot'],
  code: ['code', 'script', 'config', 'style-sheet', 'shader'],
  data: ['pack', 'json', 'edn', 'csv', 'text', 'tilemap', 'spine-atlas', 'sidecar'],
  other: [],
} as const;

export type Category = keyof typeof MEMBERS;

const CATEGORIES = new Map<string | undefined, Category>(
  (Object.keys(MEMBERS) as Category[]).flatMap((category) =>
    MEMBERS[category].map((member) => [member, category] as const),
  ),
);

export interface SizedFile {
  readonly path: string;
  readonly size: number;
  readonly category: Category;
}

export interface Total {
  size: number;
  files: number;
}

/** A file or, with `children`, a folder. */
export interface SizeNode extends Total {
  readonly path: string;
  /** Its path from its parent. Folders that hold just one folder are one node. */
  name: string;
  /** The one with the most bytes in it. */
  category: Category;
  /** The bytes in it that nothing uses. */
  unused: number;
  /** The largest first. */
  children?: SizeNode[];
}

export function categoryOf(path: string): Category {
  return (
    CATEGORIES.get(`.${extensionOf(path)}`) ??
    CATEGORIES.get((typeByExtension(path) ?? typeByName(path))?.name) ??
    'other'
  );
}

/** The largest first. */
export function totalsByCategory(files: readonly SizedFile[]): [Category, Total][] {
  const totals = new Map<Category, Total>();
  for (const { category, size } of files) {
    const total = getOrCreate(totals, category, () => ({ size: 0, files: 0 }));
    total.size += size;
    total.files++;
  }
  return [...totals].sort(([, a], [, b]) => b.size - a.size);
}

/** The files inside `root`, as a tree. */
export function sizeTree(
  files: readonly SizedFile[],
  root: string,
  unused?: ReadonlySet<string>,
): SizeNode {
  const contents = new Map<string, SizeNode[]>([[root, []]]);
  const childrenOf = (folder: string): SizeNode[] =>
    getOrCreate(contents, folder, () => {
      const node = folderNode(folder, []);
      childrenOf(folderOf(folder)).push(node);
      return node.children;
    });
  for (const { path, size, category } of files) {
    if (path === root || !isInside(root, path)) continue;
    const node = { path, name: '', size, files: 1, category, unused: unused?.has(path) ? size : 0 };
    childrenOf(folderOf(path)).push(node);
  }
  const tree = folderNode(root, childrenOf(root));
  addUp(tree);
  return tree;
}

function folderNode(path: string, children: SizeNode[]) {
  return { path, name: '', size: 0, files: 0, category: 'other' as const, unused: 0, children };
}

/** Fills in a folder from what it holds, and returns its bytes by category. */
function addUp(folder: SizeNode): Map<Category, number> {
  const bytes = new Map<Category, number>();
  const add = (category: Category, size: number) =>
    bytes.set(category, (bytes.get(category) ?? 0) + size);
  const start = folder.path === '' ? 0 : folder.path.length + 1;
  folder.children = (folder.children ?? []).map((child) => {
    let node = child;
    while (node.children?.length === 1 && node.children[0]?.children) node = node.children[0];
    if (node.children) addUp(node).forEach((size, category) => add(category, size));
    else add(node.category, node.size);
    node.name = node.path.slice(start);
    folder.size += node.size;
    folder.files += node.files;
    folder.unused += node.unused;
    return node;
  });
  folder.children.sort((a, b) => b.size - a.size || compareText(a.name, b.name));
  folder.category = [...bytes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 'other';
  return bytes;
}
