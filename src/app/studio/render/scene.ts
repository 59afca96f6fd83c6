// What the viewport is given to draw. Plain data, so the screens need not load three to make it.
import type { RgbaImage } from '../../../core/formats/image/image';
import type { Look, Slot } from '../../../core/materials/preview/look';
import type { Mesh } from '../../../core/materials/preview/mesh';
import type { Rgba } from '../../../core/materials/rvmat/procedural';

export const SHAPES = ['sphere', 'cube', 'plane'] as const;
export type Shape = (typeof SHAPES)[number];

/** An image, or a map that is derived from its channels on the GPU. */
export interface Picture {
  readonly image: RgbaImage;
  /** What the image's red, green, blue and alpha each add to the result. */
  readonly channels?: readonly [Rgba, Rgba, Rgba, Rgba];
  readonly constant?: Rgba;
}

/** Meshes and images are uploaded once for as long as they stay the same objects. */
export interface Part {
  readonly geometry: Shape | Mesh;
  readonly look: Look;
  readonly pictures: Partial<Record<Slot, Picture>>;
}

/** Where the light is, as a point of the unit disc that faces the viewer. Y is up. */
export type LightPlace = readonly [x: number, y: number];
