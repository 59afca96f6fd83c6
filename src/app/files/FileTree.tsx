import { Folder } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import type { FileIndex } from '../../core/files/file-index';
import { folderOf, foldersAbove, joinPath } from '../../core/files/path';
import { Thumbnail } from '../previews/Thumbnail';
import { openIn } from '../session/navigation';
import { useListingQuery } from '../session/queries';
import { Loaded } from '../ui/Loaded';
import { Tree } from '../ui/tree/Tree';

interface FileNode {
  readonly id: string;
  readonly name: string;
  readonly children?: readonly FileNode[];
}

const naturally = new Intl.Collator(undefined, { numeric: true });

/** Only open folders are listed, so the first rows show at once however large the project is. */
async function nodesIn(
  index: FileIndex,
  folder: string,
  expanded: ReadonlySet<string>,
): Promise<FileNode[]> {
  const entries = (await index.list(folder)).toSorted(
    (a, b) =>
      Number(a.kind === 'file') - Number(b.kind === 'file') || naturally.compare(a.name, b.name),
  );
  return Promise.all(
    entries.map(async ({ name, kind }) => {
      const id = joinPath(folder, name);
      if (kind === 'file') return { id, name };
      return { id, name, children: expanded.has(id) ? await nodesIn(index, id, expanded) : [] };
    }),
  );
}

export function FileTree({ open }: { open: string | undefined }) {
  const [expanded, setExpanded] = useState<ReadonlySet<string>>(new Set());
  const [selection, setSelection] = useState<readonly string[]>([]);
  const isOpen = useCallback(({ id }: FileNode) => expanded.has(id), [expanded]);
  const query = useListingQuery(
    ['file-tree', ...expanded],
    ({ index }) => nodesIn(index, '', expanded),
    { keepPrevious: true },
  );

  useEffect(() => {
    if (open === undefined) return;
    setExpanded((before) => new Set([...before, ...foldersAbove(open)]));
    setSelection((before) => (before.includes(open) ? before : [open]));
  }, [open]);

  return (
    <div className="fill" data-drop-folder="">
      <h2 className="toolbar">Files</h2>
      <Loaded query={query}>
        {(nodes) => (
          <Tree
            label="Files"
            nodes={nodes}
            selection={selection}
            onSelect={(chosen) => {
              setSelection(chosen.map(({ id }) => id));
              const last = chosen.at(-1);
              if (last && !last.children) openIn('files', last.id);
            }}
            isOpen={isOpen}
            onOpenChange={({ id }, opens) =>
              setExpanded(
                new Set(opens ? [...expanded, id] : [...expanded].filter((other) => other !== id)),
              )
            }
            rowData={({ id, children }) => ({ 'data-drop-folder': children ? id : folderOf(id) })}
            renderRow={({ id, name, children }) => (
              <>
                {children ? <Folder className="muted" /> : <Thumbnail path={id} size={16} />}
                <span className="ellipsis">{name}</span>
              </>
            )}
          />
        )}
      </Loaded>
    </div>
  );
}
