// What the Overview asks of the reference graph, besides its problems.
import { materialOfSet } from '../../assets/registry';
import { joinPath } from '../../files/path';
import { findSetsAndExports } from '../../materials/generate/conversions';
import { suitsTemplate } from '../../materials/generate/texture-sets';
import { DEFAULT_TEMPLATE } from '../../materials/templates/built-in';
import { loadTemplate } from '../../materials/templates/load';
import { findPbrSets } from '../../textures/pbr/sets';
import type { ReferenceGraph } from '../graph/graph';
import { reachedFrom } from '../graph/packed-files';

export interface Findings {
  /** For each pack: itself, and all that it leads to. */
  readonly packs: ReadonlyMap<string, readonly string[]>;
  /** How many texture sets have maps for a material, and no material. */
  readonly bareSets: number;
}

export async function findingsOf(graph: ReferenceGraph): Promise<Findings> {
  const packs = [...graph.files].filter(({ type }) => type?.role === 'pack');
  return {
    packs: new Map(packs.map(({ path }) => [path, [...reachedFrom(graph, [path])]])),
    bareSets: await countBareSets(graph),
  };
}

async function countBareSets(graph: ReferenceGraph): Promise<number> {
  const { project } = graph;
  const template = await loadTemplate(project, DEFAULT_TEMPLATE);
  const files = [...graph.files].flatMap(({ path, unread }) => (unread ? [] : path));
  const isInMaterial = (path: string) =>
    graph.ownersOf(path).some((owner) => graph.fileAt(owner)?.type?.addMaps);
  let bare = 0;
  for (const set of findSetsAndExports(files, findPbrSets(files, project.name), template)) {
    if (!suitsTemplate(set, template) || set.images.some(({ path }) => isInMaterial(path)))
      continue;
    if ((await materialOfSet(project, joinPath(set.folder, set.name))) === undefined) bare++;
  }
  return bare;
}
