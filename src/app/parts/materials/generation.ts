// The materials that the open project's texture sets would get, by the person's choices.
import type { UseQueryResult } from '@tanstack/react-query';
import type { Problem } from '../../../core/base/problem';
import type { Project } from '../../../core/context/project';
import { findSetsAndExports } from '../../../core/materials/generate/conversions';
import { planMaterials, type PlannedMaterial } from '../../../core/materials/generate/plan';
import {
  loadSetTemplates,
  type SetTemplates,
} from '../../../core/materials/generate/set-templates';
import { idOf, suitsTemplate } from '../../../core/materials/generate/texture-sets';
import { looseImages } from '../../../core/materials/generate/unused';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { undecidedColourOf, withOpacityOf } from '../../../core/textures/pbr/opacity';
import { inThisProject } from '../../session/edit';
import { useProjectQuery } from '../../session/queries';
import { session, useProject } from '../../session/store';
import { exportsOf, hasOpacity, useSeeThrough } from '../textures/exports';
import { templateForAll, useChoices } from './choices';

export interface Generation {
  /** One for every set, ticked or not. Those that their template has no use for come last. */
  readonly materials: readonly PlannedMaterial[];
  readonly templates: SetTemplates;
  /** The template of the sets that have none of their own. */
  readonly forAll: LoadedTemplate;
  /** The images that no set reads, by the id of the set whose name they carry. */
  readonly loose: ReadonlyMap<string | undefined, readonly string[]>;
  readonly problems: readonly Problem[];
}

export function useGeneration(): UseQueryResult<Generation> {
  const { prefixes } = useProject();
  const { options, named } = useChoices();
  const seeThrough = useSeeThrough();
  return useProjectQuery(
    ['generation', options, named, prefixes, seeThrough],
    (project, signal) => generate(project, seeThrough, signal),
    { keepPrevious: true, gcTime: 0 },
  );
}

/** The materials of these sets as they are to be written. Those on screen may be a keystroke behind. */
export async function latestMaterials(ids: readonly string[]): Promise<Generation> {
  const { project } = await inThisProject(session);
  const wanted = new Set(ids);
  const seeThrough: string[] = [];
  for (const set of (await exportsOf(project)).sets) {
    const path = wanted.has(idOf(set.folder, set.name)) ? undecidedColourOf(set) : undefined;
    if (path !== undefined && (await hasOpacity(path))) seeThrough.push(path);
  }
  const all = await generate(project, seeThrough);
  return { ...all, materials: all.materials.filter(({ set }) => wanted.has(set.id)) };
}

async function generate(
  project: Project,
  seeThrough: readonly string[],
  signal?: AbortSignal,
): Promise<Generation> {
  const { options, named } = useChoices.getState();
  const { files } = await project.index.walk();
  const exports = await exportsOf(project);
  const forAll = await templateForAll(project, options);
  const templates = await loadSetTemplates(project, project.settings.sets, forAll);
  const { templateOf } = templates;
  const exported = exports.sets.map((set) => withOpacityOf(set, (map) => seeThrough.includes(map)));
  const found = findSetsAndExports(files, exported, templates);
  const sets = [...named.filter(({ id }) => !found.some((set) => set.id === id)), ...found];
  const plan = await planMaterials(
    project,
    sets,
    { ...options, template: forAll, templateOf },
    { signal },
  );
  const rank = ({ set }: PlannedMaterial) =>
    named.includes(set) || suitsTemplate(set, templateOf(set)) ? 0 : 1;
  return {
    materials: plan.materials.toSorted((a, b) => rank(a) - rank(b)),
    templates,
    forAll,
    loose: looseImages(sets, files),
    problems: [...templates.problems, ...exports.problems, ...plan.problems],
  };
}
