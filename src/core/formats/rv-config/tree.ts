import { getOrCreate } from '../../base/collections';
import type { Diagnostic, Span } from '../../base/problem';

export type ConfigValue =
  /** `inner` leaves out the quotes. */
  | { readonly kind: 'string'; readonly value: string; readonly span: Span; readonly inner: Span }
  | {
      readonly kind: 'number';
      readonly value: number;
      readonly span: Span;
      readonly written: string;
    }
  /** Unquoted text: a macro, a sum, or a word that the engine takes as a string. */
  | { readonly kind: 'bare'; readonly value: string; readonly span: Span }
  | { readonly kind: 'array'; readonly items: readonly ConfigValue[]; readonly span: Span };

export interface ConfigProperty {
  readonly kind: 'property';
  readonly name: string;
  readonly value: ConfigValue;
  /** Written with `+=`. */
  readonly appends: boolean;
  /** With its semicolon. */
  readonly span: Span;
}

export interface ConfigClass {
  readonly kind: 'class';
  readonly name: string;
  readonly parent?: string;
  readonly entries: readonly ConfigEntry[];
  /** Absent for the file itself. */
  readonly outer?: ConfigClass;
  /** Between the braces. */
  readonly body: Span;
  readonly span: Span;
}

export type ConfigEntry =
  | ConfigProperty
  | ConfigClass
  /** `class Name;` and `delete Name;` */
  | { readonly kind: 'external' | 'delete'; readonly name: string; readonly span: Span };

export interface Config {
  readonly text: string;
  /** The file, as a class without a name. */
  readonly root: ConfigClass;
  readonly diagnostics: readonly Diagnostic[];
  /** The strings that are written in single quotes. */
  readonly singleQuoted: readonly Span[];
  /** The names of all its `enum`s, in lower case. */
  readonly enums: readonly (readonly [name: string, value: number])[];
  /** In expanded text: the classes and properties whose name their class has already. */
  readonly repeats: readonly { readonly name: string; readonly first: Span; readonly span: Span }[];
}

function sameName(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

export function ownProperty(owner: ConfigClass, name: string): ConfigProperty | undefined {
  return owner.entries.findLast(
    (entry): entry is ConfigProperty => entry.kind === 'property' && sameName(entry.name, name),
  );
}

// Caches of lookups, safe since a parsed tree never changes. Long inheritance chains need them.
const classIndexes = new WeakMap<ConfigClass, ReadonlyMap<string, ConfigClass>>();
const inheritedValues: Inheritance<ConfigProperty> = new WeakMap();
const inheritedClasses: Inheritance<ConfigClass> = new WeakMap();

/** A short class gets no index, since a WeakMap keeps its whole tree until a full collection. */
const MAX_SEARCHED = 64;

type Inheritance<T> = WeakMap<ConfigClass, Map<string, T | undefined>>;

export function ownClass(owner: ConfigClass, name: string): ConfigClass | undefined {
  if (owner.entries.length <= MAX_SEARCHED) {
    return owner.entries.findLast(
      (entry): entry is ConfigClass => entry.kind === 'class' && sameName(entry.name, name),
    );
  }
  const byName = getOrCreate(
    classIndexes,
    owner,
    () => new Map(innerClasses(owner).map((inner) => [inner.name.toLowerCase(), inner])),
  );
  return byName.get(name.toLowerCase());
}

/** The class's own value, or the one it inherits. */
export function findValue(owner: ConfigClass, name: string): ConfigValue | undefined {
  return inherited(owner, name, ownProperty, inheritedValues)?.value;
}

/** The class's own inner class, or the one it inherits. */
export function findClass(owner: ConfigClass, name: string): ConfigClass | undefined {
  return inherited(owner, name, ownClass, inheritedClasses);
}

/** What a quoted or bare value says. */
export function stringOf(value: ConfigValue | undefined): string | undefined {
  return value?.kind === 'string' || value?.kind === 'bare' ? value.value : undefined;
}

/** The engine reads `"0.5"` as a number where it wants one, and so does this. */
export function numberOf(value: ConfigValue | undefined): number | undefined {
  if (value?.kind === 'number') return value.value;
  return value?.kind === 'string' ? parseNumber(value.value.trim()) : undefined;
}

export function parseNumber(text: string): number | undefined {
  const isNumber = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]+)$/i.test(text);
  return isNumber && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Every property in a class and in the classes within it, in the order of the text. */
export function* allProperties(owner: ConfigClass): Generator<[ConfigProperty, ConfigClass]> {
  for (const entry of owner.entries) {
    if (entry.kind === 'property') yield [entry, owner];
    else if (entry.kind === 'class') yield* allProperties(entry);
  }
}

export function innerClasses({ entries }: ConfigClass): ConfigClass[] {
  return entries.filter((entry) => entry.kind === 'class');
}

/** The values in a list and in the lists within it. */
export function itemsOf(value: ConfigValue | undefined): ConfigValue[] {
  return value?.kind === 'array' ? value.items.flatMap(itemsOf) : value ? [value] : [];
}

/** From `class` to the `{`, or a property's name. */
export function headOf(entry: ConfigEntry): Span {
  const { start, end } = entry.span;
  if (entry.kind === 'class') return { start, end: entry.body.start - 1 };
  return { start, end: entry.kind === 'property' ? start + entry.name.length : end };
}

function inherited<T>(
  heir: ConfigClass,
  name: string,
  pick: (owner: ConfigClass, name: string) => T | undefined,
  known: Inheritance<T>,
): T | undefined {
  let found = pick(heir, name);
  const unanswered = [];
  for (let owner = parentOf(heir); owner && !found; owner = parentOf(owner)) {
    const answers = getOrCreate(known, owner, () => new Map());
    found = answers.has(name) ? answers.get(name) : pick(owner, name);
    if (answers.has(name)) break;
    unanswered.push(answers);
  }
  for (const answers of unanswered) answers.set(name, found);
  return found;
}

/** A parent must be complete before its child starts, which also rules out loops. */
function parentOf(child: ConfigClass): ConfigClass | undefined {
  if (child.parent === undefined) return undefined;
  for (let scope = child.outer; scope; scope = scope.outer) {
    const parent = ownClass(scope, child.parent);
    if (parent && parent.span.end <= child.span.start) return parent;
  }
  return undefined;
}
