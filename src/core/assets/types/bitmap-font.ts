import { ProblemError } from '../../base/problem';
import { folderOf } from '../../files/path';
import { viewOf } from '../../formats/image/image';
import { decodeText } from '../../formats/text/encoding';
import { quoteXml } from '../../formats/web/xml';
import type { AssetType } from '../asset-type';
import { relativeReferences, rewriteTextNames } from '../relative-references';
import { elementsOf, nameIn, namesMatching, scanWith, textMatches } from '../scan-names';

/** How far to look for the `common` line. The `charset` before it may list every character. */
const HEAD_LENGTH = 64 * 1024;
const PAGES_BLOCK = 3;
const PAGE = /^[ \t]*page\s[^\r\n]*?\bfile=("[^"\r\n]*"|\S+)/dgm;

/** AngelCode's BMFont, as text or as XML. */
export const bitmapFontType: AssetType = {
  name: 'bitmap-font',
  extensions: ['fnt', 'xml'],
  text: true,
  incidental: true,
  canLoad: textMatches((text) => /\bcommon\s[^>]*?\blineHeight=/.test(text.slice(0, HEAD_LENGTH))),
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
  rewriteNames: rewriteTextNames((name, old, text) => {
    if (isXml(text)) return quoteXml(name, old);
    if (!/["\r\n]/.test(name)) return `"${name}"`;
    throw new ProblemError('unsupported', 'A bitmap font cannot hold a quote in a file name.');
  }),
};

/** The same in blocks of bytes, each after its kind and length. One holds the pages' names. */
export const binaryFontType: AssetType = {
  name: 'bitmap-font',
  extensions: ['fnt'],
  incidental: true,
  canLoad: async ({ fs }, path) =>
    String.fromCharCode(...(await fs.readRange(path, 0, 4))) === 'BMF\x03',
  async scan(project, path) {
    const bytes = await project.fs.readRange(path, 0, HEAD_LENGTH);
    const lengthAt = (at: number) => viewOf(bytes).getUint32(at + 1, true);
    let at = 4;
    while (at + 5 <= bytes.length && bytes[at] !== PAGES_BLOCK) at += 5 + lengthAt(at);
    const block =
      at + 5 > bytes.length
        ? ''
        : decodeText(bytes.slice(at + 5, at + 5 + lengthAt(at)).map((byte) => byte || 10)).text;
    const { references, diagnostics } = await relativeReferences(
      project,
      folderOf(path),
      namesMatching(block, /(.+)/dg, 'page'),
    );
    return {
      references,
      problems: diagnostics.map((each) => ({ ...each, file: path, fixes: undefined })),
    };
  },
};

export function isXml(text: string): boolean {
  return /^\s*</.test(text);
}
