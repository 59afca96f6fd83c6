import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { readTextFile } from '../../../core/files/text-file';
import { parseTable, type Table } from '../../../core/formats/csv';
import { EncodingBanner } from '../../parts/preview/EncodingBanner';
import type { PreviewProps } from '../../parts/preview/viewer';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';

const MAX_ROWS = 100_000;
const MAX_COLUMNS = 100;
const ROW_HEIGHT = 24;
const MEASURED_ROWS = 100;
const COLUMN_LETTERS = { least: 4, most: 40, padding: 3 };

export default function TablePreview({ path }: PreviewProps) {
  const query = useFileQuery(
    path,
    ['table'],
    async ({ fs }) => {
      const { text, ...file } = await readTextFile(fs, path);
      return { table: parseTable(text, MAX_ROWS), file };
    },
    SHORT_CACHE,
  );
  return (
    <Loaded query={query}>
      {({ table, file }) =>
        table.rows.length === 0 ? (
          <Empty>The table is empty.</Empty>
        ) : (
          <>
            <EncodingBanner file={file} />
            {table.fault && <p className="banner warning">{table.fault}</p>}
            <Rows table={table} label={nameOf(path)} />
            <p className="preview-caption">{summaryOf(table)}</p>
          </>
        )
      }
    </Loaded>
  );
}

function summaryOf({ rows, columnCount, isCut }: Table): string {
  const columns = `${columnCount > MAX_COLUMNS ? `${MAX_COLUMNS} of ` : ''}${count(columnCount, 'column')}`;
  return `${isCut ? 'The first ' : ''}${count(rows.length, 'row')}, ${columns}`;
}

function Rows({ table: { rows, columnCount }, label }: { table: Table; label: string }) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length - 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const widths = Array.from({ length: Math.min(columnCount, MAX_COLUMNS) }, (_, column) => {
    const lengths = rows.slice(0, MEASURED_ROWS).map((row) => row[column]?.length ?? 0);
    const { least, most, padding } = COLUMN_LETTERS;
    return `${Math.min(most, Math.max(least, ...lengths)) + padding}ch`;
  });
  const row = (at: number, top?: number) => (
    <div key={at} role="row" aria-rowindex={at + 1} style={{ top, height: ROW_HEIGHT }}>
      {widths.map((width, column) => (
        <span
          key={column}
          role={at === 0 ? 'columnheader' : 'cell'}
          className="ellipsis"
          style={{ width }}
          title={rows[at]?.[column]}
        >
          {rows[at]?.[column]}
        </span>
      ))}
    </div>
  );
  return (
    <div
      ref={scroller}
      className="table-preview scroll"
      role="table"
      aria-label={label}
      aria-rowcount={rows.length}
      tabIndex={0}
    >
      {row(0)}
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => row(index + 1, start))}
      </div>
    </div>
  );
}
