import Papa from 'papaparse';
import { LineMap } from './text/lines';

export interface Table {
  readonly rows: readonly (readonly string[])[];
  readonly columnCount: number;
  /** There are more rows than were asked for. */
  readonly isCut: boolean;
  /** Why the rows may not be the ones that were meant. */
  readonly fault?: string;
}

/** Of two that split as many rows, the first is the less likely to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
const PROBED_ROWS = 20;

/** Finds the delimiter, unless a first line such as Excel's `sep=;` gives it. */
export function parseTable(text: string, mostRows: number): Table {
  const { declaration, declared } = declarationOf(text);
  // Papa Parse takes one kind of line end for the whole text.
  const body = text.slice(declaration.length).replace(/\r\n?/g, '\n');
  const { rows, openQuote } = split(body, declared ?? delimiterOf(body), mostRows + 1);
  const lineAt = (offset: number) => new LineMap(body).positionOf(offset).line + (declared ? 1 : 0);
  return {
    rows: rows.slice(0, mostRows),
    columnCount: rows.reduce((most, row) => Math.max(most, row.length), 0),
    isCut: rows.length > mostRows,
    fault:
      openQuote === undefined
        ? undefined
        : `A quote on line ${lineAt(openQuote)} is not closed, so cells run together.`,
  };
}

/** Excel's first line, such as `sep=;`, with its line end. Empty if there is none. */
export function declarationOf(text: string): { declaration: string; declared?: string } {
  const [declaration = '', declared] = /^"?sep=([^"\r\n])"?\r?\n/i.exec(text) ?? [];
  return { declaration, declared };
}

/** The cells of a row that takes one line, without their quotes. */
export function cellsOf(line: string, delimiter: string): readonly string[] {
  const quoted = line.includes('"') ? split(line, delimiter, 1) : undefined;
  return (quoted?.openQuote === undefined && quoted?.rows[0]) || line.split(delimiter);
}

export function printRow(cells: readonly string[], delimiter: string): string {
  return Papa.unparse([[...cells]], { delimiter });
}

/** Papa Parse's own guess fails on two columns under a title. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map(
    (delimiter) => split(text, delimiter, PROBED_ROWS).rows.filter((row) => row.length > 1).length,
  );
  const best = Math.max(...scores);
  return (best > 0 ? DELIMITERS[scores.indexOf(best)] : undefined) ?? ',';
}

function split(text: string, delimiter: string, mostRows: number) {
  const rows: string[][] = [];
  let openQuote: number | undefined;
  Papa.parse<string[]>(text, {
    delimiter,
    skipEmptyLines: true,
    step({ data, errors }, parser) {
      openQuote ??= errors.find(({ type }) => type === 'Quotes')?.index;
      if (rows.push(data) === mostRows) parser.abort();
    },
  });
  return { rows, openQuote };
}
