import type { Diagnostic, Span } from '../../base/problem';
import { extensionOf, foldersAbove, foldName, joinPath } from '../../files/path';
import { itemsOf, type JsonNode, propertyOf, spanOf } from '../../formats/json/parse';
import { parseLua } from '../../formats/lua/parse';
import { quoteLua } from '../../formats/lua/strings';
import { insertAt, type TextEdit } from '../../formats/text/edits';
import { cutItems, insertPastComment, moveItems, opensLine } from '../../formats/text/items';
import { indentAt, lineEndOf } from '../../formats/text/lines';
import type { Dialect, PackSource } from '../dialect';
import type { Name, PackDocument } from '../document';
import { unsupported } from './building-blocks/editing';
import { nameAt } from './building-blocks/json-assets';
import { oncePerSource } from './building-blocks/once';
import { pathEntry, type PathList, pathListMembers } from './building-blocks/path-list';
import {
  computed,
  documentOf,
  firstOfEachId,
  skippedPathsIn,
  syntaxOr,
} from './building-blocks/reading';

const MARK = /^(?:(?!--).)*?\bcrystal_package(?:["']\])?\s*=\s*true\b/m;
const LINE_COMMENT = /--(?!\[=*\[)/y;
const TRIVIA = /(?:\s+|--\[(=*)\[[^]*?\]\1\]|--.*)*/y;

const readLua = oncePerSource(({ text }) => parseLua(text));

/** A Lua table that lists the files and folders which the Crystal engine loads together. */
export const crystal: Dialect = {
  name: 'crystal',
  label: 'Crystal',
  extensions: ['lua'],
  rules: {
    rootName: 'Game root',
    listsFiles: true,
    flatIds: true,
    ignoresCase: true,
    namesFolders: true,
  },
  emptyText: 'return {\n\tcrystal_package = true,\n\tfiles = {},\n};\n',
  fileName: (stem) => `${stem}_package.lua`,
  detect(source) {
    const { text } = source;
    if (!text.includes('crystal_package') || !MARK.test(text)) return false;
    const { root, code, diagnostics } = readLua(source);
    const isMarked = propertyOf(root, 'crystal_package')?.value.value === true;
    const isBuilt = code !== undefined && /^\w+\.crystal_package\s*=/m.test(text);
    return isMarked || isBuilt || diagnostics.length > 0;
  },
  parse,
  async bases(path, _document, { index }) {
    for (const folder of foldersAbove(path))
      if (await index.findFile(joinPath(folder, 'main.lua'))) return [folder];
    return [''];
  },
  ...pathListMembers(listIn),
};

function parse(source: PackSource): PackDocument {
  const { text } = source;
  const { root, code, diagnostics: syntax } = readLua(source);
  const files = propertyOf(root, 'files')?.value;
  const diagnostics: Diagnostic[] = code ? [computed('The list may be', text, code)] : [];
  if (files?.type === 'null') diagnostics.push(computed('The list is', text, spanOf(files)));
  else if (files?.type !== 'array' && !code) {
    const message = 'A package needs a list of paths: files = { "a.png", "b.png" }.';
    const culprit = files ?? root;
    diagnostics.push({
      code: 'bad-pack',
      severity: 'error',
      message,
      span: culprit && spanOf(culprit),
    });
  }
  for (const item of itemsOf(files))
    if (item.type !== 'string') diagnostics.push(computed('An entry is', text, spanOf(item)));

  const entries = pathsIn(files).map((name) => ({
    ...pathEntry(name),
    mayNest: extensionOf(name.text) === 'lua',
  }));
  const rule = { outcome: 'it is loaded once', fold: foldName };
  const firsts = firstOfEachId(entries, diagnostics, rule);
  return {
    ...documentOf(firsts, syntaxOr(syntax, diagnostics)),
    skippedPaths: skippedPathsIn(entries, firsts),
  };
}

function pathsIn(list: JsonNode | undefined): Name[] {
  return itemsOf(list)
    .filter(({ type }) => type === 'string')
    .map(nameAt);
}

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
