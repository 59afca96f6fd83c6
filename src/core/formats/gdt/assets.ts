import { groupBy } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import type { Diagnostic } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';
import type { Gdt, GdtEntry } from './gdt';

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
