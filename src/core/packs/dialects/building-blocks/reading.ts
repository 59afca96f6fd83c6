import type { Diagnostic, Severity, Span } from '../../../base/problem';
import type { AssetEntry, Name, PackDocument } from '../../document';

/** The document of a dialect that has nothing but assets. */
export function documentOf(
  assets: readonly AssetEntry[],
  diagnostics: readonly Diagnostic[],
  unconvertible: readonly Name[] = [],
): PackDocument {
  return { includes: [], assets, dependencies: [], redirects: [], unconvertible, diagnostics };
}

/** After a syntax error the shape is a guess, and complaints about it would only be noise. */
export function syntaxOr(syntax: readonly Diagnostic[], others: readonly Diagnostic[]) {
  return syntax.length > 0 ? syntax : others;
}

/** Says which part of a manifest is code. */
export function computed(what: string, text: string, span: Span): Diagnostic {
  const [line = ''] = text.slice(span.start, Math.min(span.end, span.start + 60)).split(/[\r\n]/);
  const excerpt = line + (span.start + line.length < span.end ? '…' : '');
  return {
    code: 'computed',
    severity: 'warning',
    message: `${what} computed by code, which is never run: \`${excerpt}\`. Files named this way are not shown, checked or exported.`,
    span,
  };
}

/** The first entry of each id. The others are reported, with `outcome` saying what the engine does. */
export function firstOfEachId<Entry extends Pick<AssetEntry, 'id' | 'span'>>(
  entries: readonly Entry[],
  diagnostics: Diagnostic[],
  { outcome, severity = 'warning', fold = (id) => id }: DuplicateRule,
): Entry[] {
  const firsts = new Map<string, Entry>();
  for (const entry of entries) {
    const { id, span } = entry;
    if (firsts.has(fold(id))) {
      const message = `"${id}" appears more than once in this file; ${outcome}.`;
      diagnostics.push({ code: 'duplicate-id', severity, message, span, target: id });
    } else firsts.set(fold(id), entry);
  }
  return [...firsts.values()];
}

/** The paths of the `entries` that are skipped, or are not among the `winners`. */
export function skippedPathsIn(
  entries: readonly AssetEntry[],
  winners: readonly AssetEntry[],
): Name[] {
  const loaded = new Set(winners.filter(({ skipped }) => !skipped));
  return entries.filter((entry) => !loaded.has(entry)).flatMap(({ files }) => files);
}

interface DuplicateRule {
  readonly outcome: string;
  readonly severity?: Severity;
  readonly fold?: (id: string) => string;
}
