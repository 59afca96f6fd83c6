import { ProblemError } from '../../base/problem';
import { quoteXml } from '../../formats/web/xml';
import type { AssetType } from '../asset-type';
import { nameIn, namesMatching, textMatches } from '../content';
import { respellText } from '../relative-references';
import { elementsOf, scanWith } from '../scan-names';

const PAGE = /^[ \t]*page\s[^\r\n]*?\bfile=("[^"\r\n]*"|\S+)/dgm;

/** AngelCode's BMFont, as text or as XML. */
export const bitmapFontType: AssetType = {
  name: 'bitmap-font',
  extensions: ['fnt', 'xml'],
  text: true,
  incidental: true,
  canLoad: textMatches((text) => /\bcommon\s[^>]*?\blineHeight=/.test(text.slice(0, 2048))),
  scan: scanWith(async (file) =>
    isXml(file.text)
      ? (await elementsOf(file)).flatMap((each) =>
          each.name === 'page' ? nameIn(each, 'file', 'page') : [],
        )
      : namesMatching(file.text, PAGE, 'page').map((name) => ({
          ...name,
          target: name.target.replace(/^"(.*)"$/, '$1'),
        })),
  ),
  respell: respellText((name, old, text) => {
    if (isXml(text)) return quoteXml(name, old);
    if (!/["\r\n]/.test(name)) return `"${name}"`;
    throw new ProblemError('unsupported', 'A bitmap font cannot hold a quote in a file name.');
  }),
};

export function isXml(text: string): boolean {
  return /^\s*</.test(text);
}
