// How images are converted. A set's choices are kept in packwright.json, as unsaved edits at first.
import { useMemo } from 'react';
import * as z from 'zod/mini';
import { ProblemError } from '../../../core/base/problem';
import { editSettings, type SettingsChange } from '../../../core/context/edit-settings';
import type { Project } from '../../../core/context/project';
import { type SetChoices, withSetChoices } from '../../../core/context/set-choices';
import { nameOf } from '../../../core/files/path';
import type { NormalConvention } from '../../../core/textures/convert/recipe';
import { type ConversionOptions, withChoices } from '../../../core/textures/pbr/recipes';
import { edit } from '../../session/edit';
import { readPreference } from '../../session/preferences';
import { createForProject, session, useProject } from '../../session/store';

/** Release 0.1 kept these in the browser, for a whole folder. They hold where a set has no choice. */
const preferenceSchema = z.object({
  normals: z.enum(['directx', 'opengl']),
  openGlImages: z.array(z.string()),
  specularBase: z.number(),
  specularMetal: z.number(),
});

const usePreferred = createForProject((): ConversionOptions => {
  const stored = readPreference(session().source, 'conversion', preferenceSchema);
  if (!stored) return {};
  const { normals, openGlImages, ...shine } = stored;
  // DirectX was stored whether or not it had been chosen.
  const chosen = normals === 'opengl' ? normals : undefined;
  return { ...shine, normals: chosen, isOpenGl: (path) => openGlImages.includes(path) };
});

type Settings = ReturnType<typeof withChoices<ConversionOptions>>;

function useSettings(): Settings;
function useSettings<T>(select: (settings: Settings) => T): T;
function useSettings(select = (settings: Settings): unknown => settings) {
  const [preferred, { sets }] = [usePreferred(), useProject().settings];
  return select(useMemo(() => withChoices(preferred, sets), [preferred, sets]));
}

export const useConversionSettings = Object.assign(useSettings, {
  getState: () => withChoices(usePreferred.getState(), session().project.settings.sets),
});

/** Changes the choices of the sets with these folders and names, as one step to undo. */
export function choose(
  label: string,
  stems: readonly string[],
  change: (old: SetChoices, stem: string) => SetChoices,
  options?: { readonly mergeKey?: string },
): Promise<boolean> {
  return editChoices(label, ({ sets }) => ({ sets: withSetChoices(sets, stems, change) }), options);
}

/** Refuses while the settings are invalid, since the defaults that stand in would replace them. */
export function editChoices(
  label: string,
  change: (settings: Project['settings']) => SettingsChange,
  options?: { readonly mergeKey?: string },
): Promise<boolean> {
  const plan = (project: Project) => {
    const fault = session().settingsProblems.find(({ severity }) => severity === 'error');
    if (fault) throw ProblemError.from(fault);
    return editSettings(project, change(project.settings));
  };
  return edit(label, plan, options);
}

export function chooseNormals(stem: string, normals: NormalConvention): Promise<boolean> {
  return choose(`Switch the normals of ${nameOf(stem)}`, [stem], () => ({ normals }));
}
