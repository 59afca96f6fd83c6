import type { Bytes } from '../base/bytes';
import type { RgbaImage } from '../formats/image/image';
import { withHeap } from '../formats/kernels/kernels';
import { mipSize } from '../formats/paa/paa';
import type { MipFilter } from './suffixes';

const MIP_FILTERS: readonly MipFilter[] = ['average', 'linear-light', 'alpha-weighted', 'normal'];
const FLAT_NORMAL = [128, 128, 255, 255];
const MIDDLE_GREY = [128, 128, 128, 255];

export function halve(image: RgbaImage, filter: MipFilter): RgbaImage {
  const { width, height } = mipSize(image, 1);
  return withHeap((heap, kernels) => {
    const out = heap.reserve(width * height * 4);
    const filterNumber = MIP_FILTERS.indexOf(filter);
    kernels.halve(heap.put(image.pixels), out, image.width, image.height, filterNumber);
    return { width, height, pixels: heap.take(out, width * height * 4) };
  });
}

/** Moves the colours towards the value that changes nothing: not at all at 0, wholly at 1. */
export function fade(image: RgbaImage, filter: MipFilter, amount: number): RgbaImage {
  const { width, height, pixels } = image;
  return withHeap((heap, kernels) => {
    const at = heap.put(pixels);
    const neutral = heap.put(filter === 'normal' ? FLAT_NORMAL : MIDDLE_GREY);
    kernels.fade(at, width * height, neutral, 1 - amount);
    return { width, height, pixels: heap.take(at, pixels.length) };
  });
}

export function averageColour(image: RgbaImage): Bytes {
  while (image.width > 1 || image.height > 1) image = halve(image, 'average');
  return image.pixels;
}
