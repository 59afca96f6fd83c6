import { createScanner } from 'jsonc-parser';
import type { Diagnostic, Span } from '../../base/problem';

/** The first comment and the first trailing comma, which are read here and refused by `JSON.parse`. */
export function strictnessFaults(text: string, engine: string): Diagnostic[] {
  if (isStrict(text)) return [];
  const scanner = createScanner(text);
  const [comments, commas]: [Span[], Span[]] = [[], []];
  let comma: Span | undefined;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const span = { start: scanner.getTokenOffset(), end: scanner.getPosition() };
    const token = text.slice(span.start, span.start + 1);
    if (token === '/') comments.push(span);
    else if (/\S/.test(token)) {
      if (comma && (token === '}' || token === ']')) commas.push(comma);
      comma = token === ',' ? span : undefined;
    }
  }
  const faultOf = (what: string, spans: readonly Span[], manual: boolean): Diagnostic[] => {
    const edits = spans.map((span) => ({ ...span, text: '' }));
    return spans.slice(0, 1).map((span) => ({
      code: 'not-strict-json',
      severity: 'error',
      message: `${engine} reads this file as strict JSON, which has no ${what}.`,
      span,
      fixes: [{ kind: 'edit', label: `Remove the ${what}`, edits, manual }],
    }));
  };
  return [...faultOf('comments', comments, true), ...faultOf('trailing commas', commas, false)];
}

function isStrict(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
