import type { Span } from '../../base/problem';
import { insertAt, type TextEdit } from '../text/edits';
import { indentAt, lineEndOf, lineStartAt } from '../text/lines';
import { type PlainValue, printValue } from './print';
import {
  allProperties,
  type Config,
  type ConfigClass,
  type ConfigEntry,
  type ConfigValue,
  numberOf,
  ownClass,
  ownProperty,
  stringOf,
} from './tree';

/** Values by name. An object stands for a class. */
export interface Values {
  readonly [name: string]: PlainValue | Values;
}

/** How the file is laid out, for new lines to follow. */
interface Style {
  readonly lineEnd: string;
  readonly indent: string;
  readonly equals: string;
  readonly comma: string;
  readonly braceOnOwnLine: boolean;
}

/**
 * The smallest edits that give the file these values. A value that is right already keeps its
 * spelling, even inside a list, and whatever is missing is added in the style of the file.
 */
export function setValues(config: Config, values: Values): TextEdit[] {
  return setInClass(config.text, config.root, values, styleOf(config));
}

/** Takes an entry out, and its lines if nothing else is on them. */
export function removeEntry(text: string, { span }: ConfigEntry): TextEdit {
  const lineStart = lineStartAt(text, span.start);
  const rest = /^[ \t]*(?:\r\n?|\n|$)/.exec(text.slice(span.end));
  const alone = rest && text.slice(lineStart, span.start).trim() === '';
  return { ...(alone ? { start: lineStart, end: span.end + rest[0].length } : span), text: '' };
}

function setInClass(text: string, owner: ConfigClass, values: Values, style: Style): TextEdit[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (isClass(value)) {
      const inner = ownClass(owner, name);
      if (inner) return setInClass(text, inner, value, style);
      return insertLines(text, owner, owner.entries.at(-1), printEntry(name, value, style), style);
    }
    const property = ownProperty(owner, name);
    if (!property) {
      const last = owner.entries.findLast((entry) => entry.kind === 'property');
      return insertLines(text, owner, last, printEntry(name, value, style), style);
    }
    const written = text.slice(property.span.start, property.value.span.start);
    if (written.includes('[') === Array.isArray(value)) {
      return replaceValue(property.value, value, style);
    }
    return { ...property.span, text: printEntry(property.name, value, style).join('') };
  });
}

function replaceValue(old: ConfigValue, value: PlainValue, style: Style): TextEdit[] {
  if (typeof value !== 'object') {
    if (value === (typeof value === 'number' ? numberOf(old) : stringOf(old))) return [];
  } else if (old.kind === 'array' && old.items.length === value.length) {
    return old.items.flatMap((item, at) => replaceValue(item, value[at] ?? '', style));
  }
  return [{ ...old.span, text: printValue(value, style.comma) }];
}

/** Adds lines to a class: below the entry `after`, or else at its top. */
function insertLines(
  text: string,
  owner: ConfigClass,
  after: ConfigEntry | undefined,
  lines: readonly string[],
  { lineEnd, indent }: Style,
): TextEdit {
  const outerIndent = indentAt(text, owner.span.start);
  const depth = owner.outer ? outerIndent + indent : '';
  const margin = after && startsLine(text, after.span) ? indentAt(text, after.span.start) : depth;
  const block = lines.map((line) => margin + line).join(lineEnd);
  if (!after && !owner.outer) {
    const first = owner.entries[0]?.span.start;
    if (first !== undefined) return insertAt(first, block + lineEnd);
    return insertAt(text.length, (/[^\r\n]$/.test(text) ? lineEnd : '') + block + lineEnd);
  }
  const from = after?.span.end ?? owner.body.start;
  // A comment at the end of the line stays with what it describes.
  const rest = /^[ \t]*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/.exec(text.slice(from));
  return rest
    ? insertAt(from + rest[0].length, lineEnd + block)
    : insertAt(from, ` ${lines.map((line) => line.trim()).join(' ')}`);
}

function printEntry(name: string, value: PlainValue | Values, style: Style): string[] {
  if (!isClass(value)) {
    const brackets = Array.isArray(value) ? '[]' : '';
    return [`${name}${brackets}${style.equals}${printValue(value, style.comma)};`];
  }
  const head = style.braceOnOwnLine ? [`class ${name}`, '{'] : [`class ${name} {`];
  const body = Object.entries(value).flatMap(([key, inner]) => printEntry(key, inner, style));
  return [...head, ...body.map((line) => style.indent + line), '};'];
}

function styleOf({ text, root }: Config): Style {
  const [first] = allProperties(root);
  const tight = first && !/\s/.test(text.charAt(first[0].value.span.start - 1));
  return {
    lineEnd: lineEndOf(text),
    indent: /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '\t',
    equals: tight ? '=' : ' = ',
    comma: /\{[-.\d]+,\S/.test(text) ? ',' : ', ',
    braceOnOwnLine: !/^class\b[^\r\n{]*\{/m.test(text),
  };
}

function startsLine(text: string, { start }: Span): boolean {
  return lineStartAt(text, start) + indentAt(text, start).length === start;
}

function isClass(value: PlainValue | Values): value is Values {
  return typeof value === 'object' && !Array.isArray(value);
}
