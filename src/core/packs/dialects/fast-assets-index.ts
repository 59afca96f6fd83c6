import type { Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersAbove, nameOf } from '../../files/path';
import { cellsOf, declarationOf, printRow } from '../../formats/csv';
import { insertAt, type TextEdit } from '../../formats/text/edits';
import { cutItems, moveItems } from '../../formats/text/items';
import type { Dialect, PackSource } from '../dialect';
import type { Name, PackDocument } from '../document';
import { unsupported } from './building-blocks/editing';
import { pathEntry, type PathList, pathListMembers } from './building-blocks/path-list';
import { documentOf, firstOfEachId, skippedPathsIn } from './building-blocks/reading';
import { bestRootAmong, sampleOf } from './building-blocks/roots';

const CRLF = '\r\n';
const FILE_NAME = /\.[a-z][a-z\d]{0,7}$/i;
const PROBED_CHARACTERS = 4096;

/** The list of files that fast-assets knows: a path on each line, a segment in each cell. */
export const fastAssetsIndex: Dialect = {
  name: 'fast-assets',
  label: 'fast-assets index',
  extensions: ['csv'],
  rules: { rootName: 'Game root', listsFiles: true },
  emptyText: '',
  fileName: (stem) => `${stem}.index.csv`,
  detect,
  parse,
  bases: async (path, document, project) => [
    (await bestRootAmong(rootsFor(path), sampleOf(document), project))?.folder ?? '',
  ],
  ...pathListMembers(listIn),
};

/** Any table may end its rows with file names, so the files must be there, or its name must tell. */
async function detect({ path, text }: PackSource, project: Project): Promise<boolean> {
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
function delimiterOf(text: string): string {
  const { declared } = declarationOf(text);
  if (declared !== undefined || /[;/]/.test(text)) return declared ?? ';';
  const lines = text.slice(0, PROBED_CHARACTERS).match(/[^\r\n]+/g) ?? [];
  const hasCommas = lines.filter((line) => line.includes(',')).length * 2 > lines.length;
  return text.includes('\t') ? '\t' : hasCommas ? ',' : ';';
}

function linesOf(text: string): Name[] {
  const [delimiter, { declaration }] = [delimiterOf(text), declarationOf(text)];
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => ({
    // A spreadsheet pads short rows with empty cells.
    text: /^.*[^\s/]/s.exec(cellsOf(line, delimiter).join('/'))?.[0] ?? '',
    span: { start: index, end: index + line.length },
  })).filter((line) => line.text !== '' && line.span.start >= declaration.length);
}

function parse({ text }: PackSource): PackDocument {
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

function listIn({ text }: PackSource): PathList {
  const items = linesOf(text);
  const separator = text.includes('/') && !text.includes(';') ? '/' : ';';
  const delimiter = delimiterOf(text);
  const spansOf = (names: readonly Name[]) => names.map(({ span }) => span);
  return {
    items,
    quote(path) {
      if (!/[;\r\n]|^$|\s$/.test(path)) {
        const isPlain = delimiter === ';';
        return isPlain ? path.replaceAll('/', separator) : printRow(path.split('/'), delimiter);
      }
      throw unsupported(
        'A path in a fast-assets index cannot be empty, end in a space, or hold ; or a line break.',
      );
    },
    insert: (spelt, after) => [insertLines(text, spelt, after ?? items.at(-1))],
    remove: (names) => names.flatMap(({ span }) => cutItems(text, [span], '')),
    move: (names, before) => moveItems(text, spansOf(items), spansOf(names), before?.span),
  };
}

function insertLines(text: string, lines: readonly string[], after: Name | undefined): TextEdit {
  const added = lines.map((line) => line + CRLF).join('');
  if (!after) return insertAt(declarationOf(text).declaration.length, added);
  const { end } = after.span;
  if (end === text.length) return insertAt(end, CRLF + added);
  return insertAt(end + (text.startsWith(CRLF, end) ? 2 : 1), added);
}
