import { decodeImage } from '../../src/core/textures/decode-image';

/** The pixels of an image in a test's folder. */
export function textureIn(folder, path) {
  return decodeImage(new Uint8Array(folder.bytes(path)), path);
}

/** The first pixel of the canvas inside an element. */
export function colourIn(element) {
  return element
    .locator('canvas')
    .evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);
}
