import type { Bytes } from '../base/bytes';
import type { Diagnostic } from '../base/problem';
import type { RgbaImage, Size } from '../formats/image/image';
import { mipBytes } from '../formats/paa/layouts';
import type { Mip, PaaType } from '../formats/paa/paa';
import { type Paa, readPaa } from '../formats/paa/read';
import { storingMap } from '../formats/paa/swizzle';
import { decodeAnyImage, formatOf, type ImageFormat, missingMips, pictureOf } from './decode-image';

export interface PaaFacts {
  readonly type: PaaType;
  readonly mips: readonly (Size & Pick<Mip, 'compression'> & { readonly storedBytes: number })[];
  /** What all the mips take on the graphics card. */
  readonly videoBytes: number;
  /** What is stored in R, G, B and A. */
  readonly swizzle: readonly string[] | undefined;
  /** R, G, B and A. */
  readonly averageColour: readonly number[] | undefined;
  readonly alphaFlag: number | undefined;
}

/** The size is that of the whole image, whichever mip was decoded. */
export interface Inspection extends Size {
  readonly format: ImageFormat;
  readonly image: RgbaImage;
  readonly paa?: PaaFacts;
  readonly diagnostics: readonly Diagnostic[];
}

/** One mip of a file, or the nearest that it has, and what the file says of itself. */
export async function inspect({
  bytes,
  path,
  level,
}: {
  bytes: Bytes;
  path: string;
  level: number;
}): Promise<Inspection> {
  const format = formatOf(bytes, path);
  if (format !== 'PAA') {
    const image = await decodeAnyImage(bytes, path);
    return { format, image, width: image.width, height: image.height, diagnostics: [] };
  }
  const paa = readPaa(bytes);
  const { width, height, mips } = paa;
  const image = pictureOf(paa, mips[Math.min(level, mips.length - 1)] ?? mips[0]);
  return { format, image, width, height, paa: factsOf(paa), diagnostics: missingMips(paa) };
}

function factsOf({ type, mips, swizzle, tags }: Paa): PaaFacts {
  const average = tags.get('AVGC');
  return {
    type,
    mips: mips.map(({ data, ...mip }) => ({ ...mip, storedBytes: data.length })),
    videoBytes: mips.reduce((sum, mip) => sum + mipBytes(type, mip), 0),
    swizzle: swizzle && storingMap(swizzle),
    averageColour: average && [2, 1, 0, 3].map((at) => average[at] ?? 0),
    alphaFlag: tags.get('FLAG')?.[0],
  };
}
