// From ticked sets to their textures and materials, in the project.
import {
  type ChoicesBySet,
  choicesOf,
  type SetChoices,
  withSetChoices,
} from '../../../core/context/set-choices';
import { SETTINGS_FILE } from '../../../core/context/settings';
import { foldName } from '../../../core/files/path';
import {
  cellOfTexture,
  missingTextures,
  normalsOfSet,
  planSetConversions,
} from '../../../core/materials/generate/conversions';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { DEFAULT_TEMPLATE } from '../../../core/materials/templates/built-in';
import type { Conversion } from '../../../core/textures/convert/plan';
import { cellOf, type PbrOptions, shineOf, withChoices } from '../../../core/textures/pbr/recipes';
import { stemOf } from '../../../core/textures/pbr/sets';
import { setGamePath } from '../../session/prefixes';
import { saveAll } from '../../session/save';
import { session } from '../../session/store';
import { ask } from '../../ui/prompts';
import { choose, useConversionSettings } from '../textures/settings';
import { OUTSIDE_TEMPLATE, useChoices } from './choices';
import { type Generation, latestMaterials } from './generation';

/** The cells of a set whose choices have changed since its textures were made. */
export function changedCells(
  { id }: TextureSet,
  { sets }: PbrOptions,
  madeWith: ChoicesBySet | undefined,
) {
  const [then, now] = [choicesOf(madeWith, id), choicesOf(sets, id)];
  const keys = new Set(Object.keys({ ...then.maps, ...now.maps }));
  const differs = (pick: (choices: SetChoices) => unknown) =>
    JSON.stringify(pick(then)) !== JSON.stringify(pick(now));
  return [
    ...[...keys].filter((key) => differs(({ maps }) => maps?.[key])).map(cellOf),
    ...(differs(({ normals }) => normals) ? ['nohq'] : []),
    ...(differs((choices) => [choices.specularBase, choices.specularMetal]) ? ['smdi'] : []),
  ];
}

/** The textures that a set lacks, and those that the person's choices have outdated. */
export function texturesDue(
  set: TextureSet,
  settings = useConversionSettings.getState(),
  madeWith = useChoices.getState().madeWith,
): Conversion[] {
  const missing = new Set(missingTextures(set, settings).map(({ to }) => to));
  const changed = changedCells(set, settings, madeWith);
  return planSetConversions(set, settings).conversions.filter(
    ({ to }) => missing.has(to) || changed.includes(cellOfTexture(set, to)),
  );
}

/** The materials of these sets, once the person has confirmed each game path that was only assumed. */
export async function materialsToWrite(ids: readonly string[]): Promise<Generation | undefined> {
  const generation = await latestMaterials(ids);
  const assumed = generation.materials
    .map(({ prefix }) => prefix)
    .find(({ standing, value }) => standing === 'assumed' && value !== '');
  if (!assumed) return generation;
  const folder = assumed.folder || session().project.name;
  const [typed] = await ask({
    title: 'Where will the game find these files?',
    action: 'Continue',
    hint: 'Materials name their textures by this path, such as my_mod\\data. Nothing in the folder says what it is, so check this guess. You are asked only once.',
    questions: [{ label: `Game path of ${folder}`, initial: assumed.value }],
  });
  if (typed === undefined) return undefined;
  setGamePath(assumed.folder, typed);
  return latestMaterials(ids);
}

/**
 * Records what the sets were made with. What only the browser knew goes into the settings, which
 * are saved unless that would save other edits too.
 */
export async function recordWritten(
  materials: readonly PlannedMaterial[],
  { templates }: Generation,
): Promise<void> {
  const { project, source } = session();
  const { template = DEFAULT_TEMPLATE, sets } = project.settings;
  const [used, stored] = [useConversionSettings.getState(), withChoices({}, sets)];
  const isOutside = useChoices.getState().options.template === OUTSIDE_TEMPLATE;
  const unrecorded = (set: TextureSet): SetChoices => {
    const [name, normals] = [templates.templateOf(set).name, normalsOfSet(set, used)];
    const [shine, storedShine] = [used, stored].map((options) => shineOf(set, options));
    return {
      ...(!isOutside &&
        !choicesOf(sets, set.id).template &&
        name !== template && { template: name }),
      ...(normals !== normalsOfSet(set, stored) && { normals }),
      ...(set.pbr && JSON.stringify(shine) !== JSON.stringify(storedShine) && shine),
    };
  };
  const changes = new Map(materials.map(({ set }) => [stemOf(set), unrecorded(set)]));
  if ([...changes.values()].some((change) => Object.keys(change).length > 0))
    await choose(
      'Keep the sets’ choices',
      [...changes.keys()],
      (_, stem) => changes.get(stem) ?? {},
    );

  const { pending, project: latest } = session();
  const ids = new Set(materials.map(({ set }) => set.id));
  const forgotten = {
    normals: undefined,
    specularBase: undefined,
    specularMetal: undefined,
    maps: undefined,
  };
  useChoices.setState(({ madeWith, ticks }) => ({
    madeWith: withSetChoices(madeWith, [...ids], (_, id) => ({
      ...forgotten,
      ...choicesOf(latest.settings.sets, id),
    })),
    ticks: new Map([...ticks].filter(([id]) => !ids.has(id))),
  }));
  const isAlone = pending.length === 1 && foldName(pending[0]?.path ?? '') === SETTINGS_FILE;
  if (isAlone && source.folder) await saveAll();
}
