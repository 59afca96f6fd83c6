import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, memo, useEffect, useId, useMemo, useRef } from 'react';
import { extensionOf, nameOf, withoutExtension } from '../../../core/files/path';
import { Thumbnail } from '../../previews/Thumbnail';
import { useSize } from '../../ui/size';

const PICTURE = 96;
const TILE_WIDTH = 108;
const TILE_HEIGHT = 140;

interface Props {
  readonly paths: readonly string[];
  /** Those that wait to be converted. */
  readonly flagged: ReadonlySet<string>;
  readonly selected: string;
  readonly onSelect: (path: string) => void;
}

/** Only the rows in view exist, so the number of textures does not matter. */
export function TileGrid({ paths, flagged, selected, onSelect }: Props) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const columns = Math.max(1, Math.floor(width / TILE_WIDTH));
  const rows = useVirtualizer({
    count: Math.ceil(paths.length / columns),
    getScrollElement: () => scroller.current,
    estimateSize: () => TILE_HEIGHT,
    overscan: 2,
  });
  const current = useMemo(() => paths.indexOf(selected), [paths, selected]);
  const currentRow = Math.max(0, Math.floor(current / columns));
  useEffect(() => rows.scrollToIndex(currentRow), [rows, currentRow, selected]);

  function onKeyDown(event: KeyboardEvent) {
    const step = stepFor(event.key, columns, Math.max(1, Math.floor(height / TILE_HEIGHT)));
    if (step === undefined) return;
    event.preventDefault();
    const path = paths[Math.max(0, Math.min(paths.length - 1, current + step))];
    if (path !== undefined) onSelect(path);
  }

  const shown = rows.getVirtualItems().flatMap(({ index: row, start }) =>
    paths.slice(row * columns, (row + 1) * columns).map((path, column) => {
      return {
        path,
        index: row * columns + column,
        top: start,
        left: `${(100 * column) / columns}%`,
      };
    }),
  );
  return (
    <div
      ref={scroller}
      className="scroll tile-grid"
      role="listbox"
      aria-label="Textures"
      aria-activedescendant={
        shown.some(({ index }) => index === current) ? id + String(current) : undefined
      }
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: rows.getTotalSize() }}>
        {shown.map(({ path, index, top, left }) => (
          <div
            key={path}
            id={id + String(index)}
            className="tile"
            style={{ top, left, width: `${100 / columns}%`, height: TILE_HEIGHT }}
            role="option"
            aria-label={nameOf(path)}
            aria-selected={index === current}
            aria-posinset={index + 1}
            aria-setsize={paths.length}
            title={flagged.has(path) ? `${path} (no PAA yet)` : path}
            onClick={() => onSelect(path)}
          >
            <Tile path={path} isFlagged={flagged.has(path)} />
          </div>
        ))}
      </div>
    </div>
  );
}

const Tile = memo(function Tile({ path, isFlagged }: { path: string; isFlagged: boolean }) {
  return (
    <>
      <Thumbnail path={path} size={PICTURE} />
      <span className={`badge ${isFlagged ? 'warning' : ''}`}>
        {extensionOf(path).toUpperCase()}
      </span>
      <span className="tile-name">{withoutExtension(nameOf(path)).replaceAll('_', '\u200b_')}</span>
    </>
  );
});

function stepFor(key: string, columns: number, rowsInView: number): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    PageUp: -columns * rowsInView,
    PageDown: columns * rowsInView,
    Home: -Infinity,
    End: Infinity,
  };
  return steps[key];
}
