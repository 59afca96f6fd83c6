import { groupBy } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { type Problem, ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';
import { type Work, yieldToEvents } from '../../base/work';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import { folderOf, foldName, isInside, joinPath, nameOf, resolvePath } from '../../files/path';
import { plainName } from '../../textures/names';
import { loadGamePaths } from '../game-paths/load';
import { assumedPrefixProblem } from '../game-paths/prefixes';
import { damageVariants } from '../rvmat/damage';
import type { Template } from '../templates/template';
import { type FilledTemplate, fillTemplate } from './fill';
import { emptySet, suitsTemplate, type TextureSet } from './texture-sets';

export interface MaterialOptions {
  readonly template: Template;
  /** For sets that have templates of their own. */
  readonly templateOf?: (set: TextureSet) => Template;
  readonly ensureExists: boolean;
  /** Adds the damaged and ruined variants. */
  readonly damage?: boolean;
}

export interface MaterialFile {
  /** The set's name. */
  readonly set: string;
  /** Beside the set's textures. One that exists is spelt as it is in the project. */
  readonly file: string;
  readonly text: string;
  readonly exists: boolean;
}

export interface PlannedMaterial extends FilledTemplate {
  readonly prefix: Root;
  /** The material, then its variants. */
  readonly files: readonly [MaterialFile, ...MaterialFile[]];
}

export interface MaterialPlan {
  readonly materials: readonly PlannedMaterial[];
  /** Those about prefixes. Each material has its own besides. */
  readonly problems: readonly Problem[];
}

/** Generates the materials of these sets, and writes nothing. */
export async function planMaterials(
  project: Project,
  sets: readonly TextureSet[],
  options: MaterialOptions,
  work: Work = {},
): Promise<MaterialPlan> {
  const materials: PlannedMaterial[] = [];
  const byFolder = groupBy(sets, (set) => set.folder);
  const paths = await loadGamePaths(project);
  for (const [folder, neighbours] of byFolder) {
    const prefix = paths.prefixOf(folder);
    for (const set of neighbours) {
      await yieldToEvents(work.signal);
      const template = options.templateOf?.(set) ?? options.template;
      materials.push(await planMaterial(project, set, prefix, { ...options, template }));
    }
  }
  const problems = paths.survey.problems.filter(({ file }) =>
    [...byFolder.keys()].some((folder) => isInside(folderOf(file), folder)),
  );
  const assumed = materials
    .map(({ prefix }) => prefix)
    .find(({ standing, value }) => standing === 'assumed' && value !== '');
  return { materials, problems: assumed ? [...problems, assumedPrefixProblem(assumed)] : problems };
}

async function planMaterial(
  { index }: Project,
  set: TextureSet,
  prefix: Root,
  { template, ensureExists, damage }: MaterialOptions,
): Promise<PlannedMaterial> {
  const place = async (ending: string, text: string): Promise<MaterialFile> => {
    const file = joinPath(set.folder, `${set.name}${ending}.rvmat`);
    const existing = await index.findFile(file);
    return { set: set.name, file: existing ?? file, text, exists: existing !== undefined };
  };
  const filled = fillTemplate(template, set, { prefix, ensureExists });
  if (filled.text.length > LIMITS.templateOutputBytes) {
    const message = `The material is past the limit of ${formatSize(LIMITS.templateOutputBytes)} for a template's output.`;
    throw new ProblemError('too-large', message, {
      file: joinPath(set.folder, `${set.name}.rvmat`),
    });
  }
  const main = await place('', filled.text);
  if (!damage) return { ...filled, prefix, files: [main] };
  const { variants, problems } = damageVariants(main);
  const files = await Promise.all(variants.map(({ ending, text }) => place(ending, text)));
  return {
    ...filled,
    prefix,
    files: [main, ...files],
    problems: [...filled.problems, ...problems],
  };
}

/** Every file once. Where a set is itself called `crate_damage`, it wins over `crate`'s variant. */
export function filesOf(materials: readonly PlannedMaterial[]): MaterialFile[] {
  const taken = new Set(materials.map(({ files: [main] }) => foldName(main.file)));
  return materials.flatMap(({ files: [main, ...variants] }) => [
    main,
    ...variants.filter(({ file }) => !taken.has(foldName(file))),
  ]);
}

/**
 * The sets that get a material: those that the template has a use for or, given names, those so
 * named. A name may have a path from `folder` before it, and one that no set has makes a new set.
 */
export function chooseSets(
  sets: readonly TextureSet[],
  templateOf: (set: TextureSet) => Template,
  { folder, names = [] }: { readonly folder: string; readonly names?: readonly string[] },
): TextureSet[] {
  if (names.length === 0) return sets.filter((set) => suitsTemplate(set, templateOf(set)));
  const chosen = names.flatMap((name) => {
    const path = resolvePath(folder, name) ?? joinPath(folder, nameOf(name));
    const matches = sets.filter(
      (set) =>
        foldName(set.id) === foldName(path) ||
        [name, plainName(name)].some((spelling) => nameOf(set.id) === foldName(spelling)),
    );
    return matches.length > 0 ? matches : emptySet(folderOf(path), nameOf(path));
  });
  return [...new Map(chosen.map((set) => [set.id, set])).values()];
}
