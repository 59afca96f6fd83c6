import { getOrCreate } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { type Diagnostic, type Fix, ProblemError } from '../../base/problem';
import { insertAt } from '../text/edits';
import { evaluate } from './entries';
import { MAX_DIAGNOSTICS, Scanner, type Selection } from './scanner';
import {
  type Config,
  type ConfigClass,
  type ConfigEntry,
  type ConfigProperty,
  type ConfigValue,
  headOf,
  itemsOf,
} from './tree';

/** A call that is never closed takes the rest of its line as a name. */
const MAX_QUOTED = 80;

/** A class while its body is being read. */
interface OpenClass extends ConfigClass {
  readonly entries: ConfigEntry[];
  /** Only the syntax errors in it are wanted. */
  readonly isDropped?: boolean;
  readonly body: { start: number; end: number };
  readonly span: { start: number; end: number };
}

/**
 * Reads RVMAT and config text. It never throws: a fault becomes a diagnostic, and reading goes on
 * with the next statement. An editor passes a file as it is written, and directives and macro calls
 * are then stepped over. In text that `isExpanded`, a macro that is left is a fault.
 *
 * A tree takes some twenty times the memory of its text. With `only`, the whole text is checked but
 * the tree has just a part of it.
 */
export function parseConfig(text: string, isExpanded = false, only?: Selection): Config {
  const scanner = new Scanner(text, isExpanded, only);
  const whole = { start: 0, end: text.length };
  const root: OpenClass = { kind: 'class', name: '', entries: [], body: whole, span: whole };
  try {
    readEntries(scanner, root, 0);
    while (scanner.take('}')) {
      scanner.report('error', 'This "}" closes nothing.', {
        start: scanner.at - 1,
        end: scanner.at,
      });
      readEntries(scanner, root, 0);
    }
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const span = { start: scanner.at, end: scanner.at };
    scanner.diagnostics.push({ code: error.code, severity: 'error', message: error.message, span });
  }
  const { diagnostics, singleQuoted, enums, repeats } = scanner;
  return { text, root, diagnostics, singleQuoted, enums, repeats };
}

export function singleQuoteWarnings({ singleQuoted }: Config): Diagnostic[] {
  const message =
    'Builders disagree about single quotes: some keep them, and some refuse them. Use ".';
  return singleQuoted.map((span) => ({ code: 'syntax', severity: 'warning', message, span }));
}

function readEntries(scanner: Scanner, owner: OpenClass, depth: number): void {
  assertDepth(depth);
  const members = new Map<string, ConfigEntry>();
  for (let next = scanner.peek(); next !== '' && next !== '}'; next = scanner.peek()) {
    if (scanner.take(';')) continue;
    const entry = readEntry(scanner, owner, depth);
    if (!entry || drops(scanner, owner, entry.name)) continue;
    if (entry.kind !== 'property' || keeps(scanner, entry.name)) owner.entries.push(entry);
    const defines = entry.kind === 'class' || (entry.kind === 'property' && !entry.appends);
    if (!defines || !scanner.isExpanded) continue;
    const first = getOrCreate(members, entry.name.toLowerCase(), () => entry);
    if (first !== entry && scanner.repeats.length < MAX_DIAGNOSTICS)
      scanner.repeats.push({ name: entry.name, first: headOf(first), span: headOf(entry) });
  }
}

function keeps({ only }: Scanner, property: string): boolean {
  return only?.properties.has(property.toLowerCase()) ?? true;
}

function drops({ only }: Scanner, owner: OpenClass, name: string): boolean {
  return owner.outer
    ? owner.isDropped === true
    : only?.topClasses?.has(name.toLowerCase()) === false;
}

function readEntry(scanner: Scanner, owner: OpenClass, depth: number): ConfigEntry | undefined {
  const start = scanner.at;
  const name = scanner.name();
  const nameEnd = scanner.at;
  const next = scanner.peek();
  if (name !== '' && next !== '' && '[=+'.includes(next)) {
    return readProperty(scanner, name, start, depth);
  }
  if (name.toLowerCase() === 'class') return readClass(scanner, owner, start, depth);
  if (name === 'delete') {
    return { kind: 'delete', name: scanner.name(), span: { start, end: endStatement(scanner) } };
  }
  if (name === 'import') {
    // A mission borrows a class of the game's, perhaps under another name.
    let alias = scanner.name();
    if (scanner.take('as ')) alias = scanner.name();
    return { kind: 'external', name: alias, span: { start, end: endStatement(scanner) } };
  }
  if (name === 'enum' && next === '{') {
    readEnum(scanner, depth);
  } else if (!name.startsWith('__EXEC(') && (scanner.isExpanded || !isMacro(name))) {
    scanner.at = nameEnd;
    scanner.recover();
    const expected = name === '' ? 'a name or "class"' : `"=" after "${name.slice(0, MAX_QUOTED)}"`;
    const message = isMacro(name) ? notDefined(name) : `Expected ${expected}.`;
    scanner.report('error', message, { start, end: scanner.at });
  }
  return undefined;
}

