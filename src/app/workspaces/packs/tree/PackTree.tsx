import { ArrowDown, ArrowUp, TriangleAlert } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { Button } from 'react-aria-components';
import { useCommands } from '../../../session/commands';
import { openFile } from '../../../session/navigation';
import { Tree } from '../../../ui/tree/Tree';
import { NoAssets } from '../NoAssets';
import { selectRows, setRowsOpen, usePackView } from '../view-state';
import type { Sort } from './arrange';
import type { ShownPack } from './pack-rows';
import type { PackRow } from './row';
import { fileOfRow, rowCommands, rowRenaming } from './row-commands';
import { rowDrag } from './row-moves';
import { RowContent } from './RowContent';

/** In a larger pack, groups start closed. */
const OPEN_UP_TO = 200;

export function PackTree({ resolved, rows, measures }: ShownPack) {
  const { selection, opened, filter } = usePackView();
  const startsOpen = resolved.assets.size <= OPEN_UP_TO || filter !== '';
  const isOpen = useCallback(
    ({ id, kind }: PackRow) => opened.get(id) ?? (kind === 'section' || startsOpen),
    [opened, startsOpen],
  );
  const hasRows = rows.some(({ children }) => children?.length);
  return (
    <>
      {hasRows && <Headings />}
      <Tree<PackRow>
        label="Pack"
        nodes={rows}
        renderRow={(row) => <RowContent row={row} measures={measures} />}
        selection={selection}
        onSelect={(chosen) => selectRows(chosen.map(({ id }) => id))}
        isOpen={isOpen}
        onOpenChange={({ id }, opens) => setRowsOpen([id], opens)}
        onAction={(row) => {
          const file = fileOfRow(row);
          return file !== undefined && openFile({ file });
        }}
        commands={(chosen) => rowCommands(resolved, rows, chosen)}
        renaming={(row) => rowRenaming(resolved, row)}
        drag={rowDrag(resolved, rows)}
      />
      {!hasRows && <NoAssets resolved={resolved} />}
    </>
  );
}

const COLUMNS: Record<Sort['by'], ReactNode> = {
  name: 'Name',
  type: 'Type',
  size: 'Size',
  problems: <TriangleAlert />,
};

/** A heading sorts by its column, then the other way round, then gives the pack's own order back. */
function Headings() {
  const sort = usePackView((view) => view.sort);
  const columns = (Object.keys(COLUMNS) as Sort['by'][]).map((by) => {
    const isDescending = by === 'size' || by === 'problems';
    const turned =
      sort?.isDescending === isDescending ? { by, isDescending: !isDescending } : undefined;
    const run = () =>
      usePackView.setState({ sort: sort?.by === by ? turned : { by, isDescending } });
    return { by, label: `Sort by ${by}`, run };
  });
  useCommands(columns);
  const Arrow = sort?.isDescending ? ArrowDown : ArrowUp;
  return (
    <div className="pack-headings row">
      {columns.map(({ by, label, run }) => (
        <Button
          key={by}
          className={`row column-${by}`}
          aria-label={label}
          aria-pressed={sort?.by === by}
          onPress={run}
        >
          {COLUMNS[by]}
          {sort?.by === by && <Arrow />}
        </Button>
      ))}
    </div>
  );
}
