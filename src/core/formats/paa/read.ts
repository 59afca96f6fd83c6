import type { Bytes } from '../../base/bytes';
import { asciiAt, badImage, checkSize, cutShort, type Size, viewOf } from '../image/image';
import {
  isDxt,
  LZO_FLAG,
  MAX_MIPS,
  type Mip,
  MIP_HEADER_BYTES,
  PAA_TYPES,
  type PaaType,
  type Swizzle,
  TAG_MARK,
} from './paa';

/** Enough for the header of any file without a palette or unusual tags. */
export const USUAL_HEADER_BYTES = 512;
const MAX_TAGS = 64;

/** The size is that of the first mip. */
export interface PaaHeader extends Size {
  readonly type: PaaType;
  readonly tags: ReadonlyMap<string, Bytes>;
  readonly swizzle: Swizzle | undefined;
  readonly firstMipAt: number;
  /** Where the `OFFS` tag says that the mips are. */
  readonly offsets: readonly number[];
}

export interface Paa extends PaaHeader {
  readonly mips: readonly [Mip, ...Mip[]];
  /** The file ends inside a mip, which is left out. */
  readonly isCutShort: boolean;
}

export function paaTypeOf(bytes: Bytes): PaaType | undefined {
  const number = bytes.length < 2 ? undefined : viewOf(bytes).getUint16(0, true);
  return (Object.keys(PAA_TYPES) as PaaType[]).find((type) => PAA_TYPES[type] === number);
}

/** Needs only the start of the file. */
export function readPaaHeader(bytes: Bytes): PaaHeader {
  const type = paaTypeOf(bytes);
  if (!type) throw badImage('PAA', 'it does not start with a known texture type');
  const view = viewOf(bytes);
  const need = (end: number) => {
    if (end > bytes.length) throw cutShort('PAA');
  };

  const tags = new Map<string, Bytes>();
  let at = 2;
  for (let count = 0; count < MAX_TAGS && asciiAt(bytes, at, 4) === TAG_MARK; count++) {
    need(at + 12);
    const end = at + 12 + view.getUint32(at + 8, true);
    const name = String.fromCharCode(...bytes.slice(at + 4, at + 8).reverse());
    tags.set(name, bytes.subarray(at + 12, end));
    at = end;
  }
  need(at + 2);
  const firstMipAt = at + 2 + 3 * view.getUint16(at, true);
  need(firstMipAt + MIP_HEADER_BYTES);

  const { width, height } = sizeAt(view, firstMipAt);
  checkSize('PAA', { width, height });
  const swizzle = swizzleOf(tags.get('SWIZ'));
  return { width, height, type, tags, swizzle, firstMipAt, offsets: offsetsOf(tags.get('OFFS')) };
}

/** Finds the mips, and leaves them undecoded. */
export function readPaa(bytes: Bytes): Paa {
  const header = readPaaHeader(bytes);
  const first = readMip(bytes.subarray(header.firstMipAt), header.type);
  if (!first) throw cutShort('PAA');

  const mips: [Mip, ...Mip[]] = [first];
  let rest = bytes.subarray(header.firstMipAt + MIP_HEADER_BYTES + first.data.length);
  // Old files stop without the zeros that should end the chain.
  while (mips.length < MAX_MIPS && rest.subarray(0, 4).some((byte) => byte !== 0)) {
    const mip = readMip(rest, header.type);
    if (!mip) return { ...header, mips, isCutShort: true };
    mips.push(mip);
    rest = rest.subarray(MIP_HEADER_BYTES + mip.data.length);
  }
  return { ...header, mips, isCutShort: false };
}

/** The mip that `bytes` start with, if all of it is there. */
export function readMip(bytes: Bytes, type: PaaType): Mip | undefined {
  if (bytes.length < MIP_HEADER_BYTES) return undefined;
  const view = viewOf(bytes);
  const end = MIP_HEADER_BYTES + (view.getUint32(3, true) >>> 8);
  if (end > bytes.length) return undefined;
  const lzo = view.getUint16(0, true) & LZO_FLAG ? 'LZO' : undefined;
  const compression = isDxt(type) ? lzo : 'LZSS';
  return { ...sizeAt(view, 0), compression, data: bytes.subarray(MIP_HEADER_BYTES, end) };
}

function sizeAt(view: DataView, at: number): Size {
  return { width: view.getUint16(at, true) & ~LZO_FLAG, height: view.getUint16(at + 2, true) };
}

function swizzleOf(tag: Bytes | undefined): Swizzle | undefined {
  if (tag?.length !== 4) return undefined;
  const [alpha = 0, red = 0, green = 0, blue = 0] = tag;
  return [alpha, red, green, blue];
}

function offsetsOf(tag: Bytes | undefined): number[] {
  if (!tag) return [];
  const view = viewOf(tag);
  const length = Math.min(MAX_MIPS, tag.length >> 2);
  const offsets = Array.from({ length }, (_, level) => view.getUint32(level * 4, true));
  return offsets.filter((offset) => offset !== 0);
}
