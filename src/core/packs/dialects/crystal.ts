import type { Span } from '../../base/problem';
import { itemsOf, type JsonNode, propertyOf, spanOf } from '../../formats/json/parse';
import { quoteLua } from '../../formats/lua/strings';
import { insertAt, type TextEdit } from '../../formats/text/edits';
import { cutItems, insertPastComment, moveItems, opensLine } from '../../formats/text/items';
import { indentAt, lineEndOf } from '../../formats/text/lines';
import type { Dialect, PackSource } from '../dialect';
import type { Name } from '../document';
import { unsupported } from './building-blocks/editing';
import { type PathList, pathListMembers } from './building-blocks/path-list';
import { crystalReader, pathsIn, readLua } from './crystal-reader';

const LINE_COMMENT = /--(?!\[=*\[)/y;
const TRIVIA = /(?:\s+|--\[(=*)\[[^]*?\]\1\]|--.*)*/y;

/** A Lua table that lists the files and folders which the Crystal engine loads together. */
export const crystal: Dialect = {
  ...crystalReader,
  label: 'Crystal',
  emptyText: 'return {\n\tcrystal_package = true,\n\tfiles = {},\n};\n',
  fileName: (stem) => `${stem}_package.lua`,
  ...pathListMembers(listIn),
};

function listIn(source: PackSource): PathList {
  const { text } = source;
  const list = propertyOf(readLua(source).root, 'files')?.value;
  if (list?.type !== 'array') throw unsupported('The list is computed, so edit it as text.');
  const items = pathsIn(list);
  const spansOf = (names: readonly Name[]) => names.map(({ span }) => span);
  const quote = text[items[0]?.span.start ?? 0] === "'" ? "'" : '"';
  return {
    items,
    ignoresCase: true,
    quote: (path) => quoteLua(path, quote),
    insert(spelt, after) {
      const anchor = after?.span ?? itemsOf(list).map(spanOf).at(-1);
      return anchor ? insertAfter(text, anchor, spelt) : [fillEmpty(text, list, spelt)];
    },
    remove(names) {
      const spans = spansOf(names).map((span) => ({ ...span, end: pastSeparator(text, span) }));
      return cutItems(text, spans, '--');
    },
    move: (names, before) => moveItems(text, spansOf(items), spansOf(names), before?.span),
  };
}

function pastSeparator(text: string, { end }: Span): number {
  TRIVIA.lastIndex = end;
  const next = end + (TRIVIA.exec(text)?.[0].length ?? 0);
  return text[next] === ',' || text[next] === ';' ? next + 1 : end;
}

function insertAfter(text: string, anchor: Span, spelt: readonly string[]): TextEdit[] {
  if (!opensLine(text, anchor.start)) return [insertAt(anchor.end, `, ${spelt.join(', ')}`)];
  const lead = lineEndOf(text) + indentAt(text, anchor.start);
  const end = pastSeparator(text, anchor);
  const lines = lead + spelt.join(`,${lead}`);
  return end > anchor.end
    ? [insertPastComment(text, end, LINE_COMMENT, `${lines},`)]
    : [insertAt(end, ','), insertPastComment(text, end, LINE_COMMENT, lines)];
}

function fillEmpty(text: string, list: JsonNode, spelt: readonly string[]): TextEdit {
  const { start, end } = spanOf(list);
  const outer = lineEndOf(text) + indentAt(text, start);
  const unit = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '\t';
  const lines = spelt.map((path) => `${outer}${unit}${path},`).join('');
  return {
    start: start + text.slice(start, end - 1).trimEnd().length,
    end: end - 1,
    text: lines + outer,
  };
}
