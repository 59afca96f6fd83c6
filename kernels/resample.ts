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
      storePixel(out + (<usize>x * height + y) * 4, sum);
    }
  }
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
