import { foldName } from '../../files/path';
import {
  type Conversion,
  conversionOf,
  type ConversionPlan,
  withoutRivals,
} from '../../textures/convert/plan';
import { isSourceImage } from '../../textures/image-files';
import { assumedNormals, pbrConversions, type PbrOptions } from '../../textures/pbr/recipes';
import type { PbrSet } from '../../textures/pbr/sets';
import type { TextureSet } from './texture-sets';

/** The files as they will be once these conversions are done. */
export function withOutputs(
  files: readonly string[],
  conversions: readonly Conversion[],
): string[] {
  const known = new Set(files.map(foldName));
  const added = conversions.map(({ to }) => to).filter((path) => !known.has(foldName(path)));
  return [...files, ...added].sort();
}

/** What makes these sets ready for the game. An image with a suffix wins over a PBR map. */
export function planSetConversions(
  sets: readonly TextureSet[],
  pbrSets: readonly PbrSet[],
  options: PbrOptions,
): ConversionPlan {
  const sources = sets
    .flatMap(({ images }) => images.map(({ path }) => path))
    .filter(isSourceImage);
  const { conversions, problems } = withoutRivals([
    ...sources.map((path) => conversionOf(path, options)),
    ...pbrSets.flatMap((set) => pbrConversions(set, options)),
  ]);
  return {
    conversions,
    problems: [...problems, ...pbrSets.flatMap((set) => assumedNormals(set, options))],
  };
}
