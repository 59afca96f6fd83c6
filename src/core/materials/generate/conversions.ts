// Texture sets as they will be once their images are converted.
import type { Problem } from '../../base/problem';
import { foldName, nameOf, withoutExtension } from '../../files/path';
import {
  type Conversion,
  conversionOf,
  type ConversionPlan,
  withoutRivals,
} from '../../textures/convert/plan';
import { type NormalConvention, sourcesOf } from '../../textures/convert/recipe';
import { isSourceImage } from '../../textures/image-files';
import {
  assumedNormals,
  cellOf,
  type ConversionOptions,
  normalsOf,
  pbrConversions,
} from '../../textures/pbr/recipes';
import { type PbrSet, stemOf } from '../../textures/pbr/sets';
import { isNormalMap } from '../../textures/suffixes';
import { findTextureSets, isGameTexture, type TextureSet, type Vocabulary } from './texture-sets';

/** The files as they will be once these conversions are done. */
export function withOutputs(
  files: readonly string[],
  conversions: readonly Conversion[],
): string[] {
  const known = new Set(files.map(foldName));
  const added = conversions.map(({ to }) => to).filter((path) => !known.has(foldName(path)));
  return [...files, ...added].sort();
}

/** The cell of the set that a texture fills, such as `nohq`. */
export function cellOfTexture({ name }: TextureSet, path: string): string {
  return cellOf(foldName(withoutExtension(nameOf(path))).slice(foldName(name).length + 1));
}

/**
 * What makes each of a set's textures, whether or not it exists. What the person has assigned comes
 * first, then an image with a game suffix, then a map of the export.
 */
export function planSetConversions(set: TextureSet, options: ConversionOptions): ConversionPlan {
  const { pbr } = set;
  const cell = (path: string) => cellOfTexture(set, path);
  const assigned = new Set(pbr?.assigned?.map(cellOf));
  const sources = set.images
    .map(({ path }) => path)
    .filter((path) => isSourceImage(path) && !assigned.has(cell(path)));
  const own = withoutRivals(sources.map((path) => conversionOf(path, options)));
  if (!pbr) return own;

  const all = withoutRivals(pbrConversions(pbr, options), own.conversions);
  const usesNormal = all.conversions.some(({ from }) => from === pbr.inputs.normal?.path);
  return {
    conversions: all.conversions,
    problems: [
      ...own.problems,
      ...all.problems,
      ...(usesNormal ? assumedNormals(pbr, options) : []),
    ],
  };
}

/** Which way green points in the set's normal map. Undefined if it has no source for one. */
export function normalsOfSet(
  set: TextureSet,
  options: ConversionOptions,
): NormalConvention | undefined {
  const { conversions } = planSetConversions(set, options);
  const source = conversions.find(({ to }) => isNormalMap(to))?.from;
  if (source === undefined) return undefined;
  if (set.pbr && source === set.pbr.inputs.normal?.path) return normalsOf(set.pbr, options);
  return options.isOpenGl?.(source) ? 'opengl' : 'directx';
}

/** Like `findTextureSets`, with the PAA files that converting will add, marked as `madeFrom`. */
export function findSetsAndExports(
  files: readonly string[],
  exports: readonly PbrSet[],
  template?: Vocabulary,
): TextureSet[] {
  const byId = new Map(exports.map((set) => [foldName(stemOf(set)), set]));
  const present = new Set(files.map(foldName));
  const outputs = exports.flatMap((set) => pbrConversions(set));
  return findTextureSets(withOutputs(files, outputs), template).map((found) => {
    const pbr = byId.get(foldName(found.id));
    // `rock_NormalMap.png` is a map of its export, although the game has that suffix too.
    const isMapOfExport = (path: string) => pbr?.inputs.normal?.path === path && !pbr.assigned;
    const images = found.images.filter(
      ({ path }) => present.has(foldName(path)) && !isMapOfExport(path),
    );
    const set = { ...found, pbr, images };
    const awaited = missingTextures(set, {}).map(({ to, recipe }) => ({
      path: to,
      suffix: foldName(withoutExtension(nameOf(to))).slice(foldName(set.name).length + 1),
      extension: 'paa',
      madeFrom: sourcesOf(recipe),
    }));
    return { ...set, images: [...images, ...awaited] };
  });
}

/** The conversions that give a set the PAA files it lacks. */
export function missingTextures(set: TextureSet, options: ConversionOptions): Conversion[] {
  const present = set.images.filter((image) => isGameTexture(image) && !image.madeFrom);
  const stems = new Set(present.map(({ path }) => foldName(withoutExtension(path))));
  const { conversions } = planSetConversions(set, options);
  return conversions.filter(({ to }) => !stems.has(foldName(withoutExtension(to))));
}

export function withoutMaterial(
  { folder, name }: TextureSet,
  failed: readonly Conversion[],
): Problem {
  const names = failed.map(({ to }) => nameOf(to)).join(', ');
  const message = `No material was written for ${name}, because ${names} could not be made.`;
  return { code: 'no-material', severity: 'warning', file: stemOf({ folder, name }), message };
}
