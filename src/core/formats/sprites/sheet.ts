import { groupBy } from '../../base/collections';
import type { Size } from '../image/image';

export interface Rectangle extends Size {
  readonly x: number;
  readonly y: number;
}

export interface Frame {
  readonly name: string;
  /** The index of its picture. */
  readonly page: number;
  /** Where it lies in that picture. */
  readonly area: Rectangle;
  /** It was turned a quarter clockwise to fit. */
  readonly isRotated?: boolean;
  /** Its size before blank edges were cut off, and where in that the rest belongs. */
  readonly untrimmed?: Rectangle;
  /** In milliseconds. */
  readonly duration?: number;
}

export interface Animation {
  readonly name: string;
  /** Indexes, in the order in which they play. */
  readonly frames: readonly number[];
  /** How long each of those shows, in milliseconds, where the animation says and not its frames. */
  readonly durations?: readonly number[];
  /** It was not declared, but told from the names or the places of its frames. */
  readonly isGuessed?: boolean;
}

export interface Sheet {
  /** The name of each picture, where the sheet gives one. */
  readonly pages: readonly (string | undefined)[];
  readonly frames: readonly Frame[];
  readonly animations: readonly Animation[];
}

export interface Grid extends Size {
  readonly margin?: number;
  readonly spacing?: number;
  /** A negative one counts from the end. */
  readonly first?: number;
  readonly last?: number;
}

const MAX_GRID_FRAMES = 10_000;

/** The whole frames of a picture that is cut into a grid, row by row, as Phaser counts them. */
export function gridSheet(picture: Size, grid: Grid): Sheet {
  const { width, height, margin = 0, spacing = 0, first = 0, last = -1 } = grid;
  const fitting = (whole: number, part: number) =>
    part > 0 && part + spacing > 0
      ? Math.max(0, Math.floor((whole - margin + spacing) / (part + spacing)))
      : 0;
  const columns = fitting(picture.width, width);
  const total = columns * fitting(picture.height, height);
  const start = Math.abs(first) > total ? 0 : first < 0 ? total + first : first;
  const end = last < start ? total : Math.min(total, last + 1);
  const frames = Array.from({ length: Math.min(end - start, MAX_GRID_FRAMES) }, (_, at) => {
    const x = margin + ((start + at) % columns) * (width + spacing);
    const y = margin + Math.floor((start + at) / columns) * (height + spacing);
    return { name: String(at), page: 0, area: { x, y, width, height } };
  });
  const rows = [...groupBy(frames.keys(), (at) => Math.floor((start + at) / columns))];
  const animations = rows.map(([row, some]) => ({
    name: `Row ${row + 1}`,
    frames: some,
    isGuessed: true,
  }));
  return {
    pages: [undefined],
    frames,
    animations: rows.length > 1 && columns > 1 ? animations : [],
  };
}

/** The sheet, with an animation for each run such as `run_01.png`, `run_02.png` that is in none. */
export function withNumberedRuns(sheet: Sheet): Sheet {
  const taken = new Set(sheet.animations.flatMap(({ frames }) => frames));
  const numbered = sheet.frames.flatMap(({ name }, at) => {
    const [, stem = '', digits] = /^(.*\D)(\d+)\)?(?:\.[a-z]\w*)?$/i.exec(name) ?? [];
    return digits ? { at, stem: stem.replace(/[\s_\-./(]+$/, ''), number: Number(digits) } : [];
  });
  const runs = [...groupBy(numbered, ({ stem }) => stem)]
    .filter(([stem, run]) => stem !== '' && run.length > 1 && !run.some(({ at }) => taken.has(at)))
    .map(([name, run]) => {
      const frames = run.sort((a, b) => a.number - b.number).map(({ at }) => at);
      return { name, frames, isGuessed: true };
    });
  return { ...sheet, animations: [...sheet.animations, ...runs] };
}

export function liesWithin({ x, y, width, height }: Rectangle, picture: Size): boolean {
  return x >= 0 && y >= 0 && x + width <= picture.width && y + height <= picture.height;
}

/** As in SVG. */
export function rectanglePath({ x, y, width, height }: Rectangle): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}
