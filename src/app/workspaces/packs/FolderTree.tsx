import { Folder } from 'lucide-react';
import { type ComponentProps, type ReactNode, useCallback, useState } from 'react';
import { groupBy } from '../../../core/base/collections';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

/** A file, or a folder with the files below it. Its id is its path. */
export interface FolderNode {
  readonly id: string;
  readonly name: string;
  readonly files: readonly string[];
  readonly children?: readonly FolderNode[];
}

/** Folders come first, and one that holds only another shares its row. */
export function folderNodes(files: readonly string[], above = ''): FolderNode[] {
  const byFolder = groupBy(files, (path) => path.slice(0, path.indexOf('/', above.length) + 1));
  const folders = [...byFolder].flatMap(([folder, below]): FolderNode | [] => {
    if (folder === '') return [];
    const children = folderNodes(below, folder);
    const [only] = children.length === 1 && children[0]?.children ? children : [];
    const id = only?.id ?? folder.slice(0, -1);
    return { id, name: id.slice(above.length), files: below, children: only?.children ?? children };
  });
  const own = (byFolder.get('') ?? []).map((id) => ({
    id,
    name: id.slice(above.length),
    files: [id],
  }));
  return [...folders, ...own];
}

export function filesIn(nodes: readonly FolderNode[]): string[] {
  return [...new Set(nodes.flatMap(({ files }) => files))];
}

type TreeProps = ComponentProps<typeof Tree<FolderNode>>;

interface Props extends Pick<
  TreeProps,
  'label' | 'nodes' | 'commands' | 'onAction' | 'drag' | 'selection' | 'onSelect'
> {
  /** Whether a folder is open until the person closes it. Memoise it. */
  readonly startsOpen: (folder: string) => boolean;
  readonly before?: (node: FolderNode) => ReactNode;
  readonly after?: (node: FolderNode) => ReactNode;
}

export function FolderTree({ startsOpen, before, after, ...tree }: Props) {
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const isOpen = useCallback(
    ({ id }: FolderNode) => opened.get(id) ?? startsOpen(id),
    [opened, startsOpen],
  );
  return (
    <Tree
      {...tree}
      isOpen={isOpen}
      onOpenChange={({ id }, opens) => setOpened(new Map(opened).set(id, opens))}
      renderRow={(node) => (
        <>
          {before?.(node)}
          {node.children ? <Folder className="muted row-icon" /> : <Thumbnail path={node.id} />}
          <PathEnd className="grow">{node.name}</PathEnd>
          {after?.(node)}
          {node.children && (
            <span className="muted row-detail">{node.files.length.toLocaleString('en')}</span>
          )}
        </>
      )}
    />
  );
}
