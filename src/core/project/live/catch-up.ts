// What it takes to bring the game's files of a set up to date with its images.
import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { foldName, joinPath } from '../../files/path';
import { rewriteText } from '../../files/text-file';
import { applyEdits } from '../../formats/text/edits';
import { loadGamePaths } from '../../materials/game-paths/load';
import { planSetConversions, withOutputs } from '../../materials/generate/conversions';
import { findTextureSets } from '../../materials/generate/texture-sets';
import { setTexture } from '../../materials/rvmat/edit';
import { readConfigFile } from '../../materials/rvmat/file';
import { parseMaterial } from '../../materials/rvmat/material';
import { roleOfFile } from '../../materials/rvmat/shaders';
import type { Conversion } from '../../textures/convert/plan';
import { sourcesOf } from '../../textures/convert/recipe';
import { isPaa } from '../../textures/image-files';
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
  { index, name }: Project,
  arrival: Arrival,
  options: PbrOptions,
): Promise<CatchUp> {
  const { maps, fresh } = arrival;
  const all = planSetConversions(
    findTextureSets(maps),
    findPbrSets(maps, name),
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
    added: [...fresh.filter(isPaa), ...absent.map(({ to }) => to)],
    material: await index.findFile(`${stem}.rvmat`),
  };
}

/** Puts new maps into those stages of a material that name no file, and leaves all else as it is. */
export async function fillStages(
  project: Project,
  path: string,
  maps: readonly string[],
): Promise<Write[]> {
  const file = await readConfigFile(project.fs, path);
  if (file.binarised) return [];
  const material = parseMaterial(file.text);
  const paths = await loadGamePaths(project);
  const edits = material.stages.flatMap((stage) => {
    const map = stage.role && maps.find((each) => roleOfFile(each) === stage.role);
    const isFree = stage.procedural !== undefined || !stage.texture?.value;
    return map && isFree ? setTexture(material, stage, paths.gamePathOf(map)) : [];
  });
  return edits.length > 0 ? [rewriteText(file, applyEdits(file.text, edits))] : [];
}
