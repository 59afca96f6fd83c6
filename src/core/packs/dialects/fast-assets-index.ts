import { declarationOf, printRow } from '../../formats/csv';
import { insertAt, type TextEdit } from '../../formats/text/edits';
import { cutItems, moveItems } from '../../formats/text/items';
import type { Dialect, PackSource } from '../dialect';
import type { Name } from '../document';
import { unsupported } from './building-blocks/editing';
import { type PathList, pathListMembers } from './building-blocks/path-list';
import { CRLF, delimiterOf, fastAssetsReader, linesOf } from './fast-assets-reader';

/** The list of files that fast-assets knows: a path on each line, a segment in each cell. */
export const fastAssetsIndex: Dialect = {
  ...fastAssetsReader,
  label: 'fast-assets index',
  emptyText: '',
  fileName: (stem) => `${stem}.index.csv`,
  ...pathListMembers(listIn),
};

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
