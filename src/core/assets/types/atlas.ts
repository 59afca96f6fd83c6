import { ProblemError } from '../../base/problem';
import { folderOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt, parseJson } from '../../formats/json/parse';
import { locate } from '../../formats/text/lines';
import type { AssetType } from '../asset-type';
import { namesAt, textMatches } from '../content';
import { scanJson } from '../json-references';
import { relativeReferences, respellText, type WrittenName } from '../relative-references';

/** A sheet's frames, as Aseprite and TexturePacker write them, on one picture or on several. */
export const atlasType: AssetType = {
  name: 'atlas',
  extensions: ['json'],
  text: true,
  canLoad: textMatches(
    (text) =>
      /"frames"\s*:/.test(text) && /"image"\s*:/.test(text) && hasFrames(parseJson(text).root),
  ),
  async scan(project, path) {
    return scanJson(project, await readTextFile(project.fs, path), folderOf(path), (root) => [
      ...namesAt(root, ['meta', 'image'], 'image'),
      ...namesAt(root, ['meta', 'related_multi_packs', '*'], 'further sheet'),
      ...namesAt(root, ['textures', '*', 'image'], 'image'),
      ...namesAt(root, ['textures', '*', 'normalMap'], 'normal map'),
    ]);
  },
  respell: respellText(JSON.stringify),
};

function hasFrames(root: JsonNode | undefined): boolean {
  const sheets = [nodeAt(root, ['meta']) && root, ...itemsOf(nodeAt(root, ['textures']))];
  return sheets.some((sheet) => nodeAt(sheet, ['frames'])?.children !== undefined);
}

const PAGE = /(?<=\bpage\s[^\n>]{0,64}\bfile=)"([^"\n]*)"/g;

/** AngelCode's BMFont, as text or as XML. */
export const bitmapFontType: AssetType = {
  name: 'bitmap-font',
  extensions: ['fnt', 'xml'],
  text: true,
  canLoad: textMatches((text) => /\bcommon\s[^\n>]*\blineHeight=/.test(text.slice(0, 2048))),
  async scan(project, path) {
    const { text } = await readTextFile(project.fs, path);
    const pages = Array.from(
      text.matchAll(PAGE),
      ({ 0: literal, 1: target = '', index }): WrittenName => ({
        target,
        span: { start: index, end: index + literal.length },
        label: 'page',
      }),
    );
    const { references, diagnostics } = await relativeReferences(project, folderOf(path), pages);
    return { references, problems: locate(path, text, diagnostics) };
  },
  respell: respellText((name) => {
    if (!/["<&\n]/.test(name)) return `"${name}"`;
    throw new ProblemError('unsupported', 'A bitmap font cannot name a file with ", < or &.');
  }),
};
