import { between, BLUE_COUNT, dot3, ENDS, HALF, pair, project, STEP } from './colour-lanes';
import { toIntegers } from './pixel';

/** For each pixel: its distance to the nearest palette colour, with that index in the low bits. */
const NEAREST = memory.data(16 * 16, 16);

/** Writes the four fitted blocks, `stride` bytes apart. */
export function writeColours(out: usize, stride: u32): void {
  const step = v128.load(STEP);
  orderEnds(f32x4.eq(step, f32x4.splat(HALF)));

  const r0 = v128.load(ENDS), r1 = v128.load(ENDS, 16); // prettier-ignore
  const g0 = v128.load(ENDS, 32), g1 = v128.load(ENDS, 48); // prettier-ignore
  const b0 = v128.load(ENDS, 64), b1 = v128.load(ENDS, 80); // prettier-ignore
  for (let at: usize = 0; at < 256; at += 16) v128.store(NEAREST + at, i32x4.splat(i32.MAX_VALUE));
  offer(0, r0, g0, b0);
  offer(1, r1, g1, b1);
  offer(2, between(r0, r1, step), between(g0, g1, step), between(b0, b1, step));
  // With three colours this repeats the last and loses the tie, so it is never transparent by chance.
  offer(3, between(r1, r0, step), between(g1, g0, step), between(b1, b0, step));

  let indices = i32x4.splat(0);
  for (let at: usize = 0; at < 256; at += 16) {
    const isCutOut = i32x4.eq(v128.load(BLUE_COUNT + at), i32x4.splat(0));
    const index = v128.or(v128.load(NEAREST + at), isCutOut);
    indices = v128.or(i32x4.shr_u(indices, 2), i32x4.shl(index, 30));
  }

  const ends = pair(pack565(ENDS), pack565(ENDS + 16));
  const firstTwo = i32x4.shuffle(ends, indices, 0, 4, 1, 5);
  const lastTwo = i32x4.shuffle(ends, indices, 2, 6, 3, 7);
  v128.store64_lane(out, firstTwo, 0);
  v128.store64_lane(out + stride, firstTwo, 1);
  v128.store64_lane(out + stride * 2, lastTwo, 0);
  v128.store64_lane(out + stride * 3, lastTwo, 1);
}

/** A decoder tells the mode by which end is the greater. */
function orderEnds(isThreeColour: v128): void {
  const swaps = v128.xor(i32x4.lt_s(pack565(ENDS), pack565(ENDS + 16)), isThreeColour);
  for (let at = ENDS; at < ENDS + 96; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    v128.store(at, v128.bitselect(second, first, swaps));
    v128.store(at, v128.bitselect(first, second, swaps), 16);
  }
}

function pack565(end: usize): v128 {
  const red = i32x4.shl(i32x4.shr_u(toIntegers(v128.load(end)), 3), 11);
  const green = i32x4.shl(i32x4.shr_u(toIntegers(v128.load(end, 32)), 2), 5);
  return v128.or(v128.or(red, green), i32x4.shr_u(toIntegers(v128.load(end, 64)), 3));
}

/** Ranks a palette colour by |colour|² − 2 pixel·colour, times 4 to make room for its index. */
function offer(index: i32, red: v128, green: v128, blue: v128): void {
  const redGreen = pair(toIntegers(red), toIntegers(green));
  const blueOnly = toIntegers(blue);
  const squared = toIntegers(dot3(red, green, blue, red, green, blue));
  const base = v128.or(i32x4.shl(squared, 2), i32x4.splat(index));
  for (let at: usize = 0; at < 256; at += 16) {
    const rank = i32x4.sub(base, i32x4.shl(project(at, redGreen, blueOnly), 3));
    v128.store(NEAREST + at, i32x4.min_s(v128.load(NEAREST + at), rank));
  }
}
