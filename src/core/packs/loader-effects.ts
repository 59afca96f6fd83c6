import { valueAt } from '../formats/json/change';
import { printJson } from '../formats/json/print';
import { isMap, isVerbatim, type Value } from '../formats/json/value';
import type { SoundRange } from '../formats/sprites/atlas';
import type { LoaderOption, OptionChoice, OptionMeaning } from './loader-options';

interface NotNumbers {
  'cast-shadow': boolean;
  'receive-shadow': boolean;
  'premultiply-alpha': boolean;
  loop: boolean;
  'wrap-x': string;
  'wrap-y': string;
  filter: string;
  characters: string;
  'sprite-ranges': readonly SoundRange[];
}

/** What an asset's options ask of its loader, in terms that no engine owns. */
export type LoaderEffects = {
  readonly [Meaning in OptionMeaning]?: Meaning extends keyof NotNumbers
    ? NotNumbers[Meaning]
    : number;
};

/** An option that is absent, or that only the game can work out, has its default. */
export function effectsOf(options: readonly LoaderOption[], asset: Value): LoaderEffects {
  return Object.fromEntries(
    options.flatMap((option) => {
      const effect = effectOf(option, valueAt(asset, option.path));
      return option.meaning && effect !== undefined ? [[option.meaning, effect]] : [];
    }),
  );
}

function effectOf(option: LoaderOption, value: Value | undefined) {
  switch (option.kind) {
    case 'number':
      return numberIn(value) ?? option.default;
    case 'boolean':
      return typeof value === 'boolean' ? value : option.default;
    case 'text':
      return typeof value === 'string' ? value : option.default;
    case 'choice':
      return (choiceFor(option.choices, value) ?? choiceFor(option.choices, option.default))
        ?.meaning;
    case 'characters':
      return charactersIn(value);
    case 'ranges':
      return rangesIn(value);
  }
}

export function numberIn(value: Value | undefined): number | undefined {
  const number = isVerbatim(value) && value.raw.trim() !== '' ? Number(value.raw) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function choiceFor(choices: readonly OptionChoice[], value: Value | undefined) {
  if (value === undefined) return undefined;
  return choices.find((choice) => printJson(choice.value) === printJson(value));
}

export function charactersIn(value: Value | undefined): string | undefined {
  const parts = [value].flat();
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}

function rangesIn(value: Value | undefined): SoundRange[] {
  return [...(isMap(value) ? value : [])].flatMap(([name, range]) => {
    const [offset, duration] = [numberIn(valueAt(range, [0])), numberIn(valueAt(range, [1]))];
    if (offset === undefined || duration === undefined) return [];
    return { name, start: offset / 1000, end: (offset + duration) / 1000 };
  });
}
