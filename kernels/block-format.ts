// Any other format number means DXT5.
export const DXT1 = 1;
export const DXT3 = 3;

/** The eight values that a DXT5 alpha block can pick from, in the low bytes. */
export function alphaPalette(first: i32, second: i32): v128 {
  const a = i16x8.splat(<i16>first);
  const b = i16x8.splat(<i16>second);
  if (first > second) {
    const sevenths = i16x8.add(
      i16x8.mul(a, i16x8(7, 0, 6, 5, 4, 3, 2, 1)),
      i16x8.mul(b, i16x8(0, 7, 1, 2, 3, 4, 5, 6)),
    );
    return dividedBy(sevenths, 7);
  }
  const fifths = i16x8.add(
    i16x8.mul(a, i16x8(5, 0, 4, 3, 2, 1, 0, 0)),
    i16x8.mul(b, i16x8(0, 5, 1, 2, 3, 4, 0, 0)),
  );
  return dividedBy(i16x8.add(fifths, i16x8(0, 0, 0, 0, 0, 0, 0, 5 * 255)), 5);
}

/** Rounds down, which is exact for the sums that palettes are made of. */
function dividedBy(sums: v128, divisor: i32): v128 {
  const reciprocal = i16x8.splat(<i16>(65536 / divisor + 1));
  const quotients = i16x8.narrow_i32x4_u(
    i32x4.shr_u(i32x4.extmul_low_i16x8_u(sums, reciprocal), 16),
    i32x4.shr_u(i32x4.extmul_high_i16x8_u(sums, reciprocal), 16),
  );
  return i8x16.narrow_i16x8_u(quotients, quotients);
}
