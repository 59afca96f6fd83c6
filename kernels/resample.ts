import { loadPixel, storePixel } from './pixel';

/**
 * Resamples each row from `width` to `newWidth` pixels and writes it as a column, so that two
 * calls resize an image. `weights` is room for `newWidth × taps` floats.
 */
export function resampleRows(
  pixels: usize,
  out: usize,
  width: i32,
  height: i32,
  newWidth: i32,
  weights: usize,
  taps: i32,
  hasCoverage: bool,
): void {
  const ratio = <f32>width / <f32>newWidth;
  for (let x = 0; x < newWidth; x++) fillWeights(weights + x * taps * 4, x, ratio, taps);

  for (let y = 0; y < height; y++) {
    const row = pixels + <usize>y * width * 4;
    for (let x = 0, weight = weights; x < newWidth; x++) {
      const first = firstTap(x, ratio, taps);
      let sum = f32x4.splat(0);
      for (let tap = first; tap < first + taps; tap++, weight += 4) {
        const pixel = loadPixel(row + max(0, min(width - 1, tap)) * 4);
        sum = f32x4.add(sum, f32x4.mul(pixel, v128.load32_splat(weight)));
      }
      if (hasCoverage) sum = withVisibleColour(sum, row, width, first, weight - taps * 4, taps);
      storePixel(out + (<usize>x * height + y) * 4, sum);
    }
  }
}

/** Where the taps differ in alpha, takes the colour from those that can be seen. */
function withVisibleColour(
  plain: v128,
  row: usize,
  width: i32,
  first: i32,
  weights: usize,
  taps: i32,
): v128 {
  let sum = f32x4.splat(0);
  let total: f32 = 0;
  let least: f32 = 255;
  let most: f32 = 0;
  for (let tap = 0; tap < taps; tap++) {
    const pixel = loadPixel(row + max(0, min(width - 1, first + tap)) * 4);
    const alpha = f32x4.extract_lane(pixel, 3);
    // Negative weights could bring the total near zero, and the colour out of range.
    const weight = max<f32>(0, load<f32>(weights + tap * 4)) * alpha;
    sum = f32x4.add(sum, f32x4.mul(pixel, f32x4.splat(weight)));
    total += weight;
    least = min(least, alpha);
    most = max(most, alpha);
  }
  if (least === most || total === 0) return plain;
  return f32x4.replace_lane(f32x4.div(sum, f32x4.splat(total)), 3, f32x4.extract_lane(plain, 3));
}

function centreOf(x: i32, ratio: f32): f32 {
  return (<f32>x + 0.5) * ratio - 0.5;
}

function firstTap(x: i32, ratio: f32, taps: i32): i32 {
  return <i32>floor(centreOf(x, ratio)) + 1 - taps / 2;
}

function fillWeights(weights: usize, x: i32, ratio: f32, taps: i32): void {
  const start = <f32>firstTap(x, ratio, taps) - centreOf(x, ratio);
  let total: f32 = 0;
  for (let tap = 0; tap < taps; tap++) {
    const weight = catmullRom(abs(start + <f32>tap) / max<f32>(1, ratio));
    store<f32>(weights + tap * 4, weight);
    total += weight;
  }
  for (let at = weights; at < weights + taps * 4; at += 4) store<f32>(at, load<f32>(at) / total);
}

function catmullRom(distance: f32): f32 {
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < 2 ? ((-0.5 * distance + 2.5) * distance - 4) * distance + 2 : 0;
}
