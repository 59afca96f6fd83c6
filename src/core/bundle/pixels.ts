import type { RgbaImage, Size } from '../formats/image/image';
import { resize } from '../formats/image/resize';
import { BORDER, type Rect } from './layout';

/** A pixel read as one number is at least this if it is visible. */
const VISIBLE = 0x01_00_00_00;

function wordsOf({ pixels }: RgbaImage): Uint32Array {
  return new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
}

function blank({ width, height }: Size): RgbaImage {
  return { width, height, pixels: new Uint8Array(width * height * 4) };
}

/** The smallest rectangle that holds all that is visible. It is one pixel if nothing is. */
export function visiblePart(image: RgbaImage): Rect {
  const { width, height } = image;
  const words = wordsOf(image);
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++) {
    let [first, last] = [0, width - 1];
    while (first < width && (words[y * width + first] ?? 0) < VISIBLE) first++;
    if (first === width) continue;
    while ((words[y * width + last] ?? 0) < VISIBLE) last--;
    [left, right] = [Math.min(left, first), Math.max(right, last)];
    [top, bottom] = [Math.min(top, y), y];
  }
  if (right < 0) return { x: 0, y: 0, w: 1, h: 1 };
  return { x: left, y: top, w: right - left + 1, h: bottom - top + 1 };
}

/** Onto a blank area. Transparent pixels lose their colour, so that pictures which look the same are the same. */
function copyVisible(
  image: RgbaImage,
  { x, y, w, h }: Rect,
  onto: RgbaImage,
  at: Pick<Rect, 'x' | 'y'>,
): void {
  const [from, to] = [wordsOf(image), wordsOf(onto)];
  for (let row = 0; row < h; row++) {
    const source = (y + row) * image.width + x;
    const target = (at.y + row) * onto.width + at.x;
    for (let column = 0; column < w; column++) {
      const word = from[source + column] ?? 0;
      if (word >= VISIBLE) to[target + column] = word;
    }
  }
}

export function cutOut(image: RgbaImage, trim: Rect): RgbaImage {
  const part = blank({ width: trim.w, height: trim.h });
  copyVisible(image, trim, part, { x: 0, y: 0 });
  return part;
}

/** Draws a part of a picture with its edges repeated around it, so that filtering never reaches a neighbour. */
export function drawExtruded(page: RgbaImage, image: RgbaImage, trim: Rect, place: Rect): void {
  copyVisible(image, trim, page, place);
  const { x, y, w, h } = place;
  const words = wordsOf(page);
  for (let row = -BORDER; row < h + BORDER; row++) {
    const source = (y + Math.max(0, Math.min(h - 1, row))) * page.width + x;
    const start = (y + row) * page.width + x;
    if (start !== source) words.copyWithin(start, source, source + w);
    words.fill(words[source] ?? 0, start - BORDER, start);
    words.fill(words[source + w - 1] ?? 0, start + w, start + w + BORDER);
  }
}

export function scaledSize({ width, height }: Size, factor: number): Size {
  const scaled = (side: number) => Math.max(1, Math.round(side * factor));
  return { width: scaled(width), height: scaled(height) };
}

/** Colours count by their alpha, so that those of transparent pixels leave no fringe. */
export function scaled(image: RgbaImage, factor: number): RgbaImage {
  if (factor === 1) return image;
  const premultiplied = timesColours(image, (alpha) => alpha / 255);
  const resized = resize(premultiplied, scaledSize(image, factor));
  return timesColours(resized, (alpha) => alpha && 255 / alpha);
}

function timesColours(image: RgbaImage, factorFor: (alpha: number) => number): RgbaImage {
  const pixels = Uint8ClampedArray.from(image.pixels);
  for (let at = 0; at < pixels.length; at += 4) {
    const factor = factorFor(pixels[at + 3] ?? 0);
    for (let colour = at; colour < at + 3; colour++)
      pixels[colour] = (pixels[colour] ?? 0) * factor;
  }
  return { ...image, pixels: new Uint8Array(pixels.buffer) };
}
