// The colour encoder works on four blocks at once, one in each lane of a vector. Its code reads
// like that for a single block, with selects where that would branch.
import { mix } from './pixel';

/** For each of the 16 pixels: red and green, as two 16-bit halves. */
export const RED_GREEN = memory.data(16 * 16, 16);
/** Likewise blue and a count of 1. A cut-out pixel is zero in both, so it adds to no sum. */
export const BLUE_COUNT = memory.data(16 * 16, 16);

export let totalRedGreen = i32x4.splat(0);
export let totalBlueCount = i32x4.splat(0);

/** The best fit so far: the two ends of red, then of green and blue, as floats from 0 to 255. */
export const ENDS = memory.data(6 * 16, 16);
/** How far the colours between the ends lie from them: a third or, in three-colour mode, half. */
export const STEP = memory.data(16, 16);
export const THIRD: f32 = 1.0 / 3.0;
export const HALF: f32 = 0.5;

export function loadTiles(tiles: usize, mayCutOut: bool): void {
  const alwaysKept = i32x4.splat(mayCutOut ? 0 : -1);
  let sumRedGreen = i32x4.splat(0);
  let sumBlueCount = i32x4.splat(0);
  for (let pixel: usize = 0; pixel < 16; pixel++) {
    const at = tiles + pixel * 4;
    const rgba = i32x4(load<i32>(at), load<i32>(at, 64), load<i32>(at, 128), load<i32>(at, 192));
    const kept = v128.or(i32x4.shr_s(rgba, 31), alwaysKept);
    const byte = i32x4.splat(255);
    const green = v128.and(i32x4.shr_u(rgba, 8), byte);
    const blue = v128.and(i32x4.shr_u(rgba, 16), byte);
    const redGreen = v128.and(pair(v128.and(rgba, byte), green), kept);
    const blueCount = v128.and(pair(blue, i32x4.splat(1)), kept);
    v128.store(RED_GREEN + pixel * 16, redGreen);
    v128.store(BLUE_COUNT + pixel * 16, blueCount);
    sumRedGreen = i32x4.add(sumRedGreen, redGreen);
    sumBlueCount = i32x4.add(sumBlueCount, blueCount);
  }
  totalRedGreen = sumRedGreen;
  totalBlueCount = sumBlueCount;
}

export function pair(low: v128, high: v128): v128 {
  return v128.or(v128.and(low, i32x4.splat(0xffff)), i32x4.shl(high, 16));
}

export function lowHalf(pairs: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(pairs, i32x4.splat(0xffff)));
}

export function highHalf(pairs: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(pairs, 16));
}

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by)), f32x4.mul(az, bz));
}

/** A pixel's dot product with a direction, which is paired up as pixels are. */
export function project(pixelOffset: usize, redGreen: v128, blue: v128): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(v128.load(RED_GREEN + pixelOffset), redGreen),
    i32x4.dot_i16x8_s(v128.load(BLUE_COUNT + pixelOffset), blue),
  );
}

/** The palette value that lies one step from `from` towards `to`, rounded down as decoders do. */
export function between(from: v128, to: v128, step: v128): v128 {
  return f32x4.floor(f32x4.add(mix(from, to, step), f32x4.splat(0.01)));
}
