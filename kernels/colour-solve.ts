import { POSITIONS } from './colour-axis';
import {
  between,
  BLUE_COUNT,
  highHalf,
  lowHalf,
  RED_GREEN,
  totalBlueCount,
  totalRedGreen,
} from './colour-lanes';
import { toIntegers } from './pixel';

/** Laid out like `ENDS`. */
export const TRIAL_ENDS = memory.data(6 * 16, 16);

/** For red, green, blue and the count in turn: its sum in each of four clusters of pixels. */
const SUMS = memory.data(4 * 64, 16);
const COUNTS = SUMS + 3 * 64;

/** Splits the pixels into four clusters, at three rising positions on the axis. */
export function cluster(first: v128, second: v128, third: v128): void {
  const cut1 = toIntegers(first);
  const cut2 = toIntegers(second);
  const cut3 = toIntegers(third);
  const zero = i32x4.splat(0);
  let rg1 = zero, rg2 = zero, rg3 = zero, bc1 = zero, bc2 = zero, bc3 = zero; // prettier-ignore
  for (let at: usize = 0; at < 256; at += 16) {
    const position = v128.load(POSITIONS + at);
    const redGreen = v128.load(RED_GREEN + at);
    const blueCount = v128.load(BLUE_COUNT + at);
    const past1 = i32x4.gt_s(position, cut1);
    const past2 = i32x4.gt_s(position, cut2);
    const past3 = i32x4.gt_s(position, cut3);
    rg1 = i32x4.add(rg1, v128.and(redGreen, past1));
    bc1 = i32x4.add(bc1, v128.and(blueCount, past1));
    rg2 = i32x4.add(rg2, v128.and(redGreen, past2));
    bc2 = i32x4.add(bc2, v128.and(blueCount, past2));
    rg3 = i32x4.add(rg3, v128.and(redGreen, past3));
    bc3 = i32x4.add(bc3, v128.and(blueCount, past3));
  }
  inline.always(storeSums(SUMS, totalRedGreen, rg1, rg2, rg3));
  inline.always(storeSums(SUMS + 128, totalBlueCount, bc1, bc2, bc3));
}

function storeSums(at: usize, all: v128, past1: v128, past2: v128, past3: v128): void {
  storeHalves(at, i32x4.sub(all, past1));
  storeHalves(at + 16, i32x4.sub(past1, past2));
  storeHalves(at + 32, i32x4.sub(past2, past3));
  storeHalves(at + 48, past3);
}

function storeHalves(at: usize, pairs: v128): void {
  v128.store(at, lowHalf(pairs));
  v128.store(at, highHalf(pairs), 64);
}

/**
 * Finds the 5:6:5 ends that best fit the clusters, puts them in `TRIAL_ENDS` and returns their
 * error. With the clusters fixed, each channel is a least-squares problem of its own.
 */
export function solveEnds(step: v128): v128 {
  const one = f32x4.splat(1);
  const rest = f32x4.sub(one, step);
  const near = f32x4.mul(rest, rest);
  const far = f32x4.mul(step, step);
  const aa = weigh(v128.load(COUNTS), COUNTS, near, far);
  const bb = weigh(v128.load(COUNTS, 48), COUNTS, far, near);
  const ab = weigh(f32x4.splat(0), COUNTS, f32x4.mul(step, rest), f32x4.mul(step, rest));
  const determinant = f32x4.sub(f32x4.mul(aa, bb), f32x4.mul(ab, ab));
  const inverse = f32x4.div(one, determinant);
  const perBb = f32x4.div(one, bb);

  let total = f32x4.splat(0);
  for (let channel: usize = 0; channel < 3; channel++) {
    const sums = SUMS + channel * 64;
    const top = f32x4.splat(channel === 1 ? 63 : 31);
    const toLevel = f32x4.splat(channel === 1 ? 63.0 / 255.0 : 31.0 / 255.0);
    const toByte = f32x4.splat(channel === 1 ? 4.0625 : 8.25);
    const ax = weigh(v128.load(sums), sums, rest, step);
    const bx = weigh(v128.load(sums, 48), sums, step, rest);
    const ideal = f32x4.mul(f32x4.sub(f32x4.mul(ax, bb), f32x4.mul(bx, ab)), inverse);

    // Rounding one end moves the best place for the other, so try the level on either side.
    const below = f32x4.floor(f32x4.mul(ideal, toLevel));
    const a1 = byteOf(below, top, toByte);
    const a2 = byteOf(f32x4.add(below, one), top, toByte);
    const toLevelOfB = f32x4.mul(perBb, toLevel);
    const b1 = byteOf(
      f32x4.nearest(f32x4.mul(f32x4.sub(bx, f32x4.mul(ab, a1)), toLevelOfB)),
      top,
      toByte,
    );
    const b2 = byteOf(
      f32x4.nearest(f32x4.mul(f32x4.sub(bx, f32x4.mul(ab, a2)), toLevelOfB)),
      top,
      toByte,
    );
    const error1 = inline.always(paletteError(sums, a1, b1, step));
    const error2 = inline.always(paletteError(sums, a2, b2, step));
    const secondWins = f32x4.lt(error2, error1);
    v128.store(TRIAL_ENDS + channel * 32, v128.bitselect(a2, a1, secondWins));
    v128.store(TRIAL_ENDS + channel * 32, v128.bitselect(b2, b1, secondWins), 16);
    total = f32x4.add(total, f32x4.pmin(error1, error2));
  }
  // Pixels that all share one palette colour leave the ends undecided.
  const isDecided = f32x4.gt(determinant, f32x4.splat(0.01));
  return v128.bitselect(total, f32x4.splat(Infinity), isDecided);
}

/** `outer`, plus the two inner clusters' sums at the given weights. */
function weigh(outer: v128, sums: usize, second: v128, third: v128): v128 {
  const inner = f32x4.add(
    f32x4.mul(v128.load(sums, 16), second),
    f32x4.mul(v128.load(sums, 32), third),
  );
  return f32x4.add(outer, inner);
}

function byteOf(level: v128, top: v128, toByte: v128): v128 {
  return f32x4.floor(f32x4.mul(f32x4.pmin(top, f32x4.pmax(f32x4.splat(0), level)), toByte));
}

function paletteError(sums: usize, a: v128, b: v128, step: v128): v128 {
  return f32x4.add(
    f32x4.add(
      errorOf(a, v128.load(sums), v128.load(COUNTS)),
      errorOf(between(a, b, step), v128.load(sums, 16), v128.load(COUNTS, 16)),
    ),
    f32x4.add(
      errorOf(between(b, a, step), v128.load(sums, 32), v128.load(COUNTS, 32)),
      errorOf(b, v128.load(sums, 48), v128.load(COUNTS, 48)),
    ),
  );
}

/** The squared error of showing some pixels as `value`, less the part that no fit can change. */
export function errorOf(value: v128, sum: v128, count: v128): v128 {
  return f32x4.mul(value, f32x4.sub(f32x4.mul(count, value), f32x4.add(sum, sum)));
}
