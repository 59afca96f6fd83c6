import type { Bytes } from '../../base/bytes';
import type { Size } from '../image/image';

/** Each type, by the number that a file starts with. */
export const PAA_TYPES = {
  DXT1: 0xff01,
  DXT2: 0xff02,
  DXT3: 0xff03,
  DXT4: 0xff04,
  DXT5: 0xff05,
  ARGB4444: 0x4444,
  ARGB1555: 0x1555,
  ARGB8888: 0x8888,
  AI88: 0x8080,
} as const;

export type PaaType = keyof typeof PAA_TYPES;

/**
 * What the stored A, R, G and B hold: 0-3 the source's A, R, G or B; 4-7 the same inverted;
 * 8 one; 9 zero.
 */
export type Swizzle = readonly [number, number, number, number];

export type WritablePaaType = Exclude<PaaType, 'DXT2' | 'DXT3' | 'DXT4'>;

export function isDxt(type: PaaType): boolean {
  return type.startsWith('DXT');
}

export const TAG_MARK = 'GGAT';
export const MAX_MIPS = 16;
export const MIP_HEADER_BYTES = 7;
export const MAX_MIP_BYTES = 0xffffff;
/** Set in the width of a DXT mip that is compressed. */
export const LZO_FLAG = 0x8000;

export interface Mip extends Size {
  readonly compression: 'LZO' | 'LZSS' | undefined;
  /** As stored. */
  readonly data: Bytes;
}

export function mipSize({ width, height }: Size, level: number): Size {
  return { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
}
