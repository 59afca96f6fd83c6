import type { Diagnostic } from '../../base/problem';
import { foldersAbove, nameOf } from '../../files/path';
import { cellsOf, declarationOf } from '../../formats/csv';
import type { Name, PackDocument } from '../document';
import type { DialectReader, PackContext, PackText } from '../reader';
import { pathEntry } from './building-blocks/path-list';
import { documentOf, firstOfEachId, skippedPathsIn } from './building-blocks/reading';
import { bestRootAmong, sampleOf } from './building-blocks/roots';

export const CRLF = '\r\n';
const FILE_NAME = /\.[a-z][a-z\d]{0,7}$/i;
const PROBED_CHARACTERS = 4096;

export const fastAssetsReader: DialectReader = {
  name: 'fast-assets',
  extensions: ['csv'],
  rules: { rootName: 'Game root', listsFiles: true },
  detect,
  parse,
  bases: async (path, document, project) => [
    (await bestRootAmong(rootsFor(path), sampleOf(document), project))?.folder ?? '',
  ],
};

/** Any table may end its rows with file names, so the files must be there, or its name must tell. */
async function detect({ path, text }: PackText, project: PackContext): Promise<boolean> {
  const isCalledIndex = /index/i.test(nameOf(path));
  const lines = linesOf(text.slice(0, PROBED_CHARACTERS));
  if (text.length > PROBED_CHARACTERS) lines.pop();
  const paths = lines.filter((line) => FILE_NAME.test(line.text));
  if (paths.length * 2 < lines.length) return false;
  const isPlain =
    paths.length === lines.length &&
    !paths.some(({ span }) => /[,\t@:]/.test(text.slice(span.start, span.end)));
  if (isCalledIndex && isPlain) return true;
  return (
    (await bestRootAmong(
      rootsFor(path),
      sampleOf(documentOf(paths.map(pathEntry), [])),
      project,
    )) !== undefined
  );
}

function rootsFor(path: string): string[] {
  return foldersAbove(path).reverse();
}

/** A name may hold a comma, so that is the delimiter only if nothing else is and most lines have one. */
export function delimiterOf(text: string): string {
  const { declared } = declarationOf(text);
  if (declared !== undefined || /[;/]/.test(text)) return declared ?? ';';
  const lines = text.slice(0, PROBED_CHARACTERS).match(/[^\r\n]+/g) ?? [];
  const hasCommas = lines.filter((line) => line.includes(',')).length * 2 > lines.length;
  return text.includes('\t') ? '\t' : hasCommas ? ',' : ';';
}

export function linesOf(text: string): Name[] {
  const [delimiter, { declaration }] = [delimiterOf(text), declarationOf(text)];
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => ({
    // A spreadsheet pads short rows with empty cells.
    text: /^.*[^\s/]/s.exec(cellsOf(line, delimiter).join('/'))?.[0] ?? '',
    span: { start: index, end: index + line.length },
  })).filter((line) => line.text !== '' && line.span.start >= declaration.length);
}

function parse({ text }: PackText): PackDocument {
  const lines = linesOf(text);
  const diagnostics = [...spreadsheetFaults(text, lines), ...lineEndFaults(text, lines)];
  const entries = lines.map(pathEntry);
  const firsts = firstOfEachId(entries, diagnostics, { outcome: 'once is enough' });
  return { ...documentOf(firsts, diagnostics), skippedPaths: skippedPathsIn(entries, firsts) };
}

/** The library knows no quotes, no `sep=` line, and no delimiter but `;` and `/`. */
function spreadsheetFaults(text: string, lines: readonly Name[]): Diagnostic[] {
  const { length } = declarationOf(text).declaration;
  const isForeign = delimiterOf(text) !== ';';
  const edits = Array.from(text.matchAll(/[^\r\n]+/g)).flatMap(({ 0: line, index: start }) =>
    start >= length && (isForeign || /(^|;)"/.test(line))
      ? { start, end: start + line.length }
      : [],
  );
  const paths = new Map(lines.map((line) => [line.span.start, line.text]));
  const plain = [
    ...(length > 0 ? [{ start: 0, end: length, text: '' }] : []),
    ...edits.map((span) => ({ ...span, text: paths.get(span.start)?.replaceAll('/', ';') ?? '' })),
  ];
  // A name that holds a semicolon cannot be written without its quotes.
  const canFix = !lines.some((line) => line.text.includes(';'));
  return plain.slice(0, 1).map(({ start, end }) => ({
    code: 'syntax',
    severity: 'warning',
    message:
      'fast-assets splits lines at ; and cannot read the quotes, commas, tabs or sep= line that a spreadsheet writes.',
    span: { start, end },
    fixes: canFix ? [{ kind: 'edit', label: 'Write plain cells, split by ;', edits: plain }] : [],
  }));
}

function lineEndFaults(text: string, lines: readonly Name[]): Diagnostic[] {
  const faulty = lines.filter(({ span }) => !text.startsWith(CRLF, span.end));
  const edits = faulty.map(({ span: { end } }) => ({
    start: end,
    end: Math.min(end + 1, text.length),
    text: CRLF,
  }));
  return faulty.slice(0, 1).map(({ span }) => ({
    code: 'syntax',
    severity: 'warning',
    message: 'fast-assets drops the last character of each line, so every line must end in CRLF.',
    span,
    fixes: [{ kind: 'edit', label: 'End every line with CRLF', edits }],
  }));
}
