import type { Diagnostic, Span } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';

export const TEMPLATE_EXTENSION = 'rvmat_template';

/** `<NOHQ,NO|PAA,TGA|default>`. The span takes in the quotes around it, if it has them. */
export interface Placeholder extends Span {
  /** In lower case, like the extensions. */
  readonly suffixes: readonly string[];
  readonly extensions: readonly string[];
  readonly fallback: string;
}

/** RVMAT text with placeholders where the textures go. */
export interface Template {
  readonly text: string;
  readonly placeholders: readonly Placeholder[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The text from this line on is written only for a set that has a map for it. */
export const OPTIONAL_MARK = '// packwright: optional';

const BRACKETS = /<([^<>\r\n]*)(>?)/g;
const FORM = '<SUFFIXES|EXTENSIONS|default>';

export function parseTemplate(text: string): Template {
  const placeholders: Placeholder[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const { 0: whole, 1: inner = '', 2: closed, index: start } of text.matchAll(BRACKETS)) {
    const parts = inner.split('|');
    // Without its `>`, only what has the start of a placeholder is taken for one.
    if (closed ? parts.length === 1 : !/^[\w, ]+\|[\w,. ]+\|/.test(inner)) continue;
    const span = { start, end: start + whole.length };
    const warn = (code: ProblemCode, message: string) =>
      diagnostics.push({ code, severity: 'warning', message, span, target: whole });

    const [suffixes = [], extensions = []] = parts.map(listOf);
    const fault = closed ? faultOf(parts, suffixes, extensions) : 'lacks its closing ">"';
    if (fault) {
      warn('bad-placeholder', `This placeholder ${fault}, so it is left as it is. Write ${FORM}.`);
      continue;
    }
    const quoted = isQuoted(text, span, placeholders.at(-1));
    if (quoted) warn('quoted-placeholder', 'A placeholder brings its own quotes: remove these.');
    const outer = quoted ? { start: start - 1, end: span.end + 1 } : span;
    placeholders.push({ ...outer, suffixes, extensions, fallback: parts[2] ?? '' });
  }
  return { text, placeholders, diagnostics };
}

/** The template as it is filled for a set with these maps. */
export function fittedTo(template: Template, maps: readonly { suffix: string }[]): Template {
  const { text, placeholders } = template;
  const optionalFrom = text.indexOf(OPTIONAL_MARK);
  if (optionalFrom < 0) return template;
  const required = placeholders.filter(({ start }) => start < optionalFrom);
  const isWanted = placeholders
    .slice(required.length)
    .some(({ suffixes }) => maps.some(({ suffix }) => suffixes.includes(suffix)));
  return isWanted
    ? template
    : { ...template, text: text.slice(0, optionalFrom), placeholders: required };
}

export function printPlaceholder({
  suffixes,
  extensions,
  fallback,
}: Omit<Placeholder, keyof Span>) {
  return `<${suffixes.join(',').toUpperCase()}|${extensions.join(',').toUpperCase()}|${fallback}>`;
}

function listOf(part: string): string[] {
  const items = part.split(',').map((item) => item.trim().replace(/^[._]/, '').toLowerCase());
  return items.filter((item) => item !== '');
}

function faultOf(parts: string[], suffixes: string[], extensions: string[]): string | undefined {
  if (parts.length !== 3) return `has ${parts.length} parts where it needs 3`;
  if (suffixes.length === 0) return 'names no suffix';
  if (extensions.length === 0) return 'names no extension';
  return undefined;
}

function isQuoted(text: string, { start, end }: Span, previous: Span | undefined): boolean {
  return text[start - 1] === '"' && text[end] === '"' && previous?.end !== start;
}
