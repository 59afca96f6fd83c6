// The names that a config does not spell out, but that follow from its classes.
import type { Span } from '../../base/problem';
import { parseConfig } from '../../formats/rv-config/parse';
import {
  type Config,
  type ConfigClass,
  type ConfigValue,
  findValue,
  missingParents,
  stringOf,
} from '../../formats/rv-config/tree';
import type { Part } from '../../formats/rv-preprocessor/mapped-text';
import type { CodeNames } from './code-names';
import type { Collector, GameName } from './collector';

const [FUNCTIONS, FONTS] = ['cfgfunctions', 'cfgfontfamilies'];
const MAX_PARTIAL_PARSES = 4;

/** Checks all of an expanded config, and keeps as much of it as `addImpliedNames` needs. */
export function parseForNames(text: string): Config {
  const wanted = new Set([FUNCTIONS, FONTS]);
  for (let round = 0; round < MAX_PARTIAL_PARSES; round++) {
    const part = parseConfig(text, true, wanted);
    // A parent may be one of the classes that were left out.
    const { size } = wanted;
    for (const parent of missingParents(part.root)) wanted.add(parent.toLowerCase());
    if (wanted.size === size) return part;
  }
  return parseConfig(text, true);
}

/** Adds the files of functions and fonts. Returns where the values start that it has dealt with. */
export function addImpliedNames(found: Collector, code: CodeNames, root: ConfigClass): Set<number> {
  const taken = new Set<number>();
  const take = (value: ConfigValue | undefined, label: string) => {
    if (!value || !stringOf(value)) return undefined;
    const span = value.kind === 'string' ? value.inner : value.span;
    taken.add(span.start);
    return { ...found.nameAt(span, label), parts: found.partsOf(span) };
  };

  for (const tag of classesIn(root, FUNCTIONS)) {
    for (const category of innerClasses(tag)) {
      const base = take(findValue(tag, 'file'), 'functions');
      const inMission = found.paths.missionOf(found.owner) !== undefined;
      const folder =
        take(findValue(category, 'file'), 'functions')?.parts ??
        (base
          ? [...base.parts, fixed(`\\${category.name}`)]
          : inMission
            ? [fixed(`functions\\${category.name}`)]
            : undefined);
      if (folder) addFunctions(found, code, category, folder);
    }
  }
  for (const family of classesIn(root, FONTS)) {
    for (const value of itemsOf(findValue(family, 'fonts'))) {
      const font = take(value, 'font');
      if (font) addFont(code, font);
    }
  }
  return taken;
}

/** A function without a `file` of its own is `fn_NAME.sqf` in its category's folder. */
function addFunctions(
  found: Collector,
  code: CodeNames,
  category: ConfigClass,
  folder: readonly Part[],
) {
  const written = textOf(folder);
  const cause = code.folderAt(written)
    ? undefined
    : `The folder "${written}" of these functions does not exist.`;
  for (const each of innerClasses(category)) {
    if (stringOf(findValue(each, 'file'))) continue;
    const extension = stringOf(findValue(each, 'ext')) || '.sqf';
    const parts = [
      ...folder,
      fixed(`${/[\\/]$/.test(written) ? '' : '\\'}fn_${each.name}${extension}`),
    ];
    const name = { ...found.nameAt(headOf(each), 'function'), target: textOf(parts), parts };
    if (!code.addFile(name, 'loaded')) code.addMissing(name, 'loaded', cause);
  }
}

/** A font is named without its `.fxy`. */
function addFont(code: CodeNames, font: GameName): void {
  const name = { ...font, implied: ['fxy'] };
  if (!code.addFile(name, 'loaded')) code.addMissing(name, 'loaded');
}

/** The classes in every top class of this name. A config may open it more than once. */
function classesIn(root: ConfigClass, name: string): ConfigClass[] {
  return innerClasses(root)
    .filter((each) => each.name.toLowerCase() === name)
    .flatMap(innerClasses);
}

function innerClasses({ entries }: ConfigClass): ConfigClass[] {
  return entries.filter((entry) => entry.kind === 'class');
}

function itemsOf(value: ConfigValue | undefined): ConfigValue[] {
  return value?.kind === 'array' ? value.items.flatMap(itemsOf) : value ? [value] : [];
}

/** From `class` to the `{`. */
function headOf({ span, body }: ConfigClass): Span {
  return { start: span.start, end: body.start - 1 };
}

/** Text that the engine adds, or a class's name, which a move must not change. */
function fixed(text: string): Part {
  return { text, role: 'definition', start: 0, at: 0 };
}

function textOf(parts: readonly Part[]): string {
  return parts.map(({ text }) => text).join('');
}
