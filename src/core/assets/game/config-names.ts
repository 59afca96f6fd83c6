// The names that a config does not spell out, but that follow from its classes.
import {
  type ConfigClass,
  type ConfigValue,
  findValue,
  headOf,
  innerClasses,
  itemsOf,
  stringOf,
} from '../../formats/rv-config/tree';
import type { Part } from '../../formats/rv-preprocessor/mapped-text';
import type { CodeNames } from './code-names';
import type { Collector, GameName } from './collector';

const [FUNCTIONS, FONTS] = ['cfgfunctions', 'cfgfontfamilies'];

/** The part of a config that `addImpliedNames` reads. */
export const NAMING = {
  properties: new Set(['file', 'ext', 'fonts']),
  topClasses: new Set([FUNCTIONS, FONTS]),
};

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

/** The classes in the top class of this name, given in lower case. */
export function classesIn(root: ConfigClass, name: string): ConfigClass[] {
  return innerClasses(root)
    .filter((each) => each.name.toLowerCase() === name)
    .flatMap(innerClasses);
}

/** Text that the engine adds, or a class's name, which a move must not change. */
function fixed(text: string): Part {
  return { text, role: 'definition', start: 0, at: 0 };
}

function textOf(parts: readonly Part[]): string {
  return parts.map(({ text }) => text).join('');
}
