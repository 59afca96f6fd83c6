import { ProblemError } from '../../base/problem';
import { folderOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt } from '../../formats/json/parse';
import { parseLua } from '../../formats/lua/parse';
import { quoteLua } from '../../formats/lua/strings';
import { locate } from '../../formats/text/lines';
import type { AssetType } from '../asset-type';
import { namesAt, textMatches } from '../content';
import { scanJson } from '../json-references';
import { relativeReferences, respellText, type WrittenName } from '../relative-references';

/** A map or a tileset that Tiled saved as JSON. */
export const tiledJsonType: AssetType = {
  name: 'tilemap',
  extensions: ['json', 'tmj', 'tsj'],
  text: true,
  canLoad: textMatches((text) => /"tiledversion"\s*:/.test(text)),
  async scan(project, path) {
    return scanJson(project, await readTextFile(project.fs, path), folderOf(path), namesIn);
  },
  respell: respellText(JSON.stringify),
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
    const { text } = await readTextFile(project.fs, path);
    const { root, diagnostics: faults } = parseLua(text);
    const [fault] = locate(path, text, faults);
    if (fault) throw ProblemError.from(fault);
    const { references, diagnostics } = await relativeReferences(
      project,
      folderOf(path),
      namesIn(root),
    );
    return { references, problems: locate(path, text, diagnostics) };
  },
  respell: respellText((name) => quoteLua(name)),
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
