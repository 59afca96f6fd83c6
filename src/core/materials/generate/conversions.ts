import { foldName, withoutExtension } from '../../files/path';
import {
  type Conversion,
  conversionOf,
  type ConversionPlan,
  type ImageOptions,
  withoutRivals,
} from '../../textures/convert/plan';
import { sourcesOf } from '../../textures/convert/recipe';
import { isSourceImage, isTextureFile } from '../../textures/image-files';
import { assumedNormals, pbrConversions, type PbrOptions } from '../../textures/pbr/recipes';
import { findPbrSets, type PbrSet, stemOf } from '../../textures/pbr/sets';
import type { Template } from '../templates/template';
import { findTextureSets, isGameTexture, type TextureSet } from './texture-sets';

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
  options: PbrOptions & ImageOptions,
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

/** Like `findTextureSets`, with the textures that PBR exports will give, marked as `madeFrom`. */
export function findSetsAndExports(
  files: readonly string[],
  rootName: string,
  template: Template,
): TextureSet[] {
  const exports = new Map(findPbrSets(files, rootName).map((set) => [foldName(stemOf(set)), set]));
  const taken = new Set(
    files.filter(isTextureFile).map((path) => foldName(withoutExtension(path))),
  );
  const planned = [...exports.values()]
    .flatMap((set) => pbrConversions(set))
    .filter(({ to }) => !taken.has(foldName(withoutExtension(to))));
  const sources = new Map(planned.map(({ to, recipe }) => [to, sourcesOf(recipe)]));
  return findTextureSets(withOutputs(files, planned), template).map((set) => ({
    ...set,
    pbr: exports.get(foldName(set.id)),
    images: set.images.map((image) => ({ ...image, madeFrom: sources.get(image.path) })),
  }));
}

/** The conversions that give a set the PAA files it lacks. */
export function missingTextures(set: TextureSet, options: PbrOptions & ImageOptions): Conversion[] {
  const present = set.images.filter((image) => isGameTexture(image) && !image.madeFrom);
  const stems = new Set(present.map(({ path }) => foldName(withoutExtension(path))));
  const { conversions } = planSetConversions([set], set.pbr ? [set.pbr] : [], options);
  return conversions.filter(({ to }) => !stems.has(foldName(withoutExtension(to))));
}

/** Like `missingTextures`, under the names that the set's material has for them until then. */
export function texturesAwaited(set: TextureSet, options: PbrOptions & ImageOptions): Conversion[] {
  const named = new Set(set.images.map(({ path }) => path));
  return missingTextures(set, options).map((one) =>
    named.has(one.from) ? { ...one, to: one.from } : one,
  );
}
