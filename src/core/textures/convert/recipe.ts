import { toGrey } from '../../formats/image/channels';
import type { RgbaImage } from '../../formats/image/image';
import { resize } from '../../formats/image/resize';

/** One channel of a texture: `offset + scale × value`, from 0 to 1, of a channel of a source. */
export interface Feed {
  readonly source: string;
  /** 0 to 3 for R, G, B and A. */
  readonly channel: number;
  /** Takes the brightness of R, G and B instead. A preview may go by `channel`. */
  readonly isBrightness?: boolean;
  readonly scale?: number;
  readonly offset?: number;
  /** The least that the result may be. */
  readonly floor?: number;
}

/** What goes into R, G, B and A. A number is a constant from 0 to 1. */
export type Recipe = readonly [Feed | number, Feed | number, Feed | number, Feed | number];

export type NormalConvention = 'directx' | 'opengl';

const INVERTED = { scale: -1, offset: 1 } as const;

export function copyOf(source: string): Recipe {
  const feed = (channel: number) => ({ source, channel });
  return [feed(0), feed(1), feed(2), feed(3)];
}

/** The game's normals are DirectX's, whose green points the other way from OpenGL's. */
export function normalFrom(source: string, convention: NormalConvention): Recipe {
  const [red, green, blue, alpha] = copyOf(source);
  return [red, convention === 'opengl' ? { source, channel: 1, ...INVERTED } : green, blue, alpha];
}

export function sourcesOf(recipe: Recipe): string[] {
  return [...new Set(recipe.flatMap((feed) => (typeof feed === 'number' ? [] : feed.source)))];
}

/** The same recipe, with each source under another path. */
export function withSourcesAt(recipe: Recipe, pathOf: (source: string) => string): Recipe {
  const moved = (feed: Feed | number) =>
    typeof feed === 'number' ? feed : { ...feed, source: pathOf(feed.source) };
  const [red, green, blue, alpha] = recipe;
  return [moved(red), moved(green), moved(blue), moved(alpha)];
}

export function isCopy(recipe: Recipe): boolean {
  return JSON.stringify(recipe) === JSON.stringify(copyOf(sourcesOf(recipe)[0] ?? ''));
}

/** Follows a recipe, given each of its sources. Smaller ones are resampled to the largest. */
export function compose(recipe: Recipe, sources: ReadonlyMap<string, RgbaImage>): RgbaImage {
  const used = [...sources].filter(([path]) => sourcesOf(recipe).includes(path));
  if (used[0] && isCopy(recipe)) return used[0][1];

  const width = Math.max(...used.map(([, image]) => image.width));
  const height = Math.max(...used.map(([, image]) => image.height));
  const resized = new Map(used.map(([path, image]) => [path, resize(image, { width, height })]));
  const pixels = new Uint8Array(width * height * 4);
  for (const [channel, feed] of recipe.entries()) {
    const isConstant = typeof feed === 'number';
    const table = isConstant ? tableOf({ scale: 0, offset: feed }) : tableOf(feed);
    const image = isConstant ? undefined : resized.get(feed.source);
    const input =
      (image && !isConstant && feed.isBrightness ? toGrey(image) : image)?.pixels ?? pixels;
    const shift = isConstant ? 0 : feed.channel - channel;
    for (let at = channel; at < pixels.length; at += 4) {
      pixels[at] = table[input[at + shift] ?? 0] ?? 0;
    }
  }
  return { width, height, pixels };
}

function tableOf({ scale = 1, offset = 0, floor = 0 }: Partial<Feed>): Uint8ClampedArray {
  return Uint8ClampedArray.from({ length: 256 }, (_, byte) =>
    Math.max(floor * 255, offset * 255 + scale * byte),
  );
}
