import { valueAt } from '../formats/json/change';
import { isMap, type KeyPath, type Value } from '../formats/json/value';
import { choiceFor, numberIn } from './loader-effects';
import type { LoaderOption } from './loader-options';

export interface OptionEdit {
  readonly path: KeyPath;
  /** Undefined removes. */
  readonly value?: Value;
}

/** What to set for an option to have this value, or its default. It leaves no empty map behind. */
export function optionEdit(
  options: readonly LoaderOption[],
  option: LoaderOption,
  asset: Value,
  value: Value | undefined,
): OptionEdit {
  const { path } = option;
  const choice = option.kind === 'choice' ? choiceFor(option.choices, value) : undefined;
  if (choice?.convert) return { path: [], value: choice.convert(asset) };
  const twin = isRepeat(option) && options.find((other) => other !== option && isRepeat(other));
  if (!twin) return value === undefined ? removal(asset, path) : { path, value };

  // Loaders pass both repeats on, so one is never written without the other.
  const [parent, one] = [path.slice(0, -1), { raw: '1' }];
  const other = valueAt(asset, twin.path);
  if (value === undefined && (other === undefined || numberIn(other) === 1))
    return removal(asset, parent);
  if (other !== undefined) return { path, value: value ?? one };
  const pair = options
    .filter(isRepeat)
    .map((each) => [String(each.path.at(-1)), each === option ? (value ?? one) : one] as const);
  const old = valueAt(asset, parent);
  return { path: parent, value: new Map([...(isMap(old) ? old : []), ...pair]) };
}

function isRepeat({ meaning, path }: LoaderOption): boolean {
  return path.length > 1 && (meaning === 'repeat-x' || meaning === 'repeat-y');
}

export function removal(asset: Value, path: KeyPath): OptionEdit {
  const parent = valueAt(asset, path.slice(0, -1));
  const isLast =
    path.length > 1 && isMap(parent) && parent.size === 1 && valueAt(asset, path) !== undefined;
  return isLast ? removal(asset, path.slice(0, -1)) : { path };
}

type NumberRules = Pick<Extract<LoaderOption, { kind: 'number' }>, 'min' | 'max' | 'integer'>;

/** A typed number, with a decimal point or comma, or what is wrong with it. */
export function readNumber(text: string, { min, max, integer }: NumberRules): number | string {
  const number = /^\s*[+-]?[1-9]\d{0,2},\d{3}\s*$/.test(text)
    ? undefined
    : numberIn({ raw: text.replace(',', '.') });
  if (number === undefined) return 'Enter a number, such as 2 or 0.5.';
  if (integer && !Number.isInteger(number)) return 'Enter a whole number.';
  if (min !== undefined && number < min) return `The least is ${min}.`;
  if (max !== undefined && number > max) return `The most is ${max}.`;
  return number;
}
