import { getOrCreate } from '../../../core/base/collections';
import type { Size } from '../../../core/formats/image/image';
import { FLIP, type Picture, type Sprite } from '../../../core/formats/maps/tile-map';
import type { Rectangle } from '../../../core/formats/sprites/sheet';

export type Context = OffscreenCanvasRenderingContext2D;
type Cutting = Sprite['tile'];

const SAMPLED_SIDE = 8;

/** A canvas in memory. Many small draws on the GPU would hold up the page's own. */
export function newContext({ width, height }: Size): Context {
  const canvas = new OffscreenCanvas(Math.max(1, width), Math.max(1, height));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left to draw the map.');
  return context;
}

/** Draws tiles under one set of tints, and keeps what it has prepared for that. */
export class Brush {
  readonly #tinted = new Map<Picture, CanvasImageSource>();
  readonly #colours = new Map<Cutting, Uint8ClampedArray>();
  /** By tile and by how often it was halved. */
  readonly #reduced = new Map<Cutting, OffscreenCanvas[]>();

  constructor(private readonly tints: readonly string[]) {}

  /** `flips` mirror it within `box`, the diagonal one first. */
  draw(context: Context, tile: Cutting, box: Rectangle, flips = 0): void {
    const { x, y, width, height } = box;
    if (typeof tile.source === 'string') {
      context.fillStyle = tile.source;
      context.fillRect(x, y, width, height);
    } else if (flips === 0) this.#copy(context, tile, tile.source, box);
    else {
      context.save();
      context.translate(x + width / 2, y + height / 2);
      context.scale(flips & FLIP.x ? -1 : 1, flips & FLIP.y ? -1 : 1);
      if (flips & FLIP.diagonal) context.transform(0, 1, 1, 0, 0, 0);
      const [across, down] = flips & FLIP.diagonal ? [height, width] : [width, height];
      const centred = { x: -across / 2, y: -down / 2, width: across, height: down };
      this.#copy(context, tile, tile.source, centred);
      context.restore();
    }
  }

  /** A tile's average, as red, green, blue and alpha. */
  colourOf(tile: Cutting): Uint8ClampedArray {
    return getOrCreate(this.#colours, tile, () => {
      const box = { x: 0, y: 0, width: SAMPLED_SIDE, height: SAMPLED_SIDE };
      const [sample, pixel] = [newContext(box), newContext({ width: 1, height: 1 })];
      this.draw(sample, tile, box);
      pixel.imageSmoothingQuality = 'medium';
      pixel.drawImage(sample.canvas, 0, 0, 1, 1);
      return pixel.getImageData(0, 0, 1, 1).data;
    });
  }

  #copy(context: Context, tile: Cutting, picture: Picture, { x, y, width, height }: Rectangle) {
    const { area } = tile;
    const source = this.#sourceOf(picture);
    const zoom = Math.max(width / area.width, height / area.height);
    context.imageSmoothingEnabled = zoom < 1;
    if (zoom >= 0.5) {
      context.drawImage(source, area.x, area.y, area.width, area.height, x, y, width, height);
      return;
    }
    // Reducing a part of a picture skips pixels, so the tile is cut out and halved step by step.
    const levels = getOrCreate(this.#reduced, tile, () => [halved(source, area)]);
    const wanted = Math.floor(-Math.log2(zoom)) - 1;
    for (let last; (last = levels.at(-1)) && levels.length <= wanted;)
      levels.push(halved(last, { x: 0, y: 0, width: last.width, height: last.height }));
    context.drawImage(levels[wanted] ?? source, x, y, width, height);
  }

  /** The pictures of a map are those that the worker gave its reader. */
  #sourceOf(picture: Picture): CanvasImageSource {
    const bitmap = picture as ImageBitmap;
    if (this.tints.length === 0) return bitmap;
    return getOrCreate(this.#tinted, picture, () => tinted(bitmap, this.tints));
  }
}

function halved(source: CanvasImageSource, { x, y, width, height }: Rectangle): OffscreenCanvas {
  const context = newContext({ width: Math.ceil(width / 2), height: Math.ceil(height / 2) });
  const { canvas } = context;
  context.drawImage(source, x, y, width, height, 0, 0, canvas.width, canvas.height);
  return canvas;
}

function tinted(picture: ImageBitmap, tints: readonly string[]): OffscreenCanvas {
  const factors = tints.map(channelsOf);
  return withPixels(picture, (pixels) => {
    for (const factor of factors)
      pixels.forEach((value, at) => (pixels[at] = (value * (factor[at % 4] ?? 255)) / 255));
  });
}

export function withColourCleared(picture: ImageBitmap, colour: string): ImageBitmap {
  const [red, green, blue] = channelsOf(colour);
  return withPixels(picture, (pixels) => {
    for (let at = 0; at < pixels.length; at += 4)
      if (pixels[at] === red && pixels[at + 1] === green && pixels[at + 2] === blue)
        pixels[at + 3] = 0;
  }).transferToImageBitmap();
}

function channelsOf(colour: string): number[] {
  return Array.from(colour.matchAll(/[\da-f]{2}/gi), ([digits]) => parseInt(digits, 16));
}

function withPixels(picture: ImageBitmap, change: (pixels: Uint8ClampedArray) => void) {
  const context = newContext(picture);
  context.drawImage(picture, 0, 0);
  const image = context.getImageData(0, 0, picture.width, picture.height);
  change(image.data);
  context.putImageData(image, 0, 0);
  return context.canvas;
}
