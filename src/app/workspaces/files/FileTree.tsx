import { Folder } from 'lucide-react';
import { useCallback, useMemo } from 'react';
import { folderOf, isInside, nameOf } from '../../../core/files/path';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { isHidden } from '../../session/hidden-files';
import { useSession } from '../../session/store';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import type { TreeDrag } from '../../ui/tree/drag';
import { Tree } from '../../ui/tree/Tree';
import { moveInto, rename } from './actions';
import { commandsFor } from './commands';
import { type FileNode, folderAt } from './nodes';
import { setExpanded, show, useFilesView } from './view-state';

const isOwn = ({ source }: FileNode) => source === undefined;

const drag: TreeDrag<FileNode> = {
  start: (nodes) =>
    nodes.every(isOwn) ? { kind: 'files', items: nodes.map(({ id }) => id) } : undefined,
  dropAction({ kind, items }, node, position) {
    const folder = position === 'inside' ? node.id : folderOf(node.id);
    const fits = kind === 'files' && (position !== 'inside' || node.kind === 'folder');
    const isNoMove =
      items.some((path) => isInside(path, folder)) ||
      items.every((path) => folderOf(path) === folder);
    return fits && !isNoMove ? () => moveInto(items, folder) : undefined;
  },
};

/** The project's files as a tree or, for the results of a search, as a flat list. */
export function FileTree({ nodes, isFlat }: { nodes: readonly FileNode[]; isFlat?: boolean }) {
  const { expanded, selection } = useFilesView();
  const pending = useSession((state) => state.pending);
  const unsaved = useMemo(() => new Set(pending.map(({ path }) => path)), [pending]);
  const isOpen = useCallback(({ id }: FileNode) => expanded.has(id), [expanded]);
  return (
    <Tree
      label={isFlat ? 'Found files' : 'Files'}
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => {
        useFilesView.setState({ selection: chosen.map(({ id }) => id) });
        const last = chosen.at(-1);
        if (last) show(last.id, last.kind);
      }}
      {...(!isFlat && {
        isOpen,
        drag,
        onOpenChange: ({ id }: FileNode, opens: boolean) => setExpanded(id, opens),
      })}
      commands={commandsFor}
      renaming={(node) =>
        isOwn(node) ? { text: nameOf(node.id), commit: (name) => rename(node.id, name) } : undefined
      }
      rowData={(node) => ({ 'data-drop-folder': folderAt(node) })}
      renderRow={(node) => (
        <FileRow node={node} showsFolder={isFlat} isUnsaved={unsaved.has(node.id)} />
      )}
    />
  );
}

function FileRow({
  node,
  showsFolder,
  isUnsaved,
}: {
  node: FileNode;
  showsFolder?: boolean;
  isUnsaved: boolean;
}) {
  const { id, kind, source, fault } = node;
  // Inside an archive, the rows above say where a file comes from.
  const mount = source !== undefined && !id.startsWith(`${source}/`) ? source : undefined;

  return (
    <>
      {kind === 'folder' ? <Folder className="muted" /> : <Thumbnail path={id} size={16} />}
      <PathEnd className={isOwn(node) ? '' : 'muted'}>{nameOf(id)}</PathEnd>
      <PathEnd className="grow muted">{showsFolder ? folderOf(id) : ''}</PathEnd>
      {fault && (
        <span title={fault} className="row">
          <SeverityIcon severity="error" />
        </span>
      )}
      {isOwn(node) && isHidden(id) && <span className="badge warning">hidden</span>}
      {mount && !showsFolder && (
        <span className="badge source ellipsis" title={`From ${mount}`}>
          {nameOf(mount)}
        </span>
      )}
      {isUnsaved && <span className="unsaved-dot" role="img" aria-label="unsaved" />}
    </>
  );
}
