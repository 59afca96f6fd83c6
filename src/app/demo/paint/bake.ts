import type { RgbaImage } from '../../../core/formats/image/image';
import { clamp } from './shading';
import { type Surface, Texel } from './texel';

/** A value from 0 to 1 for each pixel, or one for them all. */
type Channel = Float32Array | number;

export interface Baked {
  readonly color: readonly [Channel, Channel, Channel];
  /** Green is down, as DirectX has it. */
  readonly normal: readonly [Float32Array, Float32Array, Float32Array];
  readonly gloss: Float32Array;
  readonly metal: Float32Array;
  readonly occlusion: Float32Array;
}

export function bake(surface: Surface, side: number): Baked {
  const plane = () => new Float32Array(side * side);
  const [red, green, blue] = [plane(), plane(), plane()];
  const [gloss, metal, height] = [plane(), plane(), plane()];
  const texel = new Texel();
  for (let at = 0; at < side * side; at++) {
    surface(texel, ((at % side) + 0.5) / side, (Math.floor(at / side) + 0.5) / side);
    red[at] = texel.red;
    green[at] = texel.green;
    blue[at] = texel.blue;
    gloss[at] = texel.gloss;
    metal[at] = texel.metal;
    height[at] = texel.height;
  }
  const normal = normalsOf(height, side);
  return { color: [red, green, blue], normal, gloss, metal, occlusion: occlusionOf(height, side) };
}

export function imageOf(
  side: number,
  red: Channel,
  green = red,
  blue = red,
  alpha: Channel = 1,
): RgbaImage {
  const pixels = new Uint8Array(side * side * 4);
  [red, green, blue, alpha].forEach((channel, offset) => {
    for (let at = 0; at < side * side; at++) {
      const value = typeof channel === 'number' ? channel : (channel[at] ?? 0);
      pixels[at * 4 + offset] = clamp(value) * 255 + 0.5;
    }
  });
  return { width: side, height: side, pixels };
}

function normalsOf(height: Float32Array, side: number): Baked['normal'] {
  const normal = [height.slice(), height.slice(), height.slice()] as const;
  for (let at = 0; at < height.length; at++) {
    const x = ((beside(height, side, at, -1, 0) - beside(height, side, at, 1, 0)) * side) / 2;
    const y = ((beside(height, side, at, 0, -1) - beside(height, side, at, 0, 1)) * side) / 2;
    const half = 0.5 / Math.sqrt(x * x + y * y + 1);
    normal[0][at] = 0.5 + x * half;
    normal[1][at] = 0.5 + y * half;
    normal[2][at] = 0.5 + half;
  }
  return normal;
}

/** A point is darker the further the points around it rise above it. */
function occlusionOf(height: Float32Array, side: number): Float32Array {
  return height.map((level, at) => {
    let rise = 0;
    for (let reach = side / 256; reach <= side / 32; reach *= 2) {
      const around =
        beside(height, side, at, reach, 0) +
        beside(height, side, at, -reach, 0) +
        beside(height, side, at, 0, reach) +
        beside(height, side, at, 0, -reach);
      rise += (Math.max(0, around / 4 - level) * side) / reach;
    }
    return 1 / (1 + rise * 0.7);
  });
}

/** Wraps around. The side is a power of two. */
function beside(plane: Float32Array, side: number, at: number, dx: number, dy: number): number {
  const row = ((at & -side) + dy * side) & (side * side - 1);
  return plane[row + ((at + dx) & (side - 1))] ?? 0;
}
