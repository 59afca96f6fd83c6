// Paints the part of a map that is in view. Its cost follows the size of the view, not of the map.
import { getOrCreate } from '../../../core/base/collections';
import type { Size } from '../../../core/formats/image/image';
import { type Lattice, rangeOver } from '../../../core/formats/maps/lattice';
import {
  boxOf,
  type Content,
  FLIP,
  FLIP_SHIFT,
  type Item,
  type Label,
  type Part,
  type Point,
  type Scene,
  type Shape,
  type Sprite,
  TILE_BITS,
  type TileGrid,
} from '../../../core/formats/maps/tile-map';
import type { Rectangle } from '../../../core/formats/sprites/sheet';
import { Brush, type Context, newContext } from './brush';

/** In the pixels of the canvas. Its point is where the map's origin falls. */
export interface View extends Size, Point {
  readonly scale: number;
  /** The width of an object's outline. */
  readonly line: number;
}

/** With more cells than this in view, each is only a dot of its tile's average colour. */
const MAX_DRAWN_CELLS = 150_000;
const MAX_DOTS = 1_000_000;
const MAX_REPEATS = 40_000;
const SHAPE_FILL = 0.2;

export class Painter {
  readonly #brushes = new Map<string, Brush>();

  paint({ parts }: Scene, view: View, hidden: ReadonlySet<string>): ImageBitmap {
    const context = newContext(view);
    for (const part of parts) {
      if (part.layers.some((id) => hidden.has(id))) continue;
      const { tints = [], blend = '' } = part;
      const brush = getOrCreate(this.#brushes, tints.join(), () => new Brush(tints));
      context.save();
      context.globalAlpha = part.opacity;
      // A canvas has Tiled's other modes by the same names, and ignores one that it lacks.
      context.globalCompositeOperation = (blend === 'add' ? 'lighter' : blend) as 'lighter';
      new PartPainter(context, brush, view, part).paint(part.content);
      context.restore();
    }
    return context.canvas.transferToImageBitmap();
  }
}

class PartPainter {
  /** Where the part's origin falls on the canvas. */
  readonly #origin: Point;
  /** What is in view, in the part's own coordinates. */
  readonly #seen: Rectangle;

