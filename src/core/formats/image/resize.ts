import { withHeap } from '../kernels/kernels';
import type { RgbaImage, Size } from './image';

/**
 * Bicubic, on the values as they are. With `hasCoverage`, a pixel's colour counts by its alpha, so
 * that invisible pixels do not tint the edge of a cut-out.
 */
export function resize(
  image: RgbaImage,
  { width, height }: Size,
  { hasCoverage = false } = {},
): RgbaImage {
  if (image.width === width && image.height === height) return image;
  return resampleAndTranspose(resampleAndTranspose(image, width, hasCoverage), height, hasCoverage);
}

/** Scales down, keeping the shape, until no side is longer than `longest`. */
export function shrinkToFit(image: RgbaImage, longest: number): RgbaImage {
  const scale = Math.min(1, longest / Math.max(image.width, image.height));
  const scaled = (side: number) => Math.max(1, Math.round(side * scale));
  return resize(image, { width: scaled(image.width), height: scaled(image.height) });
}

function resampleAndTranspose(
  { width, height, pixels }: RgbaImage,
  newWidth: number,
  hasCoverage: boolean,
): RgbaImage {
  const taps = 2 * Math.ceil(2 * Math.max(1, width / newWidth));
  const size = newWidth * height * 4;
  return withHeap((heap, kernels) => {
    const out = heap.reserve(size);
    const weights = heap.reserve(newWidth * taps * 4);
    kernels.resampleRows(
      heap.put(pixels),
      out,
      width,
      height,
      newWidth,
      weights,
      taps,
      hasCoverage,
    );
    return { width: height, height: newWidth, pixels: heap.take(out, size) };
  });
}
