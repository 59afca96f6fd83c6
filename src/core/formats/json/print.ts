import { isJsonNumber, isVerbatim } from './value';

export interface Layout {
  /** One level of indentation. */
  readonly unit: string;
  readonly lineEnd: string;
  /** The indentation of the line on which the value starts. */
  readonly indent: string;
}

export const TWO_SPACES: Layout = { unit: '  ', lineEnd: '\n', indent: '' };

/** Strict JSON for a `Value`, or for plain data that holds some. On one line without a layout. */
export function printJson(value: unknown, layout?: Layout): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (isVerbatim(value)) return isJsonNumber(value.raw) ? value.raw : JSON.stringify(value.raw);

  const inner = layout && { ...layout, indent: layout.indent + layout.unit };
  const [open, close] = Array.isArray(value) ? ['[', ']'] : ['{', '}'];
  const members = Array.isArray(value)
    ? value.map((item) => printJson(item, inner))
    : entriesOf(value).map(([key, item]) => `${JSON.stringify(key)}: ${printJson(item, inner)}`);

  if (members.length === 0) return `${open}${close}`;
  if (!inner) return open === '[' ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  const lead = inner.lineEnd + inner.indent;
  return `${open}${lead}${members.join(`,${lead}`)}${layout.lineEnd}${layout.indent}${close}`;
}

function entriesOf(value: object): [unknown, unknown][] {
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return entries.filter(([, item]) => item !== undefined);
}
