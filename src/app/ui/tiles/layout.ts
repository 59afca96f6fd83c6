export interface Tile {
  /** Unique in the grid. */
  readonly id: string;
  /** What screen readers say. */
  readonly name: string;
}

export interface TileGroup<T> {
  readonly title?: string;
  /** Stands after the title, more quietly. */
  readonly note?: string;
  readonly tiles: readonly T[];
}

export interface TileRow<T> {
  readonly group: TileGroup<T>;
  readonly tiles: readonly T[];
  /** The index of its first tile among all. */
  readonly start: number;
  /** The group's title stands above it. */
  readonly isTitled: boolean;
}

export function rowsOf<T>(groups: readonly TileGroup<T>[], columns: number): TileRow<T>[] {
  const rows: TileRow<T>[] = [];
  let before = 0;
  for (const group of groups) {
    for (let at = 0; at < group.tiles.length; at += columns) {
      const isTitled = at === 0 && group.title !== undefined;
      rows.push({
        group,
        tiles: group.tiles.slice(at, at + columns),
        start: before + at,
        isTitled,
      });
    }
    before += group.tiles.length;
  }
  return rows;
}

export function rowHolding(rows: readonly TileRow<unknown>[], index: number): number {
  return Math.max(
    0,
    rows.findLastIndex(({ start }) => start <= index),
  );
}

/** The ids from one tile to another, which comes last. */
export function rangeOf(tiles: readonly Tile[], from: string | undefined, to: string): string[] {
  const ids = tiles.map(({ id }) => id);
  const [start, end] = [ids.indexOf(from ?? to), ids.indexOf(to)];
  if (start < 0) return [to];
  return start <= end ? ids.slice(start, end + 1) : ids.slice(end, start + 1).reverse();
}

/** With the id, or else without it. The last one stays. */
export function toggled(ids: readonly string[], id: string): string[] {
  const others = ids.filter((each) => each !== id);
  return others.length < ids.length && others.length > 0 ? others : [...others, id];
}

/** The index of the tile that a key leads to, if it is one that moves. It may lie past an end. */
export function moveForKey(
  key: string,
  rows: readonly TileRow<unknown>[],
  current: number,
  rowsInView: number,
) {
  const down = (steps: number) => {
    const from = rowHolding(rows, current);
    const row = rows[Math.max(0, Math.min(rows.length - 1, from + steps))];
    if (!row || current < 0) return 0;
    return row.start + Math.min(row.tiles.length - 1, current - (rows[from]?.start ?? 0));
  };
  const moves: Partial<Record<string, () => number>> = {
    ArrowLeft: () => current - 1,
    ArrowRight: () => current + 1,
    ArrowUp: () => down(-1),
    ArrowDown: () => down(1),
    PageUp: () => down(-rowsInView),
    PageDown: () => down(rowsInView),
    Home: () => 0,
    End: () => Infinity,
  };
  return moves[key]?.();
}
