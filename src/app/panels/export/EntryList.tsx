import { useMemo, useState } from 'react';
import { formatSize } from '../../../core/base/wording';
import type { ExportEntry } from '../../../core/export/plan';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

/** Each file of an export, with why it is there and its size. */
export function EntryList({ entries }: { entries: readonly ExportEntry[] }) {
  const nodes = useMemo(
    () => entries.map((entry) => ({ id: entry.name, name: entry.name, entry })),
    [entries],
  );
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <Tree
      label="Files to export"
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      renderRow={({ entry: { name, source, reason, size } }) => (
        <>
          <Thumbnail path={typeof source === 'string' ? source : name} />
          <PathEnd className="grow">{name}</PathEnd>
          <span className="export-reason ellipsis muted" title={reason}>
            {reason}
          </span>
          <span className="export-size muted">{formatSize(size)}</span>
        </>
      )}
    />
  );
}
