import { printJson } from '../../../../core/formats/json/print';
import { isJsonNumber, isMap, isVerbatim, type Value } from '../../../../core/formats/json/value';

/** The value as each other kind of JSON value, keeping as much of it as that kind can hold. */
export function conversionsOf(value: Value): [kind: string, converted: Value][] {
  const text = typeof value === 'string' ? value : isVerbatim(value) ? value.raw : printJson(value);
  const kinds: [kind: string, isAlready: boolean, converted: Value][] = [
    ['text', typeof value === 'string', text],
    ['a number', isVerbatim(value), { raw: isJsonNumber(text) ? text : '0' }],
    ['true or false', typeof value === 'boolean', text === 'true' || text === '1'],
    ['a list', Array.isArray(value), value === null ? [] : [value]],
    ['an object', isMap(value), new Map(value === null ? [] : [['value', value]])],
    ['null', value === null, null],
  ];
  return kinds
    .filter(([, isAlready]) => !isAlready)
    .map(([kind, , converted]) => [kind, converted]);
}
