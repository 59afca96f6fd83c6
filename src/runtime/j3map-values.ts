import { numberOf } from './text';

type Constructors = Readonly<Record<string, (...values: never[]) => unknown>>;

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fdL]?$/i;
const CALL = /^([\w.]*)\s*\(([^]*)\)$/;
const LIST = /^(?:Array<(.*?)>)?\s*\[([^]*)\]$/;

/**
 * A J3map's value as a number, a string, a list, or what one of the game's `constructors` makes.
 * Any other stays the text that it is. In an `Array<TYPE>`, bare brackets make a `type`.
 */
export function readJ3mapValue(written: string, constructors: Constructors, type = ''): unknown {
  const code = written.trim();
  if (code === 'true' || code === 'false') return code === 'true';
  if (NUMBER.test(code)) return numberOf(code.replace(/[fdL]$/i, ''));
  if (/^"[^"]*"(\s*\+\s*"[^"]*")*$/.test(code))
    return code
      .split('"')
      .filter((_, at) => at % 2)
      .join('');
  const list = LIST.exec(code);
  if (list) return itemsIn(list[2]).map((item) => readJ3mapValue(item, constructors, list[1]));

  const [, name, inside] = CALL.exec(code) ?? [];
  if (name === undefined) return code;
  const make = Object.hasOwn(constructors, name || type) ? constructors[name || type] : undefined;
  const items = itemsIn(inside);
  const values = items.map((item) => readJ3mapValue(item, constructors));
  // In `(Vector3f(1f, 2f, 3f))`, the brackets only set the element apart.
  if (name === '' && items.length === 1 && (!make || CALL.test(inside?.trim() ?? '')))
    return values[0];
  return make ? make(...(values as never[])) : name === '' ? values : code;
}

/** Split at the commas outside quotes and brackets. */
function itemsIn(text = ''): string[] {
  const items: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[()[\],]/g)) {
    if ('(['.includes(token)) depth++;
    else if (')]'.includes(token)) depth--;
    else if (token === ',' && depth === 0) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...items, text.slice(start)].filter((item) => item.trim() !== '');
}
