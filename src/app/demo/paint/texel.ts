import { type Color, mix } from './shading';

export interface Finish {
  readonly color: Color;
  readonly gloss: number;
  readonly metal?: number;
}

/** One point of a surface, while layers are painted on it. */
export class Texel {
  red = 0;
  green = 0;
  blue = 0;
  gloss = 0;
  metal = 0;
  /** In widths of the texture. */
  height = 0;

  coat({ color, gloss, metal = 0 }: Finish, cover = 1): void {
    if (cover <= 0) return;
    this.red = mix(this.red, color[0], cover);
    this.green = mix(this.green, color[1], cover);
    this.blue = mix(this.blue, color[2], cover);
    this.gloss = mix(this.gloss, gloss, cover);
    this.metal = mix(this.metal, metal, cover);
  }

  shade(factor: number): void {
    this.red *= factor;
    this.green *= factor;
    this.blue *= factor;
  }
}

/** Paints the point at `u` from the left and `v` from the top, starting with a full coat. */
export type Surface = (texel: Texel, u: number, v: number) => void;
