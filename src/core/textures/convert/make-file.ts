import type { Bytes } from '../../base/bytes';
import { type Problem, ProblemError, toProblem } from '../../base/problem';
import { describeSize, type RgbaImage } from '../../formats/image/image';
import { encodePng } from '../../formats/image/png-write';
import { resize } from '../../formats/image/resize';
import { readPaa } from '../../formats/paa/read';
import { decodeImage, formatOf, missingMips } from '../decode-image';
import { encodeTexture, nearestPowersOfTwo } from '../encode-texture';
import { isPaa } from '../image-files';
import type { Conversion } from './plan';
import { compose } from './recipe';

export interface ConversionInput extends Conversion {
  /** The bytes of each source. */
  readonly files: ReadonlyMap<string, Bytes>;
  /** Resizes to the nearest powers of two, rather than refuse. */
  readonly resize?: boolean;
}

export interface ConversionOutput {
  readonly bytes: Bytes;
  readonly problems: readonly Problem[];
}

/** From the sources' bytes to those of the new file. */
export function makeFile(input: ConversionInput): ConversionOutput {
  const { from, to } = input;
  const { image, problems } = makeImage(input);
  if (!isPaa(to)) return { bytes: encodePng(image), problems };

  const resized = input.resize ? resize(image, nearestPowersOfTwo(image)) : image;
  if (resized !== image) {
    const message = `Resized from ${describeSize(image)} to ${describeSize(resized)}.`;
    problems.push({ code: 'resized', severity: 'info', file: from, message });
  }
  const { bytes, diagnostics } = encodeTexture(resized, to);
  return { bytes, problems: [...problems, ...diagnostics.map((one) => ({ ...one, file: from }))] };
}

/** The picture that goes into the new file, before it is resized or compressed. */
export function makeImage({ recipe, files }: ConversionInput): {
  image: RgbaImage;
  problems: Problem[];
} {
  const problems: Problem[] = [];
  const sources = new Map([...files].map(([path, bytes]) => [path, decode(path, bytes, problems)]));
  return { image: compose(recipe, sources), problems };
}

function decode(file: string, bytes: Bytes, problems: Problem[]): RgbaImage {
  try {
    if (formatOf(bytes, file) === 'PAA') {
      problems.push(...missingMips(readPaa(bytes)).map((one) => ({ ...one, file })));
    }
    return decodeImage(bytes, file);
  } catch (error) {
    throw ProblemError.from(toProblem(error, file));
  }
}
