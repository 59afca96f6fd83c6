import { alphaPalette } from './block-format';

let bestError: u32 = 0;
let bestFirst = 0;
let bestSecond = 0;

/** Writes the DXT5 alpha block of a tile. Alphas of 0 and 255 stay exact. */
export function encodeAlphas(tile: usize, out: usize): void {
  const alphas = i8x16.narrow_i16x8_u(alphasOfTwoRows(tile), alphasOfTwoRows(tile + 32));
  const low = lowest(alphas);
  const high = highest(alphas);
  if (low === high) {
    store<u64>(out, low * 0x101);
    return;
  }

  bestError = u32.MAX_VALUE;
  const step = max(1, (high - low) >> 5);
  for (let top = 0; top <= (high === 255 ? 0 : 2); top++) {
    for (let bottom = 0; bottom <= (low === 0 ? 0 : 2) && bestError > 0; bottom++) {
      const first = high - top * step;
      const second = low + bottom * step;
      if (first > second) consider(alphas, first, second);
    }
  }
  if (low === 0 || high === 255) {
    // The six-value mode has 0 and 255 for free, so its ends need span only the rest.
    const first = lowest(v128.or(alphas, i8x16.eq(alphas, i8x16.splat(0))));
    const second = highest(v128.andnot(alphas, i8x16.eq(alphas, i8x16.splat(-1))));
    consider(alphas, min(first, second), second);
  }

  const indices = nearestIndices(alphas, alphaPalette(bestFirst, bestSecond));
  store<u64>(out, (packIndices(indices) << 16) | ((<u64>bestSecond) << 8) | bestFirst);
}

function alphasOfTwoRows(rows: usize): v128 {
  return i16x8.narrow_i32x4_u(
    i32x4.shr_u(v128.load(rows), 24),
    i32x4.shr_u(v128.load(rows, 16), 24),
  );
}

function lowest(values: v128): i32 {
  values = i8x16.min_u(values, i64x2.shuffle(values, values, 1, 0));
  values = i8x16.min_u(values, i64x2.shr_u(values, 32));
  values = i8x16.min_u(values, i64x2.shr_u(values, 16));
  return i8x16.extract_lane_u(i8x16.min_u(values, i64x2.shr_u(values, 8)), 0);
}

function highest(values: v128): i32 {
  return 255 - lowest(v128.not(values));
}

function distances(alphas: v128, palette: v128, index: i8): v128 {
  const value = i8x16.swizzle(palette, i8x16.splat(index));
  return v128.or(i8x16.sub_sat_u(alphas, value), i8x16.sub_sat_u(value, alphas));
}

function consider(alphas: v128, first: i32, second: i32): void {
  const palette = alphaPalette(first, second);
  let nearest = i8x16.splat(-1);
  for (let index: i8 = 0; index < 8; index++) {
    nearest = i8x16.min_u(nearest, distances(alphas, palette, index));
  }
  const low = i16x8.extend_low_i8x16_u(nearest);
  const high = i16x8.extend_high_i8x16_u(nearest);
  let squares = i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high));
  squares = i32x4.add(squares, i64x2.shuffle(squares, squares, 1, 0));
  const error = <u32>(i32x4.extract_lane(squares, 0) + i32x4.extract_lane(squares, 1));
  if (error >= bestError) return;
  bestError = error;
  bestFirst = first;
  bestSecond = second;
}

function nearestIndices(alphas: v128, palette: v128): v128 {
  let nearest = i8x16.splat(-1);
  let indices = i8x16.splat(0);
  for (let index: i8 = 0; index < 8; index++) {
    const distance = distances(alphas, palette, index);
    indices = v128.bitselect(i8x16.splat(index), indices, i8x16.lt_u(distance, nearest));
    nearest = i8x16.min_u(nearest, distance);
  }
  return indices;
}

/** Sixteen indices, one to a byte, as 48 bits. */
function packIndices(indices: v128): u64 {
  const pairs = v128.and(v128.or(indices, i16x8.shr_u(indices, 5)), i16x8.splat(0x3f));
  const fours = v128.and(v128.or(pairs, i32x4.shr_u(pairs, 10)), i32x4.splat(0xfff));
  const eights = v128.and(v128.or(fours, i64x2.shr_u(fours, 20)), i64x2.splat(0xffffff));
  return i64x2.extract_lane(eights, 0) | (i64x2.extract_lane(eights, 1) << 24);
}
