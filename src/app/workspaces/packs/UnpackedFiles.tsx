import { Plus } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { nameOf } from '../../../core/files/path';
import { useGraphQuery } from '../../session/graph';
import { openFile } from '../../session/navigation';
import { Loaded } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { showAddFiles } from './dialogs/AddFilesDialog';
import { filesIn, type FolderNode, folderNodes, FolderTree } from './FolderTree';

/** With more files than this, folders start closed. */
const OPEN_UP_TO = 12;

/** The assets that no pack leads to, to be added or dragged to the open `pack`. */
export function UnpackedFiles({ pack }: { pack: string | undefined }) {
  const query = useGraphQuery(['files-in-no-pack'], (graph) => graph.filesInNoPack());
  const { data: files } = query;
  const nodes = useMemo(() => folderNodes(files ?? []), [files]);
  const [selected, setSelected] = useState<readonly FolderNode[]>([]);
  const selection = useMemo(() => selected.map(({ id }) => id), [selected]);
  const startsOpen = useCallback(
    (folder: string) =>
      (files?.length ?? 0) <= OPEN_UP_TO || (nodes.length === 1 && nodes[0]?.id === folder),
    [files, nodes],
  );
  const add = (chosen: readonly FolderNode[]) => ({
    label: pack === undefined ? 'Add to a pack…' : `Add to ${nameOf(pack)}…`,
    icon: Plus,
    shortcuts: ['Insert'],
    isDisabled: pack === undefined || !files?.length,
    run() {
      const left = new Set(files);
      return (
        pack !== undefined &&
        showAddFiles(pack, { files: filesIn(chosen).filter((file) => left.has(file)) })
      );
    },
  });
  return (
    <>
      <div className="toolbar">
        <h2>In no pack</h2>
        {files && <span className="badge">{files.length.toLocaleString('en')}</span>}
        <span className="grow" />
        <CommandIconButton command={add(selected)} />
      </div>
      <Loaded query={query}>
        {({ length }) =>
          length === 0 ? (
            <p className="note">Every asset is in a pack.</p>
          ) : (
            <FolderTree
              label="Files in no pack"
              {...{ nodes, selection, startsOpen }}
              onSelect={setSelected}
              onAction={({ id }) => openFile({ file: id })}
              commands={(chosen) => [add(chosen)]}
              drag={{ start: (chosen) => ({ kind: 'files', items: filesIn(chosen) }) }}
            />
          )
        }
      </Loaded>
    </>
  );
}
