// What the viewport is given to draw. Plain data, so the screens need not load three to make it.
import type { RgbaImage } from '../../../../core/formats/image/image';
import type { Look } from '../../../../core/materials/preview/look';
import type { Maps } from '../../../../core/materials/preview/maps';
import type { Mesh } from '../../../../core/materials/preview/mesh';

export const SHAPES = ['sphere', 'cube', 'plane'] as const;
export type Shape = (typeof SHAPES)[number];

export interface Part {
  readonly geometry: Shape | Mesh;
  readonly look: Look;
  readonly maps: Maps;
}

/** Meshes and images are uploaded once for as long as they stay the same objects. */
export interface Drawing {
  /** What is on show. The camera stays where the person put it until this changes. */
  readonly subject: string;
  readonly parts: readonly Part[];
  /** By path. A layer whose images are not here is drawn neutral. */
  readonly images: ReadonlyMap<string, RgbaImage>;
  /** Makes it a thermal view: how much each channel of the thermal map counts. */
  readonly heating?: readonly number[];
}

/** Where the light is, as a point of the unit disc that faces the viewer. Y is up. */
export type LightPlace = readonly [x: number, y: number];

export const DEFAULT_LIGHT: LightPlace = [-0.45, 0.55];
