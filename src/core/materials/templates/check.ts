import type { Diagnostic } from '../../base/problem';
import { applyEdits } from '../../formats/text/edits';
import { parseMaterial } from '../rvmat/material';
import { parseProcedural } from '../rvmat/procedural';
import type { Placeholder, Template } from './template';

/**
 * What is wrong with a template, and what would be wrong with every material made from it. They
 * are all warnings: a template is still filled in, whatever else it holds.
 */
export function checkTemplate({ text, placeholders, diagnostics }: Template): Diagnostic[] {
  // Strings of the same length stand in for placeholders, so that offsets stay true.
  const standIns = placeholders.map(({ start, end }) => ({
    start,
    end,
    text: `"${'_'.repeat(end - start - 2)}"`,
  }));
  const inMaterial = parseMaterial(applyEdits(text, standIns)).diagnostics;
  const all = [...diagnostics, ...placeholders.flatMap(checkDefault), ...inMaterial];
  if (placeholders.length === 0) {
    const message =
      'The template has no placeholder such as <NOHQ|PAA|default>, so no set fits it.';
    all.push({ code: 'no-placeholder', severity: 'warning', message });
  }
  return all.map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}

function checkDefault({ start, end, fallback: target }: Placeholder): Diagnostic[] {
  const procedural = parseProcedural(target);
  if (procedural?.kind !== 'malformed') return [];
  const { message, suggestion } = procedural;
  const span = { start, end };
  return [{ code: 'bad-procedural', severity: 'warning', message, span, target, suggestion }];
}
