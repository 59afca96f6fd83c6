import type { Diagnostic } from '../../base/problem';
import { extensionOf, foldersAbove, foldName, joinPath } from '../../files/path';
import { itemsOf, type JsonNode, propertyOf, spanOf } from '../../formats/json/parse';
import { parseLua } from '../../formats/lua/parse';
import type { Name, PackDocument } from '../document';
import type { DialectReader, PackText } from '../reader';
import { nameAt } from './building-blocks/json-assets';
import { oncePerSource } from './building-blocks/once';
import { pathEntry } from './building-blocks/path-list';
import {
  computed,
  documentOf,
  firstOfEachId,
  skippedPathsIn,
  syntaxOr,
} from './building-blocks/reading';

const MARK = /^(?:(?!--).)*?\bcrystal_package(?:["']\])?\s*=\s*true\b/m;

export const readLua = oncePerSource(({ text }) => parseLua(text));

export const crystalReader: DialectReader = {
  name: 'crystal',
  extensions: ['lua'],
  rules: {
    rootName: 'Game root',
    listsFiles: true,
    flatIds: true,
    ignoresCase: true,
    namesFolders: true,
  },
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
};

function parse(source: PackText): PackDocument {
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

export function pathsIn(list: JsonNode | undefined): Name[] {
  return itemsOf(list)
    .filter(({ type }) => type === 'string')
    .map(nameAt);
}
