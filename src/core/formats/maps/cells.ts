import { getOrCreate } from '../../base/collections';
import type { Rectangle } from '../sprites/sheet';

const SHIFT = 4;
const SIDE = 1 << SHIFT;
/** Blocks to a row of keys. It keeps a key a small integer, which a Map finds fastest. */
const STRIDE = 1 << 15;

/** A layer's cells, in blocks that exist only where one is set, since an infinite map is sparse. */
export class Cells {
  readonly #blocks = new Map<number, Uint32Array>();
  #lastKey = NaN;
  #last: Uint32Array | undefined;
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  /** How far from the origin a cell may lie. */
  static readonly REACH = (STRIDE / 2) * SIDE - 1;

  /** In columns and rows, around all cells that are set. */
  get extent(): Rectangle | undefined {
    if (this.#blocks.size === 0) return undefined;
    const [x, y] = [this.#left, this.#top];
    return { x, y, width: this.#right - x + 1, height: this.#bottom - y + 1 };
  }

  /** Each value that is set, once. */
  values(): Set<number> {
    const values = new Set<number>();
    for (const block of this.#blocks.values())
      for (let at = 0; at < block.length; at++)
        if (at === 0 || block[at] !== block[at - 1]) values.add(block[at] ?? 0);
    values.delete(0);
    return values;
  }

  /** 0 for an empty cell. */
  get(column: number, row: number): number {
    if (column < this.#left || column > this.#right || row < this.#top || row > this.#bottom)
      return 0;
    const key = keyOf(column, row);
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#last = this.#blocks.get(key);
    }
    return this.#last?.[placeOf(column, row)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    if (value === 0) return;
    const key = keyOf(column, row);
    if (key !== this.#lastKey || !this.#last) {
      this.#lastKey = key;
      this.#last = getOrCreate(this.#blocks, key, () => new Uint32Array(SIDE * SIDE));
    }
    this.#last[placeOf(column, row)] = value;
    this.#left = Math.min(this.#left, column);
    this.#top = Math.min(this.#top, row);
    this.#right = Math.max(this.#right, column);
    this.#bottom = Math.max(this.#bottom, row);
  }
}

function keyOf(column: number, row: number): number {
  return (row >> SHIFT) * STRIDE + (column >> SHIFT);
}

function placeOf(column: number, row: number): number {
  return ((row & (SIDE - 1)) << SHIFT) | (column & (SIDE - 1));
}
