import { itemsOf, type JsonNode, nodeAt, parseJson } from '../../formats/json/parse';
import type { AssetType } from '../asset-type';
import {
  asUrl,
  rewriteBareNames,
  rewriteJsonUrls,
  rewriteXmlAttributes,
} from '../relative-references';
import {
  elementsOf,
  nameIn,
  namesAt,
  namesMatching,
  rootIsOneOf,
  scanWith,
  textMatches,
  treeOf,
} from '../scan-names';

const COMMON = { name: 'atlas', text: true, incidental: true };

/** A sheet's frames, as Aseprite and TexturePacker write them, on one picture or on several. */
const jsonAtlasType: AssetType = {
  ...COMMON,
  extensions: ['json'],
  canLoad: textMatches((text) => /"frames"\s*:/.test(text) && hasFrames(parseJson(text).root)),
  scan: scanWith((file) => {
    const root = treeOf(file);
    return [
      ...namesAt(root, ['meta', 'image'], 'image'),
      ...namesAt(root, ['meta', 'related_multi_packs', '*'], 'further sheet'),
      ...namesAt(root, ['textures', '*', 'image'], 'image'),
      ...namesAt(root, ['textures', '*', 'normalMap'], 'normal map'),
    ].map(asUrl);
  }),
  rewriteNames: rewriteJsonUrls,
};

/** Starling's format, in which Kenney's packs come. */
const xmlAtlasType: AssetType = {
  ...COMMON,
  extensions: ['xml'],
  canLoad: rootIsOneOf('TextureAtlas'),
  scan: scanWith(async (file) =>
    (await elementsOf(file)).slice(0, 1).flatMap((root) => nameIn(root, 'imagePath', 'image')),
  ),
  rewriteNames: rewriteXmlAttributes,
};

/** Phaser's compact format. */
const pctAtlasType: AssetType = {
  ...COMMON,
  extensions: ['pct'],
  canLoad: textMatches((text) => text.startsWith('PCT:')),
  scan: scanWith(({ text }) => namesMatching(text, /^P:([^,\r\n]+)/dgm, 'image')),
  rewriteNames: rewriteBareNames(/[,\r\n]/),
};

export const atlasTypes = [jsonAtlasType, xmlAtlasType, pctAtlasType];

/** Phaser needs no `meta`, so a frame's rectangle is enough to go by. */
function hasFrames(root: JsonNode | undefined): boolean {
  const pages = itemsOf(nodeAt(root, ['textures']));
  return [root, ...pages].some((sheet) => {
    const [frames, image] = [nodeAt(sheet, ['frames']), nodeAt(sheet, ['image'])];
    const first = frames?.children?.[0];
    const frame = nodeAt(first?.type === 'property' ? first.children?.[1] : first, ['frame', 'w']);
    return (
      frames?.children && (frame ?? (sheet === root ? nodeAt(root, ['meta', 'image']) : image))
    );
  });
}
