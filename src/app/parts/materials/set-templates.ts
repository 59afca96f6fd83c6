// Choosing templates: for some sets, for all of them, or by game.
import { type SetChoices, withSetChoices } from '../../../core/context/set-choices';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { BUILT_IN_TEMPLATES, DEFAULT_TEMPLATE } from '../../../core/materials/templates/built-in';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { stemOf } from '../../../core/textures/pbr/sets';
import { choose, editChoices } from '../textures/settings';
import { setOptions, setTicked } from './choices';

export const GAMES = [...new Set(BUILT_IN_TEMPLATES.map(({ game }) => game))];

const builtIn = (name: string | undefined) =>
  BUILT_IN_TEMPLATES.find((template) => template.name === name?.toLowerCase());

/** A template of the person's own is for the game whose files it names. */
export function gameOf({ name, text }: LoadedTemplate) {
  const like = BUILT_IN_TEMPLATES.find((template) =>
    ['a3\\', 'dz\\'].some((root) => template.text.includes(root) && text.includes(root)),
  );
  return (builtIn(name) ?? like)?.game ?? GAMES[0];
}

export function labelOfTemplate(name: string): string {
  return builtIn(name)?.description ?? name.replace(/^.*\/|\.rvmat_template$/gi, '');
}

export async function chooseTemplate(sets: readonly TextureSet[], template: string): Promise<void> {
  if (!(await choose('Choose a template', sets.map(stemOf), () => ({ template })))) return;
  setTicked(
    sets.map(({ id }) => id),
    true,
  );
}

export function chooseTemplateForAll(template: string): Promise<void> {
  return changeAll('Use a template for all sets', template, () => ({ template: undefined }));
}

/** Gives every set the other game's version of its built-in template. */
export function chooseGame(game: string, forAll: string): Promise<void> {
  const ofGame = BUILT_IN_TEMPLATES.filter((template) => template.game === game);
  const twinOf = (name: string | undefined) =>
    ofGame.find(({ description }) => description === builtIn(name)?.description)?.name;
  return changeAll(
    `Make materials for ${game}`,
    twinOf(forAll) ?? ofGame[0]?.name,
    ({ template }) => ({
      template: builtIn(template) ? twinOf(template) : template,
    }),
  );
}

async function changeAll(
  label: string,
  template: string | undefined,
  change: (old: SetChoices) => SetChoices,
): Promise<void> {
  const isDone = await editChoices(label, ({ sets }) => ({
    template,
    sets: withSetChoices(sets, Object.keys(sets ?? {}), change),
  }));
  if (isDone) setOptions({ template: DEFAULT_TEMPLATE });
}
