// Aseprite's own files, which LDtk takes as tilesets.
import { unzlibSync } from 'fflate';
import { badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';

const FORMAT = 'Aseprite';
const [HEADER_BYTES, FRAME_HEADER_BYTES, CHUNK_HEADER_BYTES] = [128, 16, 6];
const CHUNK = { oldPalette: 0x0004, layer: 0x2004, cel: 0x2005, palette: 0x2019 };
const LAYER = { visible: 1, background: 8, reference: 64 };
const CEL = { raw: 0, compressed: 2 };

interface Layer {
  readonly isShown: boolean;
  readonly depth: number;
  readonly isBackground: boolean;
  readonly opacity: number;
}

export function isAseprite(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && viewOf(bytes).getUint16(4, true) === 0xa5e0;
}

/** The visible layers of the first frame, each blended normally. */
export function decodeAseprite(bytes: Uint8Array): RgbaImage {
  try {
    return flatten(bytes);
  } catch (error) {
    throw error instanceof RangeError ? cutShort(FORMAT) : error;
  }
}

function flatten(bytes: Uint8Array): RgbaImage {
  const view = viewOf(bytes);
  const [byte, word, long] = [
    (at: number) => view.getUint8(at),
    (at: number) => view.getUint16(at, true),
    (at: number) => view.getUint32(at, true),
  ];
  const size = { width: word(8), height: word(10) };
  checkSize(FORMAT, size);
  const image = { ...size, pixels: new Uint8Array(size.width * size.height * 4) };
  const [pixelBytes, hasOpacity, clearIndex] = [word(12) / 8, long(14) & 1, byte(28)];
  const palette = new Uint8Array(256 * 4);
  const layers: Layer[] = [];

  function readLayer(at: number) {
    const [flags, depth] = [word(at), word(at + 4)];
    const isGroupShown = layers.findLast((each) => each.depth < depth)?.isShown ?? true;
    const isShown = isGroupShown && (flags & (LAYER.visible | LAYER.reference)) === LAYER.visible;
    const opacity = hasOpacity ? byte(at + 12) / 255 : 1;
    layers.push({ isShown, depth, isBackground: (flags & LAYER.background) !== 0, opacity });
  }

  function readPalette(at: number) {
    for (let index = long(at + 4), entry = at + 20; index <= Math.min(255, long(at + 8)); index++) {
      palette.set(bytes.subarray(entry + 2, entry + 6), index * 4);
      // A colour may be followed by its name.
      entry += 6 + (word(entry) & 1 ? 2 + word(entry + 6) : 0);
    }
  }

  /** One run of opaque colours. The newer chunk, where there is one, takes its place. */
  function readOldPalette(at: number) {
    if (palette.some(Boolean)) return;
    for (let index = 0; index < (byte(at + 3) || 256); index++)
      palette.set([...bytes.subarray(at + 4 + index * 3, at + 7 + index * 3), 255], index * 4);
  }

  function drawCel(at: number, end: number) {
    const [layer, type] = [layers[word(at)], word(at + 7)];
    if (!layer?.isShown) return;
    if (type !== CEL.raw && type !== CEL.compressed)
      throw badImage(FORMAT, 'it has a tile map layer, which is not read');
    const cel = { width: word(at + 16), height: word(at + 18) };
    checkSize(FORMAT, cel);
    const stored = bytes.subarray(at + 20, end);
    const out = new Uint8Array(cel.width * cel.height * pixelBytes);
    const data = type === CEL.raw ? stored : unzlibSync(stored, { out });
    const colourAt = (place: number): ArrayLike<number> => {
      const value = data[place * pixelBytes] ?? 0;
      if (pixelBytes === 4) return data.subarray(place * 4, place * 4 + 4);
      if (pixelBytes === 2) return [value, value, value, data[place * 2 + 1] ?? 0];
      const isClear = value === clearIndex && !layer.isBackground;
      return isClear ? [] : palette.subarray(value * 4, value * 4 + 4);
    };
    const corner = [view.getInt16(at + 2, true), view.getInt16(at + 4, true)] as const;
    blend(image, corner, cel, colourAt, (layer.opacity * byte(at + 6)) / 255);
  }

  const frameEnd = HEADER_BYTES + long(HEADER_BYTES);
  for (let at = HEADER_BYTES + FRAME_HEADER_BYTES; at < frameEnd;) {
    const [end, type, body] = [at + long(at), word(at + 4), at + CHUNK_HEADER_BYTES];
    if (end < body || end > bytes.length) throw cutShort(FORMAT);
    if (type === CHUNK.layer) readLayer(body);
    else if (type === CHUNK.palette) readPalette(body);
    else if (type === CHUNK.oldPalette) readOldPalette(body);
    else if (type === CHUNK.cel) drawCel(body, end);
    at = end;
  }
  return image;
}

function blend(
  { width, height, pixels }: RgbaImage,
  [left, top]: readonly [number, number],
  cel: Size,
  colourAt: (place: number) => ArrayLike<number>,
  opacity: number,
): void {
  for (let y = Math.max(0, top); y < Math.min(height, top + cel.height); y++)
    for (let x = Math.max(0, left); x < Math.min(width, left + cel.width); x++) {
      const [colour, at] = [colourAt((y - top) * cel.width + x - left), (y * width + x) * 4];
      const over = ((colour[3] ?? 0) / 255) * opacity;
      if (over === 0) continue;
      const under = ((pixels[at + 3] ?? 0) / 255) * (1 - over);
      for (let channel = 0; channel < 3; channel++) {
        const sum = (colour[channel] ?? 0) * over + (pixels[at + channel] ?? 0) * under;
        pixels[at + channel] = Math.round(sum / (over + under));
      }
      pixels[at + 3] = Math.round((over + under) * 255);
    }
}
