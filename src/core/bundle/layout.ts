// MaxRects, written here because an animation must go on a page whole or not at all, and because
// the libraries compare all free rectangles with each other at every step.
import type { Size } from '../formats/image/image';

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

/** Something to place. Those with one key are the same, and share a place on a page. */
export interface Box extends Size {
  readonly key: string;
}

export interface PageLayout extends Size {
  /** By key. */
  readonly places: ReadonlyMap<string, Rect>;
  /** The indexes of the groups that it holds. */
  readonly groups: readonly number[];
}

/** The pixels around each box, which its edges are extruded into. */
export const BORDER = 1;

/** How full a page is expected to get, when work is shared out among several. */
const EXPECTED_FILL = 0.94;
/** Each page is tried in at most this many widths, and in fewer if it has very many boxes. */
const WIDTHS = 16;
const PLACEMENTS_PER_PAGE = 12_000;

interface Group {
  readonly index: number;
  readonly boxes: readonly Box[];
  readonly area: number;
}

type Order = (a: Box, b: Box) => number;

const tallestFirst: Order = (a, b) => b.height - a.height || b.width - a.width;
const largestFirst: Order = (a, b) => b.width * b.height - a.width * a.height;

/** Whether the boxes can share one page. */
export function fitOnePage(boxes: readonly Box[], maxSize: number): boolean {
  return place(distinct(boxes), tallestFirst, maxSize, maxSize).size === distinct(boxes).length;
}

/** Pages that hold each group whole, cropped to what they hold. Each group must `fitOnePage`. */
export function layOut(groups: readonly (readonly Box[])[], maxSize: number): PageLayout[] {
  const pages: PageLayout[] = [];
  let waiting = groups.map((all, index): Group => {
    const boxes = distinct(all);
    return { index, boxes, area: areaOf(boxes) };
  });
  while (waiting.length > 0) {
    const isOnePage =
      areaOf(boxesOf(waiting)) <= maxSize ** 2 && fitOnePage(boxesOf(waiting), maxSize);
    const shares = isOnePage ? [waiting] : shareOut(waiting, maxSize);
    const placed = new Set<Group>();
    for (const share of shares) {
      const kept = isOnePage ? share : thoseThatFit(share, maxSize);
      for (const group of kept) placed.add(group);
      pages.push({ ...tightest(boxesOf(kept), maxSize), groups: kept.map(({ index }) => index) });
    }
    waiting = waiting.filter((group) => !placed.has(group));
  }
  return pages;
}

/** Even shares, each with large and small groups: they fill well, and take as long to encode. */
function shareOut(groups: readonly Group[], maxSize: number): Group[][] {
  const needed = Math.ceil(areaOf(boxesOf(groups)) / (EXPECTED_FILL * maxSize ** 2));
  const shares = Array.from({ length: Math.min(needed, groups.length) }, () => ({
    area: 0,
    groups: new Array<Group>(),
  }));
  for (const group of groups.toSorted((a, b) => b.area - a.area)) {
    const emptiest = shares.reduce((best, share) => (share.area < best.area ? share : best));
    emptiest.area += group.area;
    emptiest.groups.push(group);
  }
  return shares.map((share) => share.groups);
}

function thoseThatFit(groups: readonly Group[], maxSize: number): readonly Group[] {
  const places = place(boxesOf(groups), tallestFirst, maxSize, maxSize);
  const whole = groups.filter(({ boxes }) => boxes.every(({ key }) => places.has(key)));
  if (whole.length === groups.length) return groups;
  return whole.length === 0 ? groups.slice(0, 1) : thoseThatFit(whole, maxSize);
}

/** The smallest page among several widths and orders. The boxes must `fitOnePage`. */
function tightest(boxes: readonly Box[], maxSize: number): Omit<PageLayout, 'groups'> {
  const widest = boxes.reduce((most, { width }) => Math.max(most, width + 2 * BORDER), 0);
  const area = areaOf(boxes);
  const [least, most] = [
    Math.max(widest, 0.7 * Math.sqrt(area), area / maxSize),
    2 * Math.sqrt(area),
  ];
  const span = Math.min(maxSize, Math.max(least, most)) - least;
  const tries = Math.min(WIDTHS, Math.floor(PLACEMENTS_PER_PAGE / 2 / boxes.length));
  let best = cropped(place(boxes, tallestFirst, maxSize, maxSize));
  for (let step = 0; step < tries; step++) {
    for (const order of [tallestFirst, largestFirst]) {
      const page = cropped(place(boxes, order, Math.floor(least + (span * step) / tries), maxSize));
      const isSmaller = page.width * page.height < best.width * best.height;
      if (isSmaller && page.places.size === boxes.length) best = page;
    }
  }
  return best;
}

function cropped(places: ReadonlyMap<string, Rect>) {
  let [width, height] = [0, 0];
  for (const { x, y, w, h } of places.values())
    [width, height] = [Math.max(width, x + w + BORDER), Math.max(height, y + h + BORDER)];
  return { width, height, places };
}

/** Puts each box as high and then as far left as it can go. Those without room are left out. */
function place(boxes: readonly Box[], order: Order, width: number, height: number) {
  const places = new Map<string, Rect>();
  let free: Rect[] = [{ x: 0, y: 0, w: width, h: height }];
  for (const box of boxes.toSorted(order)) {
    const [w, h] = [box.width + 2 * BORDER, box.height + 2 * BORDER];
    let best: Rect | undefined;
    for (const room of free) {
      if (room.w < w || room.h < h) continue;
      if (!best || room.y < best.y || (room.y === best.y && room.x < best.x)) best = room;
    }
    if (!best) continue;
    const { x, y } = best;
    places.set(box.key, { x: x + BORDER, y: y + BORDER, w: box.width, h: box.height });
    free = freeAround({ x, y, w, h }, free);
  }
  return places;
}

/** The largest free rectangles once `used` is taken. Only a new piece can lie inside another. */
function freeAround(used: Rect, free: readonly Rect[]): Rect[] {
  const [right, bottom] = [used.x + used.w, used.y + used.h];
  const kept: Rect[] = [];
  const pieces: Rect[] = [];
  for (const room of free) {
    const { x, y, w, h } = room;
    if (x >= right || y >= bottom || x + w <= used.x || y + h <= used.y) kept.push(room);
    else
      pieces.push(
        { x, y, w: used.x - x, h },
        { x, y, w, h: used.y - y },
        { x: right, y, w: x + w - right, h },
        { x, y: bottom, w, h: y + h - bottom },
      );
  }
  const useful = pieces.filter(({ w, h }) => Math.min(w, h) > 2 * BORDER);
  for (const piece of useful.sort((a, b) => b.w * b.h - a.w * a.h))
    if (!kept.some((room) => holds(room, piece))) kept.push(piece);
  return kept;
}

function holds(outer: Rect, { x, y, w, h }: Rect): boolean {
  return outer.x <= x && outer.y <= y && outer.x + outer.w >= x + w && outer.y + outer.h >= y + h;
}

function distinct(boxes: readonly Box[]): Box[] {
  return [...new Map(boxes.map((box) => [box.key, box])).values()];
}

function boxesOf(groups: readonly Group[]): Box[] {
  return distinct(groups.flatMap(({ boxes }) => boxes));
}

function areaOf(boxes: readonly Box[]): number {
  return boxes.reduce((sum, box) => sum + (box.width + 2 * BORDER) * (box.height + 2 * BORDER), 0);
}
