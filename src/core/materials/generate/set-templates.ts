import { type Problem, ProblemError, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import { type ChoicesBySet, choicesOf } from '../../context/set-choices';
import { SETTINGS_FILE } from '../../context/settings';
import { resolvePath } from '../../files/path';
import { builtInTemplate, type LoadedTemplate, loadTemplate } from '../templates/load';
import type { TextureSet, Vocabulary } from './texture-sets';

/** The templates that a project's sets use. Its placeholders are those of them all. */
export interface SetTemplates extends Vocabulary {
  /** The set's own, or else the one for all. */
  readonly templateOf: (set: TextureSet) => LoadedTemplate;
  /** Whether the set's own template could not be read. */
  readonly isLost: (set: TextureSet) => boolean;
  readonly problems: readonly Problem[];
}

export async function loadSetTemplates(
  project: Project,
  sets: ChoicesBySet | undefined,
  forAll: LoadedTemplate,
): Promise<SetTemplates> {
  const loaded = new Map([[forAll.name, forAll]]);
  const problems: Problem[] = [];
  for (const name of new Set(Object.values(sets ?? {}).flatMap(({ template }) => template ?? []))) {
    try {
      loaded.set(name, loaded.get(name) ?? (await loadNamedTemplate(project, name)));
    } catch (error) {
      problems.push(toProblem(error, SETTINGS_FILE));
    }
  }
  const nameFor = ({ id }: TextureSet) => choicesOf(sets, id).template ?? forAll.name;
  const templates = [...loaded.values()];
  return {
    placeholders: templates.flatMap(({ placeholders }) => placeholders),
    templateOf: (set) => loaded.get(nameFor(set)) ?? forAll,
    isLost: (set) => !loaded.has(nameFor(set)),
    problems: [...problems, ...templates.flatMap((template) => template.problems)],
  };
}

/** A template that the settings name: a built-in one, or a file of the project. */
export async function loadNamedTemplate(project: Project, name: string): Promise<LoadedTemplate> {
  const file = await project.index.findFile(resolvePath('', name) ?? '');
  if (file !== undefined || builtInTemplate(name)) return loadTemplate(project, file ?? name);
  const message = `The template "${name}" is neither a file of the project nor a built-in one.`;
  throw new ProblemError('missing-file', message, { file: SETTINGS_FILE, target: name });
}
