import type { Bytes } from '../../base/bytes';
import { decodeMip } from '../paa/decode';
import { asciiAt, badImage, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';
import { fromPackedRows } from './samples';

const HEADER_BYTES = 128;
const DX10_HEADER_BYTES = 20;
const [HAS_ALPHA, ONLY_ALPHA, HAS_CODE, RGB, GREY] = [0x1, 0x2, 0x4, 0x40, 0x20000];
const CUBE_OR_VOLUME = 0x200 | 0x200000;
/** BC1 to BC3, which PAA files hold too. */
const DXT_TYPES = ['DXT1', 'DXT3', 'DXT5'] as const;

interface Blocks {
  readonly bc: number;
  readonly isSigned?: boolean;
}

type Layout = Blocks | { readonly bytesPerPixel: number; readonly masks: readonly number[] };

const signed = (bc: number) => ({ bc, isSigned: true });
const RGBA = { bytesPerPixel: 4, masks: [0xff, 0xff00, 0xff0000, 0xff000000] };
const BGRA = { bytesPerPixel: 4, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
const BGRX = { bytesPerPixel: 4, masks: [0xff0000, 0xff00, 0xff, 0] };

/** By four-letter code, or by the DXGI number in a DX10 header. */
// prettier-ignore
const LAYOUTS: Partial<Record<string, Layout>> = {
  DXT1: { bc: 1 }, 70: { bc: 1 }, 71: { bc: 1 }, 72: { bc: 1 },
  DXT2: { bc: 2 }, DXT3: { bc: 2 }, 73: { bc: 2 }, 74: { bc: 2 }, 75: { bc: 2 },
  DXT4: { bc: 3 }, DXT5: { bc: 3 }, 76: { bc: 3 }, 77: { bc: 3 }, 78: { bc: 3 },
  ATI1: { bc: 4 }, BC4U: { bc: 4 }, 79: { bc: 4 }, 80: { bc: 4 }, BC4S: signed(4), 81: signed(4),
  ATI2: { bc: 5 }, BC5U: { bc: 5 }, 82: { bc: 5 }, 83: { bc: 5 }, BC5S: signed(5), 84: signed(5),
  27: RGBA, 28: RGBA, 29: RGBA, 87: BGRA, 90: BGRA, 91: BGRA, 88: BGRX, 92: BGRX, 93: BGRX,
  61: { bytesPerPixel: 1, masks: [0xff, 0xff, 0xff, 0] },
};

/** The first mip. */
export function decodeDds(bytes: Bytes): RgbaImage {
  const isDx10 = asciiAt(bytes, 84, 4) === 'DX10';
  const start = HEADER_BYTES + (isDx10 ? DX10_HEADER_BYTES : 0);
  if (bytes.length < start) throw cutShort('DDS');
  const view = viewOf(bytes);
  const size = { width: view.getUint32(16, true), height: view.getUint32(12, true) };
  checkSize('DDS', size);
  if (view.getUint32(112, true) & CUBE_OR_VOLUME) {
    throw badImage('DDS', 'it is a cube map or a volume, and not one picture');
  }
  const layout = layoutOf(bytes, isDx10);
  if ('bc' in layout) return fromBlocks(bytes.subarray(start), size, layout);
  const stride = size.width * layout.bytesPerPixel;
  if (start + stride * size.height > bytes.length) throw cutShort('DDS');
  return fromPackedRows(bytes, start, { ...size, ...layout, stride });
}

function layoutOf(bytes: Bytes, isDx10: boolean): Layout {
  const word = (at: number) => viewOf(bytes).getUint32(at, true);
  const [flags, depth] = [word(80), word(88)];
  if (!(flags & HAS_CODE) && flags & (RGB | GREY | ONLY_ALPHA) && [8, 16, 24, 32].includes(depth)) {
    const inPixel = (mask: number) => (mask & (2 ** depth - 1)) >>> 0;
    const grey = inPixel(word(flags & ONLY_ALPHA ? 104 : 92)) || 0xff;
    const colours = flags & RGB ? [word(92), word(96), word(100)] : [grey, grey, grey];
    const alpha = flags & HAS_ALPHA ? inPixel(word(104)) : 0;
    return { bytesPerPixel: depth / 8, masks: [...colours, alpha] };
  }
  const dxgi = isDx10 ? word(HEADER_BYTES) : 0;
  const layout = LAYOUTS[dxgi || asciiAt(bytes, 84, 4)];
  if (layout) return layout;
  const kind = dxgi < 94 || dxgi > 99 ? 'of a rare kind' : dxgi < 97 ? 'BC6H' : 'BC7';
  const reason = `its pixels are ${kind}. Save it with BC1 to BC5, uncompressed, or as PNG`;
  throw badImage('DDS', reason);
}

function fromBlocks(data: Bytes, size: Size, { bc, isSigned }: Blocks): RgbaImage {
  const blocks = Math.ceil(size.width / 4) * Math.ceil(size.height / 4);
  const length = blocks * (bc === 1 || bc === 4 ? 8 : 16);
  if (data.length < length) throw cutShort('DDS');
  const type = DXT_TYPES[bc - 1];
  if (type)
    return decodeMip({ type }, { ...size, data: data.subarray(0, length), compression: undefined });

  // A channel of BC4 or BC5 is stored as the alpha of DXT5 is.
  const decodeChannel = (offset: number) => {
    const dxt5 = new Uint8Array(blocks * 16);
    for (let from = offset, to = 0; from < length; from += length / blocks, to += 16) {
      for (let byte = 0; byte < 8; byte++)
        dxt5[to + byte] = (data[from + byte] ?? 0) ^ (isSigned && byte < 2 ? 0x80 : 0);
    }
    return decodeMip({ type: 'DXT5' }, { ...size, data: dxt5, compression: undefined }).pixels;
  };
  const pixels = decodeChannel(0);
  const greens = bc === 5 && decodeChannel(8);
  for (let at = 0; at < pixels.length; at += 4) {
    const red = pixels[at + 3] ?? 0;
    const green = greens ? (greens[at + 3] ?? 0) : red;
    pixels[at] = red;
    pixels[at + 1] = green;
    pixels[at + 2] = greens ? blueOfNormal(red, green) : red;
    pixels[at + 3] = 255;
  }
  return { ...size, pixels };
}

/** BC5 is made for normal maps, and leaves out the part that follows from their unit length. */
function blueOfNormal(red: number, green: number): number {
  const [x, y] = [red / 127.5 - 1, green / 127.5 - 1];
  return Math.round(127.5 * (1 + Math.sqrt(Math.max(0, 1 - x * x - y * y))));
}
