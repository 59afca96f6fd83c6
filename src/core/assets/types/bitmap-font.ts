import { ProblemError } from '../../base/problem';
import { readTextFile } from '../../files/text-file';
import type { AssetType } from '../asset-type';
import { textMatches } from '../content';
import { respellText, type WrittenName } from '../relative-references';
import { scanNames } from '../scan-names';

const PAGE = /\bpage\s[^<>]{0,64}?\bfile=("[^"\n]*"|'[^'\n]*')/dg;
const ENTITIES = new Map(
  Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' }),
);
const CHARACTERS = new Map(Array.from(ENTITIES, ([plain, entity]) => [entity, plain]));

/** AngelCode's BMFont, as text or as XML. */
export const bitmapFontType: AssetType = {
  name: 'bitmap-font',
  extensions: ['fnt', 'xml'],
  text: true,
  canLoad: textMatches((text) => /\bcommon\s[^\n>]*\blineHeight=/.test(text.slice(0, 2048))),
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    return scanNames(project, file, pagesIn(file.text));
  },
  respell: respellText((name, _old, text) => {
    if (isXml(text)) return `"${name.replace(/[&<"]/g, (plain) => ENTITIES.get(plain) ?? plain)}"`;
    if (!/["\r\n]/.test(name)) return `"${name}"`;
    throw new ProblemError('unsupported', 'A bitmap font cannot hold a quote in a file name.');
  }),
};

function isXml(text: string): boolean {
  return /^\s*</.test(text);
}

function pagesIn(text: string): WrittenName[] {
  const unescape = (name: string) =>
    isXml(text) ? name.replace(/&\w+;/g, (entity) => CHARACTERS.get(entity) ?? entity) : name;
  return Array.from(text.matchAll(PAGE), ({ 1: literal = '', indices }) => {
    const [start = 0, end = 0] = indices?.[1] ?? [];
    return { target: unescape(literal.slice(1, -1)), span: { start, end }, label: 'page' };
  });
}
