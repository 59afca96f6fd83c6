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

const DELIMITERS = [',', ';', '\t', '|'];

/** Finds the delimiter, unless a first line such as Excel's `sep=;` gives it. */
export function parseTable(text: string, mostRows: number): Table {
  const [declaration = '', declared] = /^"?sep=([^"\r\n])"?\r?\n/i.exec(text) ?? [];
  // Papa Parse takes one kind of line end for the whole text.
  const body = text.slice(declaration.length).replace(/\r\n?/g, '\n');
  const { data, errors } = Papa.parse<string[]>(body, {
    delimiter: declared,
    delimitersToGuess: DELIMITERS,
    skipEmptyLines: true,
    preview: mostRows + 1,
  });
  const quotes = errors.find(({ type }) => type === 'Quotes');
  return {
    rows: data.slice(0, mostRows),
    columnCount: data.reduce((most, row) => Math.max(most, row.length), 0),
    isCut: data.length > mostRows,
    fault:
      quotes &&
      `A quote on line ${lineAt(body, quotes.index) + (declared ? 1 : 0)} is not closed, so cells run together.`,
  };
}

function lineAt(text: string, offset = 0): number {
  return new LineMap(text).positionOf(offset).line;
}
