// Text, JSON and CSV for games. The editor's readers recover from errors, at five times the size.
import { LIMITS } from '../core/base/limits';
import { messageOf } from '../core/base/problem';
import type { JsonNode, ParsedJson } from '../core/formats/json/parse';
import { isMap, isVerbatim, type Value } from '../core/formats/json/value';

/** UTF-8, or else UTF-16 or the code page that `check` would guess. */
export async function textOf(bytes: Uint8Array): Promise<string> {
  try {
    if (bytes[0] !== 0 && bytes[1] !== 0)
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // It is not UTF-8.
  }
  return (await import('./code-pages')).decodeText(bytes).text;
}

const STRING_OR_COMMENT = /("[^"\\]*(?:\\.[^"\\]*)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[\]}])/g;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]+|[[\]{}]/g;

/** With spaces for its comments and trailing commas, so that offsets stay. */
function strict(text: string): string {
  const blank = (match: string, string?: string) => string ?? ' '.repeat(match.length);
  return text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank);
}

export function parseLooseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(strict(text));
  }
}

type Growing = { -readonly [Key in keyof JsonNode]: JsonNode[Key] };

/** The same tree as `parseJson` gives, for a text without faults. */
export function jsonTree(written: string): ParsedJson {
  const failure = (code: 'syntax' | 'too-large', message: string, start = 0): ParsedJson => ({
    root: undefined,
    diagnostics: [{ code, severity: 'error', message, span: { start, end: start } }],
  });
  const text = strict(written);
  try {
    JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    return failure('syntax', message, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
  }

  let [root, depth]: [JsonNode | undefined, number] = [undefined, 0];
  let open: Growing | undefined;
  const start = (type: JsonNode['type'], offset: number, rest: Partial<JsonNode>) => {
    const node = { type, offset, length: 0, parent: open, ...rest };
    open?.children?.push(node);
    root ??= node;
    open = node;
  };
  const close = (end: number) => {
    if (!open) return;
    open.length = end - open.offset;
    open = open.parent;
    if (open?.type === 'property' && open.children?.length === 2) close(end);
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      if (++depth > LIMITS.depth) return failure('too-large', 'Values are nested too deep.', index);
      start(token === '{' ? 'object' : 'array', index, { children: [] });
      continue;
    }
    if (token === '}' || token === ']') depth--;
    else {
      const value = JSON.parse(token) as JsonNode['value'];
      if (open?.type === 'object') start('property', index, { children: [] });
      start(value === null ? 'null' : (typeof value as JsonNode['type']), index, { value });
    }
    close(index + token.length);
  }
  return { root, diagnostics: [] };
}

/** A pack's value as plain data. `read` takes what the dialect keeps as written. */
export function plainValue(value: Value, read: (raw: string) => unknown = numberOf): unknown {
  if (Array.isArray(value)) return value.map((item) => plainValue(item, read));
  if (!isMap(value)) return isVerbatim(value) ? read(value.raw) : value;
  return Object.fromEntries(Array.from(value, ([key, item]) => [key, plainValue(item, read)]));
}

/** A whole number that a double cannot hold is a bigint. What is no number stays text. */
export function numberOf(raw: string): number | bigint | string {
  const number = Number(raw);
  if (/^-?\d+$/.test(raw) && !Number.isSafeInteger(number)) return BigInt(raw);
  return Number.isNaN(number) ? raw : number;
}

/** Of two that split as many rows, the first is the less likely to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
const PROBED_ROWS = 20;

/** The rows of a table, without the empty ones. The delimiter is the one that splits the most. */
export function parseCsv(written: string): string[][] {
  const [declaration = '', declared] = /^"?sep=([^"\r\n])"?\r?\n/i.exec(written) ?? [];
  const text = written.slice(declaration.length).replace(/\r\n?/g, '\n');
  // What stands in quotes is no sign of the delimiter.
  const lines = text.replace(/"[^"]*"/g, '').split(/\n+/, PROBED_ROWS);
  const scores = DELIMITERS.map((each) => lines.filter((line) => line.includes(each)).length);
  const best = Math.max(...scores);
  return splitRows(text, declared ?? (best > 0 ? DELIMITERS[scores.indexOf(best)] : undefined));
}

function splitRows(text: string, delimiter = ','): string[][] {
  const end = `${delimiter.replace(/\W/, '\\$&')}\\n`;
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)" *|([^${end}]*))([${end}]|$)`, 'g');
  const rows: string[][] = [];
  let row: string[] = [];
  for (const [, quoted, plain = '', after] of text.matchAll(cell)) {
    row.push(quoted?.replaceAll('""', '"') ?? plain);
    if (after === delimiter) continue;
    if (row.join() !== '') rows.push(row);
    row = [];
  }
  return rows;
}
