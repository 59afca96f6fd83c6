import {
  BLUE_COUNT,
  dot3,
  highHalf,
  lowHalf,
  pair,
  project,
  RED_GREEN,
  totalBlueCount,
  totalRedGreen,
} from './colour-lanes';
import { toIntegers } from './pixel';

/** Where each pixel lies along the current axis. */
export const POSITIONS = memory.data(16 * 16, 16);
export let lowestPosition = f32x4.splat(0);
export let highestPosition = f32x4.splat(0);

/** Takes a direction of whole numbers. */
export function projectOnto(red: v128, green: v128, blue: v128): void {
  const redGreen = pair(toIntegers(red), toIntegers(green));
  const blueOnly = pair(toIntegers(blue), i32x4.splat(0));
  let lowest = i32x4.splat(i32.MAX_VALUE);
  let highest = i32x4.splat(i32.MIN_VALUE);
  for (let at: usize = 0; at < 256; at += 16) {
    const position = project(at, redGreen, blueOnly);
    const isCutOut = i32x4.eq(v128.load(BLUE_COUNT + at), i32x4.splat(0));
    v128.store(POSITIONS + at, position);
    lowest = i32x4.min_s(lowest, v128.bitselect(lowest, position, isCutOut));
    highest = i32x4.max_s(highest, v128.bitselect(highest, position, isCutOut));
  }
  lowestPosition = f32x4.convert_i32x4_s(lowest);
  highestPosition = f32x4.convert_i32x4_s(highest);
}

/** Projects onto the direction in which the colours vary most, found by power iteration. */
export function projectOntoPrincipalAxis(): void {
  const count = f32x4.pmax(highHalf(totalBlueCount), f32x4.splat(1));
  const meanRed = f32x4.div(lowHalf(totalRedGreen), count);
  const meanGreen = f32x4.div(highHalf(totalRedGreen), count);
  const meanBlue = f32x4.div(lowHalf(totalBlueCount), count);

  const zero = f32x4.splat(0);
  let rr = zero, rg = zero, rb = zero, gg = zero, gb = zero, bb = zero; // prettier-ignore
  for (let at: usize = 0; at < 256; at += 16) {
    const redGreen = v128.load(RED_GREEN + at);
    const blueCount = v128.load(BLUE_COUNT + at);
    const isKept = i32x4.ne(blueCount, zero);
    const r = v128.and(f32x4.sub(lowHalf(redGreen), meanRed), isKept);
    const g = v128.and(f32x4.sub(highHalf(redGreen), meanGreen), isKept);
    const b = v128.and(f32x4.sub(lowHalf(blueCount), meanBlue), isKept);
    rr = f32x4.add(rr, f32x4.mul(r, r));
    rg = f32x4.add(rg, f32x4.mul(r, g));
    rb = f32x4.add(rb, f32x4.mul(r, b));
    gg = f32x4.add(gg, f32x4.mul(g, g));
    gb = f32x4.add(gb, f32x4.mul(g, b));
    bb = f32x4.add(bb, f32x4.mul(b, b));
  }

  // A fixed start, such as grey, could be at right angles to the answer.
  const redLeads = f32x4.gt(rr, f32x4.pmax(gg, bb));
  const greenLeads = f32x4.gt(gg, bb);
  let x = v128.bitselect(rr, v128.bitselect(rg, rb, greenLeads), redLeads);
  let y = v128.bitselect(rg, v128.bitselect(gg, gb, greenLeads), redLeads);
  let z = v128.bitselect(rb, v128.bitselect(gb, bb, greenLeads), redLeads);
  for (let round = 0; round < 4; round++) {
    const nextX = dot3(rr, rg, rb, x, y, z);
    const nextY = dot3(rg, gg, gb, x, y, z);
    const nextZ = dot3(rb, gb, bb, x, y, z);
    const longest = f32x4.pmax(f32x4.abs(nextX), f32x4.pmax(f32x4.abs(nextY), f32x4.abs(nextZ)));
    const scale = f32x4.div(f32x4.splat(1024), f32x4.pmax(longest, f32x4.splat(1e-6)));
    x = f32x4.mul(nextX, scale);
    y = f32x4.mul(nextY, scale);
    z = f32x4.mul(nextZ, scale);
  }
  projectOnto(x, y, z);
}

/** Whether, in any of the blocks, nearly all pixels lie at the two ends of their range. */
export function hasFewColours(): bool {
  const lowest = toIntegers(lowestPosition);
  const highest = toIntegers(highestPosition);
  let atAnEnd = i32x4.splat(0);
  for (let at: usize = 0; at < 256; at += 16) {
    const position = v128.load(POSITIONS + at);
    atAnEnd = i32x4.sub(atAnEnd, v128.or(i32x4.eq(position, lowest), i32x4.eq(position, highest)));
  }
  return v128.any_true(v128.and(i32x4.ge_s(atAnEnd, i32x4.splat(12)), i32x4.ne(lowest, highest)));
}
