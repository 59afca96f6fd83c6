import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt } from '../../formats/json/parse';
import { parseLua } from '../../formats/lua/parse';
import { quoteLua } from '../../formats/lua/strings';
import type { AssetType } from '../asset-type';
import { namesAt, textMatches } from '../content';
import { respellJsonStrings, respellText, type WrittenName } from '../relative-references';
import { scanNames, treeOf } from '../scan-names';

/** A map or a tileset that Tiled saved as JSON. */
export const tiledJsonType: AssetType = {
  name: 'tilemap',
  extensions: ['json', 'tmj', 'tsj'],
  text: true,
  canLoad: textMatches((text) => /"tiledversion"\s*:/.test(text)),
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    return scanNames(project, file, namesIn(treeOf(file)));
  },
  respell: respellJsonStrings,
};

/** The same exported as Lua, which is what Crystal loads. */
export const tiledLuaType: AssetType = {
  name: 'tilemap',
  extensions: ['lua'],
  text: true,
  canLoad: textMatches(
    (text) => /\btiledversion\s*=\s*["']/.test(text) && /^\s*return\s*\{/m.test(text),
  ),
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    return scanNames(project, file, namesIn(treeOf(file, parseLua)));
  },
  respell: respellText((name, old) => quoteLua(name, old.startsWith("'") ? "'" : '"')),
};

function namesIn(root: JsonNode | undefined): WrittenName[] {
  return [
    ...namesAt(root, ['tilesets', '*', 'exportfilename'], 'tileset'),
    ...namesAt(root, ['tilesets', '*', 'source'], 'tileset'),
    ...[root, ...itemsOf(nodeAt(root, ['tilesets']))].flatMap((tileset) => [
      ...namesAt(tileset, ['image'], 'image'),
      ...namesAt(tileset, ['tiles', '*', 'image'], 'tile'),
    ]),
    ...layerImagesIn(root),
  ];
}

function layerImagesIn(group: JsonNode | undefined): WrittenName[] {
  return itemsOf(nodeAt(group, ['layers'])).flatMap((layer) => [
    ...namesAt(layer, ['image'], 'image layer'),
    ...layerImagesIn(layer),
  ]);
}
