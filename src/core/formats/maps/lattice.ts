import type { Size } from '../image/image';
import type { Rectangle } from '../sprites/sheet';

type Visit = (column: number, row: number) => void;

/** Where a map's cells lie. Its size is that of the box around one cell. */
export interface Lattice extends Size {
  readonly isHexagonal?: boolean;
  /** The top left corner of a cell's box. */
  cornerOf(column: number, row: number): [x: number, y: number];
  /** The cell at a point. Between staggered cells it may be a neighbour. */
  cellAt(x: number, y: number): [column: number, row: number];
  /** Visits a range of cells in the order in which they are drawn. */
  walk(range: Rectangle, visit: Visit): void;
}

/** `order` is one of Tiled's, such as `right-down`. */
export function orthogonal({ width, height }: Size, order = ''): Lattice {
  const [leftward, upward] = [order.startsWith('left'), order.endsWith('up')];
  return {
    ...{ width, height },
    cornerOf: (column, row) => [column * width, row * height],
    cellAt: (x, y) => [Math.floor(x / width), Math.floor(y / height)],
    walk(range, visit) {
      for (let down = 0; down < range.height; down++)
        for (let across = 0; across < range.width; across++)
          visit(
            range.x + (leftward ? range.width - 1 - across : across),
            range.y + (upward ? range.height - 1 - down : down),
          );
    },
  };
}

/** The first cell is the top of the diamond, whose left tip lies at 0 in a map of `rows` rows. */
export function isometric({ width, height }: Size, rows: number): Lattice {
  return {
    ...{ width, height },
    cornerOf: (column, row) => [
      ((column - row + rows - 1) * width) / 2,
      ((column + row) * height) / 2,
    ],
    cellAt(x, y) {
      const [across, down] = [x / width - rows / 2, y / height];
      return [Math.floor(down + across), Math.floor(down - across)];
    },
    walk(range, visit) {
      for (let line = 0; line < range.width + range.height - 1; line++) {
        const last = Math.min(line, range.width - 1);
        for (let across = Math.max(0, line - range.height + 1); across <= last; across++)
          visit(range.x + across, range.y + line - across);
      }
    },
  };
}

export interface Stagger {
  /** Columns are shifted down, rather than rows to the right. */
  readonly byColumn: boolean;
  readonly shiftsEven: boolean;
  /** The length of a hexagon's sides along the staggered axis. Without it, cells are diamonds. */
  readonly side?: number;
}

export function staggered(size: Size, { byColumn, shiftsEven, side }: Stagger): Lattice {
  // Tiled rounds a cell down to even lengths, so that half of one is a whole pixel.
  const [width, height] = [Math.max(2, size.width & ~1), Math.max(2, size.height & ~1)];
  const [along, beside] = byColumn ? [width, height] : [height, width];
  const step = Math.max(1, Math.trunc((along - (side ?? 0)) / 2) + (side ?? 0));
  const shiftOf = (line: number) => ((line & 1) === (shiftsEven ? 0 : 1) ? beside / 2 : 0);
  return {
    ...{ width, height, isHexagonal: side !== undefined },
    cornerOf: (column, row) =>
      byColumn
        ? [column * step, row * height + shiftOf(column)]
        : [column * width + shiftOf(row), row * step],
    cellAt(x, y) {
      const line = Math.floor(((byColumn ? x : y) - (along - step) / 2) / step);
      const place = Math.floor(((byColumn ? y : x) - shiftOf(line)) / beside);
      return byColumn ? [line, place] : [place, line];
    },
    walk(range, visit) {
      // The columns that are shifted down overlap the others, so they come second.
      const [first, stride] = byColumn ? [shiftOf(range.x) > 0 ? 1 : 0, 2] : [0, 1];
      for (let row = range.y; row < range.y + range.height; row++)
        for (let pass = 0; pass < stride; pass++)
          for (let across = first ^ pass; across < range.width; across += stride)
            visit(range.x + across, row);
    },
  };
}

/** The rectangle around a range of cells. */
export function boundsOf(lattice: Lattice, { x, y, width, height }: Rectangle): Rectangle {
  // Every other line may be shifted, so two are tried at each end.
  const ends = (from: number, length: number) =>
    [0, 1, length - 2, length - 1].filter((at) => at >= 0 && at < length).map((at) => from + at);
  const corners = ends(x, width).flatMap((column) =>
    ends(y, height).map((row) => lattice.cornerOf(column, row)),
  );
  return around(corners, lattice);
}

/** A range of cells that holds all that touch a rectangle. */
export function rangeOver(lattice: Lattice, { x, y, width, height }: Rectangle): Rectangle {
  const cells = [x, x + width].flatMap((across) =>
    [y, y + height].map((down) => lattice.cellAt(across, down)),
  );
  const range = around(cells, { width: 3, height: 3 });
  return { ...range, x: range.x - 1, y: range.y - 1 };
}

function around(corners: readonly [number, number][], size: Size): Rectangle {
  if (corners.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - x + size.width, Math.max(...ys) - y + size.height];
  return { x, y, width, height };
}
