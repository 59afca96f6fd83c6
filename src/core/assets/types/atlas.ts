import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt, parseJson } from '../../formats/json/parse';
import type { AssetType } from '../asset-type';
import { namesAt, textMatches } from '../content';
import { respellJsonStrings } from '../relative-references';
import { scanNames, treeOf } from '../scan-names';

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
    const file = await readTextFile(project.fs, path);
    const root = treeOf(file);
    return scanNames(project, file, [
      ...namesAt(root, ['meta', 'image'], 'image'),
      ...namesAt(root, ['meta', 'related_multi_packs', '*'], 'further sheet'),
      ...namesAt(root, ['textures', '*', 'image'], 'image'),
      ...namesAt(root, ['textures', '*', 'normalMap'], 'normal map'),
    ]);
  },
  respell: respellJsonStrings,
};

function hasFrames(root: JsonNode | undefined): boolean {
  const sheets = [nodeAt(root, ['meta']) && root, ...itemsOf(nodeAt(root, ['textures']))];
  return sheets.some((sheet) => nodeAt(sheet, ['frames'])?.children !== undefined);
}
