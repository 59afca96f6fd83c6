// Plans the conversions that bring a texture set's PAAs and material up to date with its images.
import { isBuiltTexture, materialOfSet, typeByExtension } from '../../assets/registry';
import type { Project } from '../../context/project';
import { foldName, joinPath } from '../../files/path';
import { planSetConversions, withOutputs } from '../../materials/generate/conversions';
import { findTextureSets } from '../../materials/generate/texture-sets';
import type { Conversion } from '../../textures/convert/plan';
import { sourcesOf } from '../../textures/convert/recipe';
import type { PbrOptions } from '../../textures/pbr/recipes';
import { findPbrSets } from '../../textures/pbr/sets';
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

export async function planCatchUp(
  project: Project,
  arrival: Arrival,
  options: PbrOptions,
): Promise<CatchUp> {
  const { maps, fresh } = arrival;
  const all = planSetConversions(
    findTextureSets(maps),
    findPbrSets(maps, project.name),
    options,
  ).conversions;
  const present = new Set(maps.map(foldName));
  const absent = all.filter(({ to }) => !present.has(foldName(to)));
  const conversions = all.filter(
    (one) => absent.includes(one) || sourcesOf(one.recipe).some((source) => fresh.includes(source)),
  );
  const [set] = findTextureSets(withOutputs(maps, conversions));
  const stem = set ? joinPath(set.folder, set.name) : arrival.id;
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
