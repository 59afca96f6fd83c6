import { decodeImage } from '../../src/core/textures/decode-image';

/** The pixels of an image in a test's folder. */
export function textureIn(folder, path) {
  return decodeImage(new Uint8Array(folder.bytes(path)), path);
}
