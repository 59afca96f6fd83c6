// What a map of any editor comes down to. Lengths are in the map's pixels, and angles in degrees.
import type { Size } from '../image/image';
import type { Rectangle } from '../sprites/sheet';
import type { Cells } from './cells';
import type { Lattice } from './lattice';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A decoded image. Readers need only its size, and hand it on to whatever paints the map. */
export type Picture = Size;

/** A part of a picture, or a plain colour. */
export interface Tile {
  readonly source: Picture | string;
  readonly area: Rectangle;
  /** Where it is drawn in a cell, from the cell's bottom left corner. */
  readonly box: Rectangle;
}

/** As Tiled keeps them, in the top four bits of a cell. */
export const FLIP = { x: 8, y: 4, diagonal: 2, hexagonal: 1 } as const;
export const FLIP_SHIFT = 28;
export const TILE_BITS = 2 ** FLIP_SHIFT - 1;

/** An item's own coordinates start at its point, about which it is turned clockwise. */
interface Placed extends Point {
  readonly rotation?: number;
  readonly opacity?: number;
}

export interface Sprite extends Placed {
  readonly kind: 'sprite';
  readonly tile: Pick<Tile, 'source' | 'area'>;
  readonly box: Rectangle;
  readonly flips?: number;
}

export interface Shape extends Placed {
  readonly kind: 'shape';
  /** As in SVG. A closed one is filled, and an empty one marks the point. */
  readonly path: string;
  readonly colour: string;
  /** It is projected by this first: x becomes `a·x + c·y`, and y becomes `b·x + d·y`. */
  readonly skew?: readonly [a: number, b: number, c: number, d: number];
}

export interface Label extends Placed, Size {
  readonly kind: 'label';
  readonly text: string;
  /** As in CSS. */
  readonly font: string;
  readonly colour: string;
  readonly wraps: boolean;
  /** From 0, for left and top, to 1. */
  readonly align: Point;
}

export type Item = Sprite | Shape | Label;

export interface TileGrid {
  readonly kind: 'grid';
  readonly lattice: Lattice;
  readonly cells: Cells;
  readonly tiles: ReadonlyMap<number, Tile>;
}

export type Content =
  | TileGrid
  | { readonly kind: 'items'; readonly items: readonly Item[] }
  | {
      readonly kind: 'picture';
      readonly picture: Picture;
      /** Along an axis that it repeats on, it fills this. */
      readonly repeats: { readonly x: boolean; readonly y: boolean; readonly over: Rectangle };
    };

/** What one layer draws in one level, from its point on. */
export interface Part extends Point {
  /** The ids of its layer and of the groups around that. Hiding any hides it. */
  readonly layers: readonly string[];
  readonly content: Content;
  readonly opacity: number;
  /** Colours that its pictures are multiplied by. */
  readonly tints?: readonly string[];
  /** One of Tiled's blend modes. */
  readonly blend?: string;
}

export interface Layer {
  readonly id: string;
  readonly name: string;
  readonly kind: 'tiles' | 'objects' | 'picture' | 'group';
  /** As it was saved. */
  readonly isHidden: boolean;
  /** The topmost first. */
  readonly children?: readonly Layer[];
}

/** A map, a level, or a world of those. */
export interface Scene {
  readonly name: string;
  /** Such as "40 × 30 tiles of 16 × 16". */
  readonly summary: string;
  readonly bounds: Rectangle;
  /** From the bottom up. */
  readonly parts: readonly Part[];
}

export interface TileMap {
  /** The topmost first. */
  readonly layers: readonly Layer[];
  readonly scenes: readonly Scene[];
}

/** A reader's way to the files that a map names. It notes those that it cannot give. */
export interface MapFiles {
  text(from: string, name: string): Promise<{ path: string; text: string } | undefined>;
  /** Pixels of the colour `clear` are made transparent. */
  picture(from: string, name: string, clear?: string): Promise<Picture | undefined>;
  /** Says what is not drawn. */
  note(message: string): void;
}

export function boxOf({ width, height }: Size, x = 0, y = 0): Rectangle {
  return { x, y, width, height };
}

/** The smallest rectangle around all of them. */
export function unionOf(boxes: readonly Rectangle[]): Rectangle {
  return boxes.reduce(
    (a, b) => {
      const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
      const width = Math.max(a.x + a.width, b.x + b.width) - x;
      return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
    },
    boxes[0] ?? { x: 0, y: 0, width: 0, height: 0 },
  );
}

export function itemsPart(items: readonly Item[], layers: readonly string[] = []): Part {
  return { x: 0, y: 0, layers, opacity: 1, content: { kind: 'items', items } };
}

export function plainSprite(colour: string, box: Rectangle): Sprite {
  return { kind: 'sprite', x: 0, y: 0, tile: { source: colour, area: box }, box };
}

/** A rectangle with round corners, which is an ellipse unless their radius is given. */
export function roundPath({ x, y, width, height }: Rectangle, radius?: number): string {
  const [rx, ry] = [radius ?? width / 2, radius ?? height / 2];
  const [across, down] = [width - 2 * rx, height - 2 * ry];
  const arc = (dx: number, dy: number) => `a${rx} ${ry} 0 0 1 ${dx} ${dy}`;
  return `M${x + rx} ${y}h${across}${arc(rx, ry)}v${down}${arc(-rx, ry)}h${-across}${arc(-rx, -ry)}v${-down}${arc(rx, -ry)}z`;
}
