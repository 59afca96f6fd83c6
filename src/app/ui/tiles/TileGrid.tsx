import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { PathEnd } from '../PathEnd';
import { useSize } from '../size';
import {
  moveForKey,
  rangeOf,
  rowHolding,
  rowsOf,
  type Tile,
  type TileGroup,
  toggled,
} from './layout';
import './tiles.css';

export const TILE_PICTURE = 96;
const TILE_WIDTH = 108;
const TILE_HEIGHT = 140;
const TITLE_HEIGHT = 30;
const SETTLE_MS = 120;

type Modifiers = Partial<Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>>;

interface Props<T> {
  readonly label: string;
  /** Memoise them. */
  readonly groups: readonly TileGroup<T>[];
  readonly selected: string | undefined;
  readonly onSelect: (tile: T) => void;
  /** Lets Shift and Ctrl select several tiles. The ids end with `selected`. */
  readonly many?: {
    readonly selection: readonly string[];
    readonly onSelect: (ids: string[]) => void;
  };
  /** Enter or a double click. */
  readonly onAction?: (tile: T) => void;
  readonly hintOf: (tile: T) => string;
  readonly renderTile: (tile: T) => ReactNode;
}

/** Only the rows in view exist, so the number of tiles does not matter. */
export function TileGrid<T extends Tile>({
  label,
  groups,
  selected,
  onSelect,
  many,
  onAction,
  hintOf,
  renderTile,
}: Props<T>) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const columns = Math.max(1, Math.floor(width / TILE_WIDTH));
  const tiles = useMemo(() => groups.flatMap((group) => group.tiles), [groups]);
  const rows = useMemo(() => rowsOf(groups, columns), [groups, columns]);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (at) => TILE_HEIGHT + (rows[at]?.isTitled ? TITLE_HEIGHT : 0),
    // A new `getItemKey` makes the virtualizer measure the rows again.
    getItemKey: useCallback((at: number) => rows[at]?.start ?? at, [rows]),
    overscan: 2,
    // New rows render after the scroll event, so that rendering and layout are not one long task.
    useFlushSync: false,
  });
  const current = useMemo(() => tiles.findIndex((tile) => tile.id === selected), [tiles, selected]);
  const currentRow = useMemo(() => rowHolding(rows, current), [rows, current]);
  useEffect(() => virtualizer.scrollToIndex(currentRow), [virtualizer, currentRow, selected]);

  const selection = useMemo(
    () => new Set(many?.selection ?? [selected]),
    [many?.selection, selected],
  );

  function select(tile: T, { shiftKey, ctrlKey, metaKey }: Modifiers) {
    if (!many || !(shiftKey || ctrlKey || metaKey)) onSelect(tile);
    else if (shiftKey) many.onSelect(rangeOf(tiles, many.selection[0], tile.id));
    else many.onSelect(toggled(many.selection, tile.id));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (many && event.key === 'a' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      const ids = tiles.map((tile) => tile.id);
      many.onSelect([
        ...ids.filter((_, at) => at !== current),
        ...(tiles[current] ? [tiles[current].id] : []),
      ]);
    }
    if (many && event.key === 'Escape' && tiles[current]) onSelect(tiles[current]);
    if (event.key === 'Enter' && tiles[current]) onAction?.(tiles[current]);
    const to = moveForKey(event.key, rows, current, Math.max(1, Math.floor(height / TILE_HEIGHT)));
    if (to === undefined) return;
    event.preventDefault();
    const tile = tiles[Math.max(0, Math.min(tiles.length - 1, to))];
    if (tile) select(tile, { shiftKey: event.shiftKey });
  }

  const shown = virtualizer.getVirtualItems();
  const isCurrentShown = current >= 0 && shown.some(({ index }) => index === currentRow);
  return (
    <div
      ref={scroller}
      className="scroll tile-grid"
      role="listbox"
      aria-label={label}
      aria-multiselectable={many && true}
      aria-activedescendant={isCurrentShown ? id + String(current) : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {shown.flatMap(({ index, start: top, end }) => {
          const row = rows[index];
          if (!row) return [];
          const { group, start, isTitled } = row;
          const title = isTitled && (
            <p
              key={`title ${start}`}
              className="tile-title row"
              style={{ top, height: TITLE_HEIGHT }}
              aria-hidden
            >
              <PathEnd>{group.title ?? ''}</PathEnd>
              <span className="badge">{group.tiles.length.toLocaleString('en')}</span>
              {group.note && <PathEnd className="tile-title-note">{group.note}</PathEnd>}
            </p>
          );
          const options = row.tiles.map((tile, column) => (
            <div
              key={`tile ${tile.id}`}
              id={id + String(start + column)}
              className="tile"
              style={{
                top: end - TILE_HEIGHT,
                left: `${(100 * column) / columns}%`,
                width: `${100 / columns}%`,
                height: TILE_HEIGHT,
              }}
              role="option"
              aria-label={group.title === undefined ? tile.name : `${tile.name}, ${group.title}`}
              aria-selected={selection.has(tile.id)}
              data-current={start + column === current}
              aria-posinset={start + column + 1}
              aria-setsize={tiles.length}
              title={hintOf(tile)}
              onClick={(event) => select(tile, event)}
              onDoubleClick={() => onAction?.(tile)}
            >
              <Settled name={tile.name} isMoving={virtualizer.isScrolling}>
                {renderTile(tile)}
              </Settled>
            </div>
          ));
          return [title, ...options];
        })}
      </div>
    </div>
  );
}

/** A tile that flies past shows only its name, since starting and cancelling its picture is costly. */
function Settled({
  name,
  isMoving,
  children,
}: {
  name: string;
  isMoving: boolean;
  children: ReactNode;
}) {
  const [isSettled, setIsSettled] = useState(!isMoving);
  useEffect(() => {
    if (isSettled) return;
    const timer = setTimeout(() => setIsSettled(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [isSettled]);
  if (isSettled) return children;
  return (
    <>
      <span style={{ height: TILE_PICTURE, flex: 'none' }} />
      <PathEnd className="tile-name">{name}</PathEnd>
    </>
  );
}
