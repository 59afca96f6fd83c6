// The small vocabulary that procedural surfaces are written in. All of it tiles at whole numbers.

export type Color = readonly [red: number, green: number, blue: number];

export const clamp = (value: number) => Math.min(1, Math.max(0, value));
export const mix = (from: number, to: number, amount: number) => from + (to - from) * amount;
export const fraction = (value: number) => value - Math.floor(value);
export const length = (x: number, y: number) => Math.sqrt(x * x + y * y);

/** Eases from 0 at `from` to 1 at `to`, which may be the lower one. */
export function ramp(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/** How far a value is from the nearest whole number. */
export function toEdge(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** The height of a half sphere of radius 1. */
export function dome(distance: number): number {
  return distance < 1 ? Math.sqrt(1 - distance * distance) : 0;
}

/** A fixed number from 0 to 1 for each pair of whole numbers. */
export function random(x: number, y = 0): number {
  let hash = Math.imul(x + 0x9e37, 0x27d4eb2d) ^ Math.imul(y + 0x7f4a, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32;
}

const SIDE = 256;
let clouds: Float32Array | undefined;

/** Fractal noise around 0.5. It is looked up in a table, since surfaces ask for it millions of times. */
export function noise(u: number, v: number): number {
  return smoothly((clouds ??= makeClouds()), SIDE, u * SIDE, v * SIDE);
}

function makeClouds(): Float32Array {
  const sum = new Float32Array(SIDE * SIDE).fill(0.5);
  for (let cells = 4, weight = 0.5; cells <= SIDE; cells *= 2, weight *= 0.68) {
    const lattice = new Float32Array(cells * cells).map((_, at) => random(at, cells) - 0.5);
    const scale = cells / SIDE;
    sum.forEach((value, at) => {
      sum[at] = value + weight * smoothly(lattice, cells, (at % SIDE) * scale, (at / SIDE) * scale);
    });
  }
  return sum;
}

/** Interpolates in a square table whose side is a power of two. */
function smoothly(table: Float32Array, side: number, x: number, y: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const x0 = left & (side - 1);
  const x1 = (left + 1) & (side - 1);
  const y0 = (top & (side - 1)) * side;
  const y1 = ((top + 1) & (side - 1)) * side;
  const upper = mix(table[y0 + x0] ?? 0, table[y0 + x1] ?? 0, x - left);
  const lower = mix(table[y1 + x0] ?? 0, table[y1 + x1] ?? 0, x - left);
  return mix(upper, lower, y - top);
}
