import { useCallback, useDeferredValue, useMemo } from 'react';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { openFile } from '../../../session/navigation';
import { Tree } from '../../../ui/tree/Tree';
import { NoAssets } from '../NoAssets';
import { selectRows, setRowOpen, usePackView } from '../view-state';
import { filteredRows, packRows } from './pack-rows';
import type { PackRow } from './row';
import { fileOfRow, rowCommands, rowRenaming } from './row-commands';
import { rowDrag } from './row-moves';
import { RowContent } from './RowContent';

/** In a larger pack, groups start closed. */
const OPEN_UP_TO = 200;

export function PackTree(props: { resolved: ResolvedPack }) {
  // Building many rows takes a while, and should not hold up the field that is being typed in.
  const resolved = useDeferredValue(props.resolved);
  const { selection, opened, ...view } = usePackView();
  const filter = useDeferredValue(view.filter);
  const allRows = useMemo(() => packRows(resolved), [resolved]);
  const rows = useMemo(() => filteredRows(allRows, filter), [allRows, filter]);
  const isSmall = resolved.assets.size <= OPEN_UP_TO;
  const isOpen = useCallback(
    ({ id, kind }: PackRow) => opened.get(id) ?? (kind === 'section' || isSmall || filter !== ''),
    [opened, isSmall, filter],
  );
  const hasRows = rows.some(({ children }) => children?.length);
  return (
    <>
      {' '}
      <Tree<PackRow>
        label="Pack"
        nodes={rows}
        renderRow={(row) => <RowContent row={row} />}
        selection={selection}
        onSelect={(chosen) => selectRows(chosen.map(({ id }) => id))}
        isOpen={isOpen}
        onOpenChange={({ id }, opens) => setRowOpen(id, opens)}
        onAction={(row) => {
          const file = fileOfRow(row);
          return file !== undefined && openFile({ file });
        }}
        commands={(chosen) => rowCommands(resolved, rows, chosen)}
        renaming={(row) => rowRenaming(resolved, row)}
        drag={rowDrag(resolved, rows)}
      />
      {!hasRows && <NoAssets resolved={resolved} filter={filter} />}
    </>
  );
}
