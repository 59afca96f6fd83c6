import type { Bytes } from '../../base/bytes';
import { type Problem, ProblemError, toProblem } from '../../base/problem';
import { describeSize, type RgbaImage } from '../../formats/image/image';
import { encodePng } from '../../formats/image/png-write';
import { resize } from '../../formats/image/resize';
import { readPaa } from '../../formats/paa/read';
import { decodeAnyImage, formatOf, missingMips } from '../decode-image';
import { encodeTexture, nearestPowersOfTwo } from '../encode-texture';
import { isPaa } from '../image-files';
import { oddNameProblems } from '../names';
import { isColourMap, suffixOf } from '../suffixes';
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
export async function makeFile(input: ConversionInput): Promise<ConversionOutput> {
  const { from, to } = input;
  const { image, problems } = await makeImage(input);
  if (!isPaa(to)) return { bytes: encodePng(image), problems };

  const resized = input.resize
    ? resize(image, nearestPowersOfTwo(image), { hasCoverage: isColourMap(to) })
    : image;
  if (resized !== image) {
    const message = `Resized from ${describeSize(image)} to ${describeSize(resized)}.`;
    problems.push({ code: 'resized', severity: 'info', file: from, message });
  }
  const { bytes, diagnostics } = encodeTexture(resized, to);
  problems.push(...oddNameProblems(to, from));
  return { bytes, problems: [...problems, ...diagnostics.map((one) => ({ ...one, file: from }))] };
}

/** The picture that goes into the new file, before it is resized or compressed. */
export async function makeImage(input: ConversionInput): Promise<{
  image: RgbaImage;
  problems: Problem[];
}> {
  const problems: Problem[] = [];
  const sources = new Map<string, RgbaImage>();
  for (const [file, bytes] of input.files) {
    try {
      if (formatOf(bytes, file) === 'PAA') {
        problems.push(...missingMips(readPaa(bytes)).map((one) => ({ ...one, file })));
      }
      sources.set(file, await decodeAnyImage(bytes, file, givesColour(file, input)));
    } catch (error) {
      throw ProblemError.from(toProblem(error, file));
    }
  }
  return { image: compose(input.recipe, sources), problems };
}

/** Undefined for a file that keeps its name, which then decides. */
function givesColour(source: string, { to, recipe: [red] }: Conversion): boolean | undefined {
  if (suffixOf(to) === undefined) return undefined;
  return isColourMap(to) && typeof red !== 'number' && red.source === source;
}
