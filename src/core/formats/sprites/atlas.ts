// TexturePacker's JSON (hash, array and multi-atlas), which Aseprite and PixiJS extend.
import { itemsOf, type JsonNode, nodeAt, propertiesOf, stringOf } from '../json/parse';
import type { Element } from '../web/xml';
import type { Animation, Frame, Sheet } from './sheet';

/** Undefined for JSON that describes no frames. */
export function readAtlas(root: JsonNode | undefined): Sheet | undefined {
  const textures = itemsOf(nodeAt(root, ['textures']));
  const pages = textures.length > 0 ? textures : [root];
  const frames = pages.flatMap(framesOn);
  if (frames.length === 0) return undefined;
  return {
    pages: pages.map((page) =>
      stringOf(nodeAt(page, ['image']) ?? nodeAt(page, ['meta', 'image'])),
    ),
    frames,
    animations: [...asepriteTags(root, frames.length), ...pixiAnimations(root, frames)].filter(
      (animation) => animation.frames.length > 0,
    ),
  };
}

export function numberAt(node: JsonNode | undefined, ...path: string[]): number | undefined {
  const found = nodeAt(node, path);
  return found?.type === 'number' ? Number(found.value) : undefined;
}

function framesOn(pageNode: JsonNode | undefined, page: number): Frame[] {
  const list = nodeAt(pageNode, ['frames']);
  const listed = itemsOf(list).map((value, at) => ({
    name: stringOf(nodeAt(value, ['filename'])) ?? String(at),
    value,
  }));
  return [...propertiesOf(list), ...listed].flatMap(({ name, value }) => {
    const [x, y, w, h] = ['x', 'y', 'w', 'h'].map((key) => numberAt(value, 'frame', key));
    if (x === undefined || y === undefined || w === undefined || h === undefined) return [];
    const isRotated = nodeAt(value, ['rotated'])?.value === true;
    // The size that is written is the one before the turn.
    const area = { x, y, width: isRotated ? h : w, height: isRotated ? w : h };
    const untrimmed = {
      x: numberAt(value, 'spriteSourceSize', 'x') ?? 0,
      y: numberAt(value, 'spriteSourceSize', 'y') ?? 0,
      width: numberAt(value, 'sourceSize', 'w') ?? w,
      height: numberAt(value, 'sourceSize', 'h') ?? h,
    };
    return { name, page, area, isRotated, untrimmed, duration: numberAt(value, 'duration') };
  });
}

function asepriteTags(root: JsonNode | undefined, frameCount: number): Animation[] {
  return itemsOf(nodeAt(root, ['meta', 'frameTags'])).map((tag) => {
    const from = Math.max(0, numberAt(tag, 'from') ?? 0);
    const to = Math.min(frameCount - 1, numberAt(tag, 'to') ?? from);
    const direction = stringOf(nodeAt(tag, ['direction'])) ?? '';
    const forward = Array.from({ length: to - from + 1 }, (_, at) => from + at);
    const out = direction.endsWith('reverse') ? forward.toReversed() : forward;
    const back = direction.startsWith('pingpong') ? out.slice(1, -1).reverse() : [];
    return { name: stringOf(nodeAt(tag, ['name'])) ?? '', frames: [...out, ...back] };
  });
}

function pixiAnimations(root: JsonNode | undefined, frames: readonly Frame[]): Animation[] {
  const indexes = new Map<string | undefined, number>(frames.map(({ name }, at) => [name, at]));
  return propertiesOf(nodeAt(root, ['animations'])).map(({ name, value }) => ({
    name,
    frames: itemsOf(value).flatMap((item) => indexes.get(stringOf(item)) ?? []),
  }));
}

/** Starling's `TextureAtlas`. Undefined for XML that describes no frames. */
export function readXmlAtlas(elements: readonly Element[]): Sheet | undefined {
  const frames = elements.filter(({ name }) => name === 'SubTexture').map(frameOf);
  const pages = [elements[0]?.attribute('imagePath')?.value];
  return frames.length > 0 ? { pages, frames, animations: [] } : undefined;
}

function frameOf(element: Element): Frame {
  const text = (name: string) => element.attribute(name)?.value;
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map(
    (name) => Number(text(name)) || 0,
  );
  const area = { x, y, width, height };
  return { name: text('name') ?? '', page: 0, area, isRotated: text('rotated') === 'true' };
}

/** A named stretch of a sound, in seconds. */
export interface SoundRange {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The ranges in the JSON that audiosprite writes and Phaser reads. */
export function readSpriteMap(root: JsonNode | undefined): SoundRange[] {
  return propertiesOf(nodeAt(root, ['spritemap'])).flatMap(({ name, value }) => {
    const [start, end] = [numberAt(value, 'start'), numberAt(value, 'end')];
    return start === undefined || end === undefined ? [] : { name, start, end };
  });
}
