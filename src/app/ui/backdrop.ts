import type { RgbaImage } from '../../core/formats/image/image';

/** As `data-backdrop`, it sets the chequers in an element. Without one they follow the theme. */
export type Backdrop = 'light' | 'dark' | undefined;

const SAMPLES_ACROSS = 64;
/** Lightness, out of 255, beyond which a colour is lost on light chequers, and on dark ones. */
const [PALE, DEEP] = [200, 70];
const NEARLY_OPAQUE = 0.98;

/** The backdrop that a picture needs, if most of it would vanish on the other. */
export function backdropFor({ width, height, pixels }: RgbaImage): Backdrop {
  const [stepX, stepY] = [Math.ceil(width / SAMPLES_ACROSS), Math.ceil(height / SAMPLES_ACROSS)];
  let [samples, ink, pale, deep] = [0, 0, 0, 0];
  for (let y = stepY >> 1; y < height; y += stepY)
    for (let x = stepX >> 1; x < width; x += stepX) {
      const at = (y * width + x) * 4;
      const [red, green, blue] = [pixels[at] ?? 0, pixels[at + 1] ?? 0, pixels[at + 2] ?? 0];
      const [lightness, alpha] = [
        0.3 * red + 0.59 * green + 0.11 * blue,
        (pixels[at + 3] ?? 0) / 255,
      ];
      samples++;
      ink += alpha;
      if (lightness > PALE) pale += alpha;
      if (lightness < DEEP) deep += alpha;
    }
  if (ink > samples * NEARLY_OPAQUE) return undefined;
  return pale > ink / 2 ? 'dark' : deep > ink / 2 ? 'light' : undefined;
}

/** The same for a picture that the browser has decoded. */
export function backdropForPicture(picture: CanvasImageSource): Backdrop {
  const side = SAMPLES_ACROSS;
  const context = new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  context.imageSmoothingEnabled = false;
  context.drawImage(picture, 0, 0, side, side);
  const { buffer } = context.getImageData(0, 0, side, side).data;
  return backdropFor({ width: side, height: side, pixels: new Uint8Array(buffer) });
}
