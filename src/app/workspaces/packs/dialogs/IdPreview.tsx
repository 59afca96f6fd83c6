import { type ReactNode, useState } from 'react';
import type { Severity } from '../../../../core/base/problem';
import { PathEnd } from '../../../ui/PathEnd';
import { Tree } from '../../../ui/tree/Tree';

export interface IdRow {
  /** The file or the old id that it comes from. */
  readonly id: string;
  /** The id that it gets. */
  readonly name: string;
  readonly note?: string;
  readonly severity?: Severity;
}

/** The ids that an edit would give. `from` draws what each comes from. */
export function IdPreview({
  rows,
  from,
}: {
  rows: readonly IdRow[];
  from: (row: IdRow) => ReactNode;
}) {
  const [selection, setSelection] = useState<readonly string[]>([]);
  return (
    <Tree
      label="New ids"
      nodes={rows}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      renderRow={(row) => (
        <>
          {from(row)}
          <PathEnd className="row-name">{row.name}</PathEnd>
          <span className={`grow ellipsis row-detail ${row.severity ?? 'muted'}`} title={row.note}>
            {row.note}
          </span>
        </>
      )}
    />
  );
}