function readClass(scanner: Scanner, outer: OpenClass, start: number, depth: number): ConfigEntry {
  const name = scanner.name();
  if (name === '') scanner.report('error', 'This class has no name.');
  const parent = scanner.take(':') ? scanner.name() : undefined;
  const head = { start, end: scanner.at };
  const call = scanner.isExpanded ? [name, parent].find((each) => each?.endsWith(')')) : undefined;
  if (call !== undefined) scanner.report('error', notDefined(call), head);
  if (scanner.take(';')) {
    if (parent !== undefined && scanner.isExpanded) {
      const fix: Fix = { kind: 'edit', label: 'Add {}', edits: [insertAt(head.end, ' {}')] };
      scanner.report(
        'error',
        `A class with a parent needs a body: "class ${name}: ${parent} {};".`,
        head,
        fix,
      );
    }
    return { kind: 'external', name, span: { start, end: scanner.at } };
  }
  const opened = scanner.take('{');
  if (!opened) scanner.report('error', `Expected "{" or ";" after class ${name}.`, head);

  const body = { start: scanner.at, end: scanner.at };
  const span = { ...head };
  const entry: OpenClass = {
    kind: 'class',
    name,
    parent,
    entries: [],
    outer,
    body,
    span,
    isDropped: drops(scanner, outer, name),
  };
  readEntries(scanner, entry, depth + 1);
  body.end = span.end = scanner.at;
  if (scanner.take('}')) span.end = endStatement(scanner);
  else if (opened) scanner.report('error', `Class ${name} has no closing "};".`, head);
  return entry;
}

function readProperty(
  scanner: Scanner,
  name: string,
  start: number,
  depth: number,
): ConfigProperty {
  const head = { start, end: start + name.length };
  const bracketed = scanner.take('[');
  if (bracketed && !scanner.take(']')) scanner.report('error', `Expected "${name}[]".`, head);
  const appends = scanner.take('+=');
  if (!appends && !scanner.take('='))
    scanner.report('error', `Expected "=" after "${name}".`, head);

  const value =
    scanner.peek() === '{' ? readArray(scanner, depth, keeps(scanner, name)) : scanner.scalar(';}');
  if (value.kind === 'array' && !bracketed) {
    scanner.report('error', `A list needs brackets after its name: "${name}[]".`, head);
  } else if (bracketed && value.kind !== 'array' && (value.kind !== 'bare' || scanner.isExpanded)) {
    scanner.report('error', `"${name}[]" needs a list in braces.`, value.span);
  }
  return {
    kind: 'property',
    name,
    value,
    appends,
    span: { start, end: endStatement(scanner, value) },
  };
}

/** Counts from 0, or on from the last value that is given. */
function readEnum(scanner: Scanner, depth: number): void {
  const known = (name: string) => scanner.enums.findLast(([each]) => each === name.toLowerCase());
  let next = 0;
  for (const { span } of itemsOf(readArray(scanner, depth, true))) {
    const [name = '', sum] = scanner.text.slice(span.start, span.end).split(/\s*=\s*/, 2);
    const numbers = sum?.replace(/\b[a-z_]\w*/gi, (word) => String(known(word)?.[1] ?? word));
    const value = numbers === undefined ? next : evaluate(numbers);
    if (value === undefined && scanner.isExpanded)
      scanner.report('error', `The value of ${name} is not a number.`, span);
    scanner.enums.push([name.toLowerCase(), Math.trunc(value ?? next)]);
    next = Math.trunc(value ?? next) + 1;
  }
}

function readArray(scanner: Scanner, depth: number, isKept: boolean): ConfigValue {
  assertDepth(depth);
  const start = scanner.at++;
  const items: ConfigValue[] = [];
  for (let end = scanner.at; !scanner.take('}');) {
    const next = scanner.peek();
    if (next === '' || next === ';') {
      scanner.at = end;
      scanner.report('error', 'This list has no closing "}".', { start, end });
      break;
    }
    const item = next === '{' ? readArray(scanner, depth + 1, isKept) : scanner.scalar(',;}');
    if (isKept) items.push(item);
    end = scanner.at;
    if (scanner.take(',')) end = scanner.at;
    else if (!'};'.includes(scanner.peek()) && item.kind !== 'bare') {
      scanner.report('error', 'A comma is missing after this item.', item.span);
    }
  }
  return { kind: 'array', items, span: { start, end: scanner.at } };
}

/** Takes the semicolon, and returns where the statement ends. `value` is a property's. */
function endStatement(scanner: Scanner, value?: ConfigValue): number {
  const end = scanner.at;
  if (scanner.take(';')) return scanner.at;
  // With more on the same line, the fault may be a stray quote or a macro instead.
  const isCertain =
    '}'.includes(scanner.peek()) || /[\r\n]/.test(scanner.text.slice(end, scanner.at));
  const fix: Fix | undefined = isCertain
    ? { kind: 'edit', label: 'Add the semicolon', edits: [insertAt(end, ';')] }
    : undefined;
  // Bohemia's tools go on after a class, and after a plain value that ends its line.
  const isFatal = scanner.isExpanded && value && (value.kind === 'array' || !isCertain);
  scanner.report(
    isFatal ? 'error' : 'warning',
    'A semicolon is missing at the end.',
    { start: end - 1, end },
    fix,
  );
  return end;
}

/** Without the header that defines it, a macro is known only by its looks. */
function isMacro(name: string): boolean {
  return name.endsWith(')') || /^[A-Z_][A-Z\d_]+$/.test(name);
}

function notDefined(call: string): string {
  return `${call.replace(/\(.*/, '')} looks like a macro, but none of that name is defined here.`;
}

function assertDepth(depth: number): void {
  if (depth <= LIMITS.depth) return;
  throw new ProblemError('too-large', `Classes and lists nest deeper than ${LIMITS.depth} levels.`);
}
