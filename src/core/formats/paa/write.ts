import { type Bytes, concatBytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import type { AlphaKind } from '../image/channels';
import { describeSize } from '../image/image';
import {
  LZO_FLAG,
  MAX_MIP_BYTES,
  MAX_MIPS,
  type Mip,
  MIP_HEADER_BYTES,
  PAA_TYPES,
  type PaaType,
  type Swizzle,
  TAG_MARK,
} from './paa';

export interface PaaContents {
  readonly type: PaaType;
  /** R, G, B and A. */
  readonly averageColour: ArrayLike<number>;
  readonly alpha: AlphaKind;
  readonly swizzle?: Swizzle;
  readonly mips: readonly Mip[];
}

const ALPHA_FLAGS = { blended: 1, 'on-or-off': 2 };
const OFFSETS_TAG_BYTES = 12 + MAX_MIPS * 4;

/** Lays the file out as Bohemia's converter does. */
export function writePaa({ type, averageColour, alpha, swizzle, mips }: PaaContents): Bytes {
  const [red = 0, green = 0, blue = 0, opacity = 0] = Array.from(averageColour);
  const head = [
    ...littleEndian(PAA_TYPES[type], 2),
    ...tag('AVGC', [blue, green, red, opacity]),
    // The game rescales colours by this, so the true maximum would change the picture.
    ...tag('MAXC', [255, 255, 255, 255]),
    ...(alpha === 'opaque' ? [] : tag('FLAG', littleEndian(ALPHA_FLAGS[alpha], 4))),
    ...(swizzle ? tag('SWIZ', swizzle) : []),
  ];
  const emptyPalette = [0, 0];

  const offsets = new Array<number>(MAX_MIPS).fill(0);
  let at = head.length + OFFSETS_TAG_BYTES + emptyPalette.length;
  for (const [level, mip] of mips.entries()) {
    offsets[level] = at;
    at += MIP_HEADER_BYTES + mip.data.length;
  }
  const table = offsets.flatMap((offset) => littleEndian(offset, 4));

  return concatBytes([
    Uint8Array.from([...head, ...tag('OFFS', table), ...emptyPalette]),
    ...mips.flatMap((mip) => [mipHeader(mip), mip.data]),
    new Uint8Array(6),
  ]);
}

/** Throws if the format has no way to state the mip's length. */
export function checkMipFits(mip: Mip): Mip {
  if (mip.data.length <= MAX_MIP_BYTES) return mip;
  const length = mip.data.length.toLocaleString('en');
  const message = `A PAA mip must be under 16 MB, and the ${describeSize(mip)} one takes ${length} bytes even when compressed. Make the image smaller.`;
  throw new ProblemError('too-large', message);
}

function mipHeader(mip: Mip): Bytes {
  const { width, height, compression, data } = checkMipFits(mip);
  return Uint8Array.from([
    ...littleEndian(width | (compression === 'LZO' ? LZO_FLAG : 0), 2),
    ...littleEndian(height, 2),
    ...littleEndian(data.length, 3),
  ]);
}

function tag(name: string, data: readonly number[]): number[] {
  const ascii = (text: string) => [...new TextEncoder().encode(text)];
  return [...ascii(TAG_MARK), ...ascii(name).reverse(), ...littleEndian(data.length, 4), ...data];
}

function littleEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, byte) => (value >>> (byte * 8)) & 0xff);
}
