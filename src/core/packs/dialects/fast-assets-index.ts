import type { Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersAbove, nameOf } from '../../files/path';
import { insertAt, type TextEdit } from '../../formats/text/edits';
import { cutItems, moveItems } from '../../formats/text/items';
import type { Dialect, PackSource } from '../dialect';
import type { Name, PackDocument } from '../document';
import { unsupported } from './building-blocks/editing';
import { pathEntry, type PathList, pathListMembers } from './building-blocks/path-list';
import { documentOf, dormantIn, firstOfEachId } from './building-blocks/reading';
import { fullestOf, sampleOf } from './building-blocks/roots';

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
    (await fullestOf(rootsFor(path), sampleOf(document), project))?.folder ?? '',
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
  const isPlain = paths.length === lines.length && !paths.some(({ text }) => /[,\t@:]/.test(text));
  if (isCalledIndex && isPlain) return true;
  return (
    (await fullestOf(rootsFor(path), sampleOf(documentOf(paths.map(pathEntry), [])), project)) !==
    undefined
  );
}

function rootsFor(path: string): string[] {
  return foldersAbove(path).reverse();
}

function linesOf(text: string): Name[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => ({
    // A spreadsheet pads short rows with empty cells.
    text: (/^.*[^\s;]/s.exec(line)?.[0] ?? '').replaceAll(';', '/'),
    span: { start: index, end: index + line.length },
  })).filter((line) => line.text !== '');
}

function parse({ text }: PackSource): PackDocument {
  const lines = linesOf(text);
  const diagnostics = lineEndFaults(text, lines);
  const entries = lines.map(pathEntry);
  const firsts = firstOfEachId(entries, diagnostics, { outcome: 'once is enough' });
  return { ...documentOf(firsts, diagnostics), dormant: dormantIn(entries, firsts) };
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
  const spansOf = (names: readonly Name[]) => names.map(({ span }) => span);
  return {
    items,
    spell(path) {
      if (!/[;\r\n]|^$|\s$/.test(path)) return path.replaceAll('/', separator);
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
  if (!after) return insertAt(0, added);
  const { end } = after.span;
  if (end === text.length) return insertAt(end, CRLF + added);
  return insertAt(end + (text.startsWith(CRLF, end) ? 2 : 1), added);
}
