// A GDT is the asset database of the Call of Duty tools: `{ "name" ( "type" ) { "key" "value" } }`.
import { groupBy } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import type { Diagnostic, Span } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';

interface GdtEntry {
  readonly name: string;
  readonly span: Span;
  /** Such as `material.gdf`. An entry has a type or a parent. */
  readonly type?: string;
  readonly parent?: string;
  readonly fields: readonly (readonly [string, string])[];
}

export interface Gdt {
  /** Up to the first fault. */
  readonly entries: readonly GdtEntry[];
  readonly diagnostics: readonly Diagnostic[];
}

const TOKEN = /\s*(?:\/\/.*\s*)*("[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|\S|$)/y;

class Unexpected extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

class Reader {
  token = '';
  span: Span = { start: 0, end: 0 };

  constructor(private readonly text: string) {
    this.advance();
  }

  advance(): void {
    TOKEN.lastIndex = this.span.end;
    this.token = TOKEN.exec(this.text)?.[1] ?? '';
    this.span = { start: TOKEN.lastIndex - this.token.length, end: TOKEN.lastIndex };
  }

  take(token: string): boolean {
    const isNext = this.token === token;
    if (isNext) this.advance();
    return isNext;
  }

  expect(token: string, described = `"${token}"`): void {
    if (!this.take(token)) this.#fail(described);
  }

  string(described: string): string {
    if (this.token.length < 2) this.#fail(described);
    const value = this.token.slice(1, -1).replace(/\\([\\"])/g, '$1');
    this.advance();
    return value;
  }

  #fail(expected: string): never {
    const found = { '': 'the end of the file', '"': 'a quote that is never closed' }[this.token];
    const message = `Expected ${expected}, but found ${found ?? this.token}.`;
    throw new Unexpected({ code: 'syntax', severity: 'error', message, span: this.span });
  }
}

export function parseGdt(text: string): Gdt {
  const reader = new Reader(text);
  const entries: GdtEntry[] = [];
  try {
    reader.expect('{');
    while (!reader.take('}')) entries.push(readEntry(reader));
    reader.expect('', 'the end of the file');
    return { entries, diagnostics: [] };
  } catch (error) {
    if (error instanceof Unexpected) return { entries, diagnostics: [error.diagnostic] };
    throw error;
  }
}

function readEntry(reader: Reader): GdtEntry {
  const { span } = reader;
  const name = reader.string('the name of an asset, or "}"');
  const inherits = reader.take('[');
  if (!inherits) reader.expect('(');
  const origin = reader.string(inherits ? 'the name of a parent' : 'a type');
  reader.expect(inherits ? ']' : ')');
  reader.expect('{');
  const fields: [string, string][] = [];
  while (!reader.take('}')) {
    const key = reader.string('the name of a field, or "}"');
    // The editor marks a default choice with a star.
    fields.push([key, reader.string(`a value for "${key}"`).replace(/\*$/, '')]);
  }
  return { name, span, fields, ...(inherits ? { parent: origin } : { type: origin }) };
}

export interface GdtMaterial {
  readonly name: string;
  /** Its own after its parents', so that a later value wins. */
  fields(): (readonly [string, string])[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The entries that are materials, or may be: one whose parent is unknown has no known type. */
export function materialsOf({ entries }: Gdt): GdtMaterial[] {
  const byName = groupBy(entries, ({ name }) => name.toLowerCase());
  return entries.flatMap((entry) => {
    const { line, diagnostics } = ancestryOf(entry, byName);
    if (!isMaterial(line[0] ?? entry)) return [];
    return { name: entry.name, diagnostics, fields: () => line.flatMap(({ fields }) => fields) };
  });
}

function isMaterial({ type = 'material.gdf' }: GdtEntry): boolean {
  return type.toLowerCase() === 'material.gdf';
}

/** From the oldest ancestor down to the entry. */
function ancestryOf(entry: GdtEntry, byName: ReadonlyMap<string, GdtEntry[]>) {
  const line = [entry];
  const fail = ({ span, parent }: GdtEntry, code: ProblemCode, message: string) => ({
    line,
    diagnostics: [{ code, severity: 'error', message, span, target: parent } as const],
  });
  for (let child = entry; child.parent !== undefined;) {
    // Assets of different types may share a name.
    const namesakes = byName.get(child.parent.toLowerCase()) ?? [];
    const parent = namesakes.find(isMaterial) ?? namesakes[0];
    if (!parent) {
      const message = `"${child.name}" inherits from "${child.parent}", which is not in this file.`;
      return fail(child, 'missing-asset', message);
    }
    if (line.includes(parent)) {
      const names = [parent, ...line].map(({ name }) => name).reverse();
      return fail(child, 'inheritance-loop', `Assets inherit in a loop: ${names.join(' → ')}.`);
    }
    if (line.length > LIMITS.depth) {
      return fail(entry, 'too-large', `"${entry.name}" has more than ${LIMITS.depth} ancestors.`);
    }
    line.unshift((child = parent));
  }
  return { line, diagnostics: [] };
}
