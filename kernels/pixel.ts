/** R, G, B and A as floats from 0 to 255. */
export function loadPixel(at: usize): v128 {
  const words = i16x8.extend_low_i8x16_u(v128.load32_zero(at));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(words));
}

/** Clamps, and rounds halves to even so that a chain of mips does not drift brighter. */
export function storePixel(at: usize, pixel: v128): void {
  const integers = toIntegers(pixel);
  const words = i16x8.narrow_i32x4_s(integers, integers);
  v128.store32_lane(at, i8x16.narrow_i16x8_u(words, words), 0);
}

/** The nearest integers. Adding 1.5 × 2²³ leaves them in the low bits, faster than a conversion. */
export function toIntegers(floats: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(floats, shift), shift);
}

export function mix(from: v128, to: v128, fraction: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), fraction));
}
