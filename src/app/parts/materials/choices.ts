import * as z from 'zod/mini';
import { toProblem } from '../../../core/base/problem';
import type { Project } from '../../../core/context/project';
import type { ChoicesBySet } from '../../../core/context/set-choices';
import { loadNamedTemplate } from '../../../core/materials/generate/set-templates';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { DEFAULT_TEMPLATE } from '../../../core/materials/templates/built-in';
import {
  type LoadedTemplate,
  loadTemplate,
  templateFromText,
} from '../../../core/materials/templates/load';
import { readPreference, writePreference } from '../../session/preferences';
import { createForProject, session } from '../../session/store';

const NAME = 'materials';

const schema = z.object({
  /** `OUTSIDE_TEMPLATE`, or the template for where the project's settings name none. */
  template: z.string(),
  /** A template file from outside the project, as it was when it was chosen. */
  outside: z.optional(z.object({ name: z.string(), text: z.string() })),
  ensureExists: z.boolean(),
  damage: z.boolean(),
});

/** No project path starts with a slash. */
export const OUTSIDE_TEMPLATE = '/outside';

export type GeneratorOptions = z.infer<typeof schema>;

interface Choices {
  readonly options: GeneratorOptions;
  /** Sets that the person has named, which need have no images. */
  readonly named: readonly TextureSet[];
  /** By set id, where the person has overruled the template's choice. */
  readonly ticks: ReadonlyMap<string, boolean>;
  /** Set ids. The last is the one whose material shows. */
  readonly selection: readonly string[];
  /** The cell of the set on show whose maps are being edited. */
  readonly openCell?: string;
  readonly showsFiles?: boolean;
  /** The sets' choices when their textures were last made, as far as is known. */
  readonly madeWith: ChoicesBySet | undefined;
}

function initialChoices(): Choices {
  const remembered = readPreference(session().source, NAME, schema);
  const options = remembered ?? { template: DEFAULT_TEMPLATE, ensureExists: true, damage: false };
  const madeWith = session().project.settings.sets;
  return { options, named: [], ticks: new Map(), selection: [], madeWith };
}

/** What the person has chosen in the Materials workspace, for the project that is open. */
export const useChoices = createForProject(initialChoices);

export function setOptions(change: Partial<GeneratorOptions>): void {
  const options = { ...useChoices.getState().options, ...change };
  useChoices.setState({ options });
  writePreference(session().source, NAME, options);
}

export function setTicked(ids: readonly string[], isTicked: boolean): void {
  useChoices.setState(({ ticks }) => ({
    ticks: new Map([...ticks, ...ids.map((id) => [id, isTicked] as const)]),
  }));
}

/** The template of the sets that have none of their own. The default stands in for one that has gone. */
export async function templateForAll(
  project: Project,
  { template, outside }: GeneratorOptions,
): Promise<LoadedTemplate> {
  if (template === OUTSIDE_TEMPLATE && outside) return templateFromText(outside.name, outside.text);
  const named = project.settings.template;
  return loadNamedTemplate(project, named ?? template).catch(async (error: unknown) => ({
    ...(await loadTemplate(project, DEFAULT_TEMPLATE)),
    problems: named === undefined ? [] : [toProblem(error, named)],
  }));
}
