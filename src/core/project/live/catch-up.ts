// Plans the conversions that bring a texture set's PAAs and material up to date with its images.
import { isBuiltTexture, materialOfSet, typeByExtension } from '../../assets/registry';
import type { Project } from '../../context/project';
import { missingTextures, planSetConversions } from '../../materials/generate/conversions';
import type { TextureSet } from '../../materials/generate/texture-sets';
import type { Conversion } from '../../textures/convert/plan';
import { sourcesOf } from '../../textures/convert/recipe';
import type { ConversionOptions } from '../../textures/pbr/recipes';
import { stemOf } from '../../textures/pbr/sets';
import type { Arrival } from './arrivals';

export interface CatchUp extends Arrival {
  /** The set's folder and name, as its files spell them. */
  readonly stem: string;
  readonly conversions: readonly Conversion[];
  /** How many of those replace a texture. */
  readonly replaced: number;
  /** The textures that the set did not have before. */
  readonly added: readonly string[];
  /** Its material, if it has one. */
  readonly material?: string;
}

/** `set` is the arrival as the Materials screen has it, with the person's choices. */
export async function planCatchUp(
  project: Project,
  arrival: Arrival,
  set: TextureSet,
  options: ConversionOptions,
): Promise<CatchUp> {
  const { fresh } = arrival;
  const absent = missingTextures(set, options);
  const conversions = planSetConversions(set, options).conversions.filter(
    ({ to, recipe }) =>
      absent.some((one) => one.to === to) ||
      sourcesOf(recipe).some((source) => fresh.includes(source)),
  );
  const stem = stemOf(set);
  return {
    ...arrival,
    stem,
    conversions,
    replaced: conversions.length - absent.length,
    added: [...fresh.filter(isBuiltTexture), ...absent.map(({ to }) => to)],
    material: await materialOfSet(project, stem),
  };
}

/** Puts new maps into a material's free stages, as its asset type does that. */
export async function fillStages(project: Project, path: string, maps: readonly string[]) {
  return (await typeByExtension(path)?.addMaps?.(project, path, maps)) ?? [];
}
