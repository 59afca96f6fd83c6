import type { UseQueryResult } from '@tanstack/react-query';
import type { Project } from '../../../core/context/project';
import { findSetsAndExports } from '../../../core/materials/generate/conversions';
import {
  type MaterialPlan,
  planMaterials,
  type PlannedMaterial,
} from '../../../core/materials/generate/plan';
import { suitsTemplate, type TextureSet } from '../../../core/materials/generate/texture-sets';
import { DEFAULT_TEMPLATE } from '../../../core/materials/templates/built-in';
import { builtInTemplate, type LoadedTemplate } from '../../../core/materials/templates/load';
import {
  type GeneratorOptions,
  OUTSIDE_TEMPLATE,
  templateOf,
  useChoices,
} from '../../parts/materials/choices';
import { useProjectQuery } from '../../session/queries';
import { useProject } from '../../session/store';

export interface Generation extends MaterialPlan {
  readonly template: LoadedTemplate;
}

/** A material for every set in the project, ticked or not. Those with no use come last. */
export function useGeneration(options: GeneratorOptions): UseQueryResult<Generation> {
  const { prefixes } = useProject();
  const named = useChoices((choices) => choices.named);
  const derive = (project: Project, signal: AbortSignal) =>
    generate(project, options, named, signal);
  return useProjectQuery(['generation', options, named, prefixes], derive, {
    keepPrevious: true,
    gcTime: 0,
  });
}

export async function generate(
  project: Project,
  options: GeneratorOptions,
  named: readonly TextureSet[],
  signal?: AbortSignal,
): Promise<Generation> {
  const template = await templateOf(project, options);
  const found = findSetsAndExports((await project.index.walk()).files, project.name, template);
  const sets = [...named.filter(({ id }) => !found.some((set) => set.id === id)), ...found];
  const { materials, problems } = await planMaterials(
    project,
    sets,
    { ...options, template },
    { signal },
  );
  const rank = ({ set }: PlannedMaterial) =>
    named.includes(set) || suitsTemplate(set, template) ? 0 : 1;
  return { template, materials: materials.toSorted((a, b) => rank(a) - rank(b)), problems };
}

/** The person's options, with the default template in place of one that has left the project. */
export function useOptions(templateFiles: readonly string[]): GeneratorOptions {
  const options = useChoices((choices) => choices.options);
  const { template } = options;
  const isThere =
    template === OUTSIDE_TEMPLATE || templateFiles.includes(template) || builtInTemplate(template);
  return isThere ? options : { ...options, template: DEFAULT_TEMPLATE };
}

export function isTicked(
  { set }: PlannedMaterial,
  template: LoadedTemplate,
  ticks: ReadonlyMap<string, boolean>,
): boolean {
  return ticks.get(set.id) ?? suitsTemplate(set, template);
}
