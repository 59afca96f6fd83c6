import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { toProblem } from '../../../core/base/problem';
import { reachOf } from '../../../core/export/reach';
import { folderOf, nameOf } from '../../../core/files/path';
import { resolvePack } from '../../../core/packs/resolve/resolve-pack';
import { isPackable } from '../../../core/project/pack-folder';
import { packsOf } from '../../parts/packs/queries';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { openFile } from '../../session/navigation';
import { useProjectQuery } from '../../session/queries';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { matcher } from '../../ui/matching';
import { CommandIconButton } from '../../ui/Menu';
import { SearchField } from '../../ui/TextField';
import { Tree } from '../../ui/tree/Tree';
import { addFiles } from './actions/assets';

/** The files that no pack reaches, to be added or dragged to the open `pack`. */
export function UnpackedFiles({ pack }: { pack: string | undefined }) {
  const query = useUnpackedFiles();
  const [filter, setFilter] = useState('');
  const [selection, setSelection] = useState<string[]>([]);
  const nodes = useMemo(
    () => (query.data ?? []).filter(matcher(filter)).map((id) => ({ id, name: id })),
    [query.data, filter],
  );
  const add = {
    label: pack === undefined ? 'Add to a pack' : `Add to ${nameOf(pack)}`,
    icon: Plus,
    shortcuts: ['Insert'],
    isDisabled: pack === undefined || selection.length === 0,
    run: () =>
      pack !== undefined && addFiles(pack, selection.toSorted()).then(() => setSelection([])),
  };
  return (
    <Loaded query={query}>
      {(files) =>
        files.length === 0 ? (
          <Empty>Every file is in a pack.</Empty>
        ) : (
          <>
            <div className="toolbar">
              <SearchField label="Filter files" value={filter} onChange={setFilter} />
              <CommandIconButton command={add} />
            </div>
            <Tree
              label="Files in no pack"
              nodes={nodes}
              selection={selection}
              onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
              onAction={({ id }) => openFile({ file: id })}
              commands={() => [add]}
              drag={{ start: (chosen) => ({ kind: 'files', items: chosen.map(({ id }) => id) }) }}
              renderRow={({ id }) => (
                <>
                  <Thumbnail path={id} />
                  <span className="row-name ellipsis">{nameOf(id)}</span>
                  <span className="ellipsis muted row-detail">{folderOf(id)}</span>
                </>
              )}
            />
          </>
        )
      }
    </Loaded>
  );
}

/** The files that no pack would export. */
function useUnpackedFiles() {
  return useProjectQuery(['unpacked-files'], async (project, signal) => {
    const packs = await packsOf(project);
    const packed = new Set(packs);
    for (const path of packs) {
      const resolved = await resolvePack(project, path, signal).catch(
        (error: unknown) => void toProblem(error, path),
      );
      for (const file of resolved ? (await reachOf(project, resolved, signal)).files.keys() : [])
        packed.add(file);
    }
    return (await project.index.walk()).files.filter(
      (file) => isPackable(file) && !packed.has(file),
    );
  });
}
