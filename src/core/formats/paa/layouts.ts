import type { Size } from '../image/image';
import { isDxt, type PaaType } from './paa';

/** The kernels' number for a block format. DXT2 and DXT4 are laid out as DXT3 and DXT5. */
export function blockFormatOf(type: PaaType): number {
  return type === 'DXT1' ? 1 : type === 'DXT2' || type === 'DXT3' ? 3 : 5;
}

/** For the 16-bit types. From the low byte up: R, G, B and A, each as bits × 16 + shift. */
export function wordLayoutOf(type: PaaType): number {
  return type === 'ARGB4444' ? 0x4c_40_44_48 : type === 'ARGB1555' ? 0x1f_50_55_5a : 0x88_80_80_80;
}

export function inWholeBlocks({ width, height }: Size): Size {
  return { width: Math.ceil(width / 4) * 4, height: Math.ceil(height / 4) * 4 };
}

/** Before LZO or LZSS. It is also what the mip takes on the graphics card. */
export function mipBytes(type: PaaType, size: Size): number {
  const { width, height } = isDxt(type) ? inWholeBlocks(size) : size;
  if (isDxt(type)) return (width * height) / (type === 'DXT1' ? 2 : 1);
  return width * height * (type === 'ARGB8888' ? 4 : 2);
}