  constructor(
    private readonly context: Context,
    private readonly brush: Brush,
    private readonly view: View,
    private readonly part: Part,
  ) {
    const { scale, width, height } = view;
    const { x, y } = (this.#origin = { x: view.x + part.x * scale, y: view.y + part.y * scale });
    this.#seen = { x: -x / scale, y: -y / scale, width: width / scale, height: height / scale };
  }

  paint(content: Content): void {
    if (content.kind === 'grid') this.#grid(content);
    else if (content.kind === 'picture') this.#picture(content);
    else for (const item of content.items) this.#item(item);
  }

  #grid(grid: TileGrid): void {
    const { lattice, cells, tiles } = grid;
    // A tile that is larger than its cell shows from beyond the edge of the view.
    let reach = 0;
    for (const { box } of tiles.values())
      reach = Math.max(reach, Math.abs(box.x) + box.width, Math.abs(box.y) + box.height);
    const range =
      cells.extent && overlapOf(cells.extent, rangeOver(lattice, grown(this.#seen, reach)));
    if (!range) return;
    if (range.width * range.height > MAX_DRAWN_CELLS) {
      this.#dots(grid);
      return;
    }
    lattice.walk(range, (column, row) => {
      const value = cells.get(column, row);
      const tile = value === 0 ? undefined : tiles.get(value & TILE_BITS);
      if (!tile) return;
      const [x, top] = lattice.cornerOf(column, row);
      const placed = { x, y: top + lattice.height, box: tile.box };
      this.#sprite({ tile, ...oriented(placed, value >>> FLIP_SHIFT, lattice) });
    });
  }

  #dots({ lattice, cells, tiles }: TileGrid): void {
    const { context, view, brush } = this;
    const step = Math.ceil(Math.sqrt((view.width * view.height) / MAX_DOTS));
    const image = new ImageData(Math.ceil(view.width / step), Math.ceil(view.height / step));
    const [dots, colours] = [new Uint32Array(image.data.buffer), new Map<number, number>()];
    const cellArea = areaOfCell(lattice);
    for (const [id, tile] of tiles) {
      const colour = brush.colourOf(tile).slice();
      colour[3] = ((colour[3] ?? 0) * tile.box.width * tile.box.height) / cellArea;
      colours.set(id, new Uint32Array(colour.buffer)[0] ?? 0);
    }
    const { x: left, y: top } = this.#seen;
    const pitch = step / view.scale;
    for (let y = 0, at = 0; y < image.height; y++)
      for (let x = 0; x < image.width; x++, at++) {
        const cell = lattice.cellAt(left + (x + 0.5) * pitch, top + (y + 0.5) * pitch);
        const value = cells.get(cell[0], cell[1]);
        if (value !== 0) dots[at] = colours.get(value & TILE_BITS) ?? 0;
      }
    const layer = newContext(image);
    layer.putImageData(image, 0, 0);
    context.drawImage(layer.canvas, 0, 0, image.width * step, image.height * step);
  }

  #picture({ picture, repeats }: Content & { kind: 'picture' }): void {
    const tile = { source: picture, area: boxOf(picture) };
    const seen = overlapOf(repeats.over, this.#seen);
    const places = (axis: keyof Point, side: keyof Size) => {
      if (!repeats[axis]) return [0];
      if (!seen) return [];
      const first = Math.floor(seen[axis] / picture[side]);
      const length = Math.ceil((seen[axis] + seen[side]) / picture[side]) - first;
      return Array.from(
        { length: Math.min(length, MAX_REPEATS) },
        (_, at) => (first + at) * picture[side],
      );
    };
    const [across, down] = [places('x', 'width'), places('y', 'height')];
    if (seen && repeats.x && repeats.y && across.length * down.length > MAX_REPEATS) {
      const [red, green, blue, alpha = 0] = this.brush.colourOf(tile);
      const source = `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
      this.#sprite({ x: 0, y: 0, tile: { ...tile, source }, box: seen });
      return;
    }
    if (repeats.x || repeats.y) {
      const { x, y, width, height } = this.#onCanvas(repeats.over, 0, 0);
      this.context.beginPath();
      this.context.rect(x, y, width, height);
      this.context.clip();
    }
    for (const y of down) for (const x of across) this.#sprite({ x, y, tile, box: tile.area });
  }

  #item(item: Item): void {
    this.context.globalAlpha = this.part.opacity * (item.opacity ?? 1);
    if (item.kind === 'sprite') this.#sprite(item);
    else if (item.kind === 'shape') this.#shape(item);
    else this.#label(item);
  }

  #sprite(sprite: Omit<Sprite, 'kind'>): void {
    const { context, brush, view } = this;
    const { tile, box, flips, rotation } = sprite;
    if (!rotation) {
      const target = this.#onCanvas(box, sprite.x, sprite.y);
      if (overlapOf(target, boxOf(view))) brush.draw(context, tile, target, flips);
      return;
    }
    const { scale } = view;
    const size = { width: box.width * scale, height: box.height * scale };
    context.setTransform(this.#placeOf(sprite).scale(1 / scale));
    brush.draw(context, tile, boxOf(size, box.x * scale, box.y * scale), flips);
    context.resetTransform();
  }

  /** Its edges are on whole pixels, so that no seam shows between neighbours. */
  #onCanvas(box: Rectangle, left: number, top: number): Rectangle {
    const [{ scale }, origin] = [this.view, this.#origin];
    const x = Math.round(origin.x + (left + box.x) * scale);
    const y = Math.round(origin.y + (top + box.y) * scale);
    const width = Math.round(origin.x + (left + box.x + box.width) * scale) - x;
    return { x, y, width, height: Math.round(origin.y + (top + box.y + box.height) * scale) - y };
  }

  #placeOf({ x, y, rotation = 0 }: Pick<Item, 'x' | 'y' | 'rotation'>): DOMMatrix {
    const { scale } = this.view;
    return new DOMMatrix([scale, 0, 0, scale, this.#origin.x, this.#origin.y])
      .translate(x, y)
      .rotate(rotation);
  }

  #shape(shape: Shape): void {
    const { context, view } = this;
    const place = this.#placeOf(shape);
    const path = new Path2D();
    const skew = new DOMMatrix([...(shape.skew ?? [1, 0, 0, 1]), 0, 0]);
    if (shape.path === '') path.arc(place.e, place.f, 3 * view.line, 0, 2 * Math.PI);
    else path.addPath(new Path2D(shape.path), place.multiply(skew));
    // A dark edge keeps the outline apart from tiles of its own colour.
    Object.assign(context, { lineJoin: 'round', lineWidth: 2 * view.line, strokeStyle: '#0006' });
    context.stroke(path);
    Object.assign(context, { lineWidth: view.line, strokeStyle: shape.colour });
    context.stroke(path);
    context.fillStyle = shape.colour;
    if (shape.path !== '') context.globalAlpha *= SHAPE_FILL;
    if (shape.path === '' || shape.path.endsWith('z')) context.fill(path);
  }

  #label(label: Label): void {
    const { context } = this;
    const { width, height, align } = label;
    context.setTransform(this.#placeOf(label));
    Object.assign(context, { font: label.font, fillStyle: label.colour });
    const widthOf = (text: string) => context.measureText(text).width;
    const lines = label.text
      .split('\n')
      .flatMap((line) => (label.wraps ? wrapped(line, (text) => widthOf(text) <= width) : line));
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent } = context.measureText('');
    const pitch = ascent + fontBoundingBoxDescent;
    const top = (height - lines.length * pitch) * align.y + ascent;
    for (const [at, line] of lines.entries())
      context.fillText(line, (width - widthOf(line)) * align.x, top + at * pitch);
    context.resetTransform();
  }
}

/** A cell's flags turn a hexagonal tile about its middle, and any other about its bottom left corner. */
function oriented({ x, y, box }: Point & { box: Rectangle }, flags: number, lattice: Lattice) {
  const { width, height } = box;
  if (lattice.isHexagonal) {
    const rotation = (flags & FLIP.diagonal ? 60 : 0) + (flags & FLIP.hexagonal ? 120 : 0);
    const middle = { x: x + box.x + width / 2, y: y + box.y + height / 2 };
    const flips = flags & (FLIP.x | FLIP.y);
    return { ...middle, box: boxOf(box, -width / 2, -height / 2), flips, rotation };
  }
  const turned = { x: box.x, y: box.y + height - width, width: height, height: width };
  return { x, y, box: flags & FLIP.diagonal ? turned : box, flips: flags };
}

function areaOfCell(lattice: Lattice): number {
  const [[x, y], across, down] = [
    lattice.cornerOf(0, 0),
    lattice.cornerOf(2, 0),
    lattice.cornerOf(0, 2),
  ];
  return Math.abs((across[0] - x) * (down[1] - y) - (across[1] - y) * (down[0] - x)) / 4;
}

function grown({ x, y, width, height }: Rectangle, by: number): Rectangle {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

function overlapOf(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

function wrapped(line: string, fits: (text: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
