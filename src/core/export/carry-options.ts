import { valueAt, withValueAt } from '../formats/json/change';
import { printJson } from '../formats/json/print';
import { isJsonNumber, isMap, isVerbatim, type Value, type ValueMap } from '../formats/json/value';
import type { LoaderOption } from '../packs/loader-options';

interface Carried {
  readonly value: Value;
  /** What found no place. */
  readonly left: ValueMap;
}

/** Moves each option in `extras` that has a counterpart of the same meaning into `value`. */
export function carryOptions(
  extras: Value,
  from: readonly LoaderOption[],
  value: Value,
  to: readonly LoaderOption[],
): Carried {
  let [left, result] = [extras, value];
  for (const option of from) {
    const counterpart = to.find(({ meaning }) => meaning && meaning === option.meaning);
    const setting = counterpart && translate(valueAt(extras, option.path), option, counterpart);
    if (!counterpart || setting === undefined) continue;
    result = withValueAt(result, counterpart.path, setting);
    left = withValueAt(left, option.path, undefined);
  }
  const isEmpty = (inner: Value) => isMap(inner) && inner.size === 0;
  return {
    value: result,
    left: new Map([...(isMap(left) ? left : [])].filter(([, inner]) => !isEmpty(inner))),
  };
}

function translate(
  setting: Value | undefined,
  from: LoaderOption,
  to: LoaderOption,
): Value | undefined {
  if (from.kind === 'choice' && to.kind === 'choice') {
    const chosen = from.choices.find(({ value }) => printJson(value) === printJson(setting));
    return chosen && to.choices.find(({ meaning }) => meaning === chosen.meaning)?.value;
  }
  return isVerbatim(setting) && !isJsonNumber(setting.raw) ? undefined : setting;
}
