import type { Site } from './mapped-text';
import type { Source, Statement } from './source';

/** The site is that of its body. */
export interface Macro extends Site {
  readonly name: string;
  /** Absent unless a `(` touches its name. */
  readonly parameters?: readonly string[];
  /** The index of each parameter. */
  readonly indexes?: ReadonlyMap<string, number>;
}

const DEFINITION = /^(\w+)(?:\(([^)]*)\)|(?![\w(]))[ \t]*/;

const macroOf = new WeakMap<Statement, Macro>();

/** The macros that a source's `#define`s give, whatever conditions stand around them. */
export function macrosIn(source: Source): Map<string, Macro> {
  const defines = source.statements.filter(({ directive }) => directive === 'define');
  const macros = defines.flatMap((statement) => definedBy(source, statement) ?? []);
  return new Map(macros.map((macro) => [macro.name, macro]));
}

/** Undefined for a `#define` without a name, or whose parameters have no `)`. */
export function definedBy(source: Source, statement: Statement): Macro | undefined {
  const known = macroOf.get(statement);
  if (known) return known;
  const { rest, end } = statement;
  const [head = '', name, list] = DEFINITION.exec(source.code.slice(rest, end)) ?? [];
  if (name === undefined) return undefined;
  const parameters = list?.split(',').flatMap((each) => each.trim() || []);
  const indexes = parameters && new Map(parameters.map((each, at) => [each, at]));
  const macro = { name, parameters, indexes, source, start: rest + head.length, end };
  macroOf.set(statement, macro);
  return macro;
}

export function bodyOf({ source, start, end }: Macro): string {
  return source.code.slice(start, end);
}
