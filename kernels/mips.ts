import { loadPixel, mix, storePixel, toIntegers } from './pixel';

const AVERAGE = 0;
const ALPHA_WEIGHTED = 2;
const NORMAL = 3;

/** Fine enough that every byte survives the trip to linear light and back. */
const LINEAR_STEPS = 8191;
const TO_LINEAR = memory.data(256 * 4);
const TO_SRGB = memory.data(LINEAR_STEPS + 1);
for (let byte = 0, step = 0; byte < 256; byte++) {
  store<f32>(TO_LINEAR + byte * 4, <f32>linearOf(byte));
  const limit = min(linearOf(<f64>byte + 0.5), LINEAR_STEPS);
  for (; <f64>step <= limit; step++) store<u8>(TO_SRGB + step, byte);
}

function linearOf(byte: f64): f64 {
  const value = byte / 255;
  return LINEAR_STEPS * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
}

/** Makes the next mip. Filters are numbered as `MIP_FILTERS` lists them. A side of 1 stays 1. */
export function halve(pixels: usize, out: usize, width: u32, height: u32, filter: i32): void {
  const right: u32 = width > 1 ? 4 : 0;
  const down: u32 = height > 1 ? width * 4 : 0;
  for (let y: u32 = 0; y < max(1, height >> 1); y++) {
    for (let x: u32 = 0; x < max(1, width >> 1); x++, out += 4) {
      const a = pixels + (y * width + x) * 8;
      const b = a + right;
      const c = a + down;
      const d = c + right;
      const average = meanOf(loadPixel(a), loadPixel(b), loadPixel(c), loadPixel(d));
      storePixel(out, filter === NORMAL ? renormalised(average) : average);
      if (filter === AVERAGE || filter === NORMAL) continue;

      const alpha = f32x4.extract_lane(average, 3);
      if (filter === ALPHA_WEIGHTED && alpha > 0 && alpha < 255) {
        const mean = meanOf(weighted(a), weighted(b), weighted(c), weighted(d));
        storeSrgb(out, f32x4.div(mean, f32x4.splat(alpha)));
      } else storeSrgb(out, meanOf(linear(a), linear(b), linear(c), linear(d)));
    }
  }
}

/** In place: moves each pixel's colour towards `neutral`, keeping the fraction `kept` of it. */
export function fade(pixels: usize, count: u32, neutral: usize, kept: f32): void {
  const target = loadPixel(neutral);
  for (let at = pixels; at < pixels + count * 4; at += 4) {
    storePixel(at, mix(target, loadPixel(at), f32x4(kept, kept, kept, 1)));
  }
}

function meanOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.mul(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)), f32x4.splat(0.25));
}

function linear(at: usize): v128 {
  return f32x4(linearAt(at), linearAt(at + 1), linearAt(at + 2), 0);
}

function linearAt(at: usize): f32 {
  return load<f32>(TO_LINEAR + <usize>load<u8>(at) * 4);
}

function weighted(at: usize): v128 {
  return f32x4.mul(linear(at), f32x4.splat(<f32>load<u8>(at, 3)));
}

function storeSrgb(at: usize, light: v128): void {
  const steps = toIntegers(light);
  store<u8>(at, load<u8>(TO_SRGB + i32x4.extract_lane(steps, 0)));
  store<u8>(at, load<u8>(TO_SRGB + i32x4.extract_lane(steps, 1)), 1);
  store<u8>(at, load<u8>(TO_SRGB + i32x4.extract_lane(steps, 2)), 2);
}

function renormalised(pixel: v128): v128 {
  const middle = f32x4(127.5, 127.5, 127.5, 0);
  const vector = f32x4.sub(pixel, middle);
  const squares = f32x4.mul(vector, vector);
  const length = sqrt(
    f32x4.extract_lane(squares, 0) +
      f32x4.extract_lane(squares, 1) +
      f32x4.extract_lane(squares, 2),
  );
  // Opposite normals cancel, and leave no direction but straight out.
  if (length < 1) return f32x4.replace_lane(pixel, 2, 255);
  const scale: f32 = 127.5 / length;
  return f32x4.add(f32x4.mul(vector, f32x4(scale, scale, scale, 1)), middle);
}
