import type { Diagnostic } from '../../base/problem';
import { applyEdits } from '../../formats/text/edits';
import { checkMaterial } from '../rvmat/check';
import { parseMaterial, type Written } from '../rvmat/material';
import { parseProcedural } from '../rvmat/procedural';
import type { Placeholder, Template } from './template';

/**
 * What is wrong with a template, and what would be wrong with every material made from it. They
 * are all warnings: a template is still filled in, whatever else it holds.
 */
export function checkTemplate(template: Template): Diagnostic[] {
  const { placeholders, diagnostics } = template;
  const material = asMaterial(template);
  const inMaterial = [...material.diagnostics, ...checkMaterial(material)];
  const all = [...diagnostics, ...placeholders.flatMap(checkDefault), ...inMaterial];
  if (placeholders.length === 0) {
    const message =
      'The template has no placeholder such as <NOHQ|PAA|default>, so no set fits it.';
    all.push({ code: 'no-placeholder', severity: 'warning', message });
  }
  return all.map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}

/** The values that go into materials as they are written: defaults, and those outside placeholders. */
export function fixedValues(template: Template): (Written & { label: string })[] {
  const { text, placeholders } = template;
  const { stages, surfaceInfo } = asMaterial(template);
  const taken = new Set(placeholders.map(({ start }) => start + 1));
  const values = placeholders.map(({ end, fallback: value }) => {
    const close = text.lastIndexOf('>', end - 1);
    return { value, span: { start: close - value.length, end: close }, label: 'default' };
  });
  for (const { name: label, texture } of [
    ...stages,
    { name: 'surfaceInfo', texture: surfaceInfo },
  ]) {
    if (!texture || taken.has(texture.span.start) || text[texture.span.start - 1] !== '"') continue;
    taken.add(texture.span.start);
    values.push({ ...texture, label });
  }
  return values;
}

/** Strings of the same length stand in for placeholders, so that offsets stay true. */
function asMaterial({ text, placeholders }: Template) {
  const standIns = placeholders.map(({ start, end }) => ({
    start,
    end,
    text: `"${'_'.repeat(end - start - 2)}"`,
  }));
  return parseMaterial(applyEdits(text, standIns));
}

function checkDefault({ start, end, fallback: target }: Placeholder): Diagnostic[] {
  const procedural = parseProcedural(target);
  if (procedural?.kind !== 'malformed') return [];
  const { message, suggestion } = procedural;
  const span = { start, end };
  return [{ code: 'bad-procedural', severity: 'warning', message, span, target, suggestion }];
}
