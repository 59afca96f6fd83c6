import { extensionOf, folderOf } from '../../../files/path';
import { mapOf, without, withValueAt } from '../../../formats/json/change';
import type { Value, ValueMap } from '../../../formats/json/value';
import { urlOfPath } from '../../../formats/url';
import type { Dialect, FileHints } from '../../dialect';
import { editPhaser, rewritePhaserNames } from './edit';
import { folderKeysOf, isUrlField, slotsOf } from './file-types';
import { phaserReader } from './reader';

const SAME_NAME = ['svg', 'audio', 'video', 'font', 'json', 'text'];
const BY_EXTENSION = new Map([
  ...['xml', 'css', 'html', 'json'].map((name) => [name, name] as const),
  ...['tmx', 'tsx', 'tx'].map((name) => [name, 'xml'] as const),
  ...['tmj', 'tsj', 'tj', 'ldtk', 'ldtkl'].map((name) => [name, 'json'] as const),
  ...['glsl', 'vert', 'frag'].map((name) => [name, 'glsl'] as const),
  ...['csv', 'tsv', 'edn', 'lua'].map((name) => [name, 'text'] as const),
]);
const FONT_FORMATS = new Map([
  ['otf', 'opentype'],
  ['woff', 'woff'],
  ['woff2', 'woff2'],
]);

function phaserAssetFor(path: string, fileType = '', hints: FileHints = {}): ValueMap {
  const { alternatives = [], hasFrames, form } = hints;
  const url = urlOfPath(path);
  const extension = extensionOf(path);
  const paired = withPages(path, fileType, hints);
  if (paired) return paired;
  if (fileType === 'image') return mapOf({ type: hasFrames ? 'spritesheet' : 'image', url });
  if (hints.nests) return mapOf({ type: 'pack', url });
  if (form === 'map') return mapOf({ type: 'tilemapTiledJSON', url });
  if (fileType === 'spine-atlas') return mapOf({ type: 'spineAtlas', url });
  if (fileType === 'skeleton')
    return mapOf({ type: extension === 'json' ? 'spineJson' : 'spineBinary', url });
  const type = BY_EXTENSION.get(extension) ?? (SAME_NAME.includes(fileType) ? fileType : 'binary');
  const isChoice = alternatives.length > 0 && (type === 'audio' || type === 'video');
  const urls = isChoice ? [url, ...alternatives.map((other) => urlOfPath(other))] : url;
  return mapOf({ type, url: urls, format: FONT_FORMATS.get(extension) });
}

/** A file that describes pictures or sounds, as one entry with them. */
function withPages(path: string, fileType: string, { form, pages = [] }: FileHints) {
  const url = urlOfPath(path);
  const urls = pages.map((page) => urlOfPath(page));
  const [textureURL] = urls;
  if (fileType === 'atlas' && (form === 'pages' || form === 'text')) {
    const type = form === 'pages' ? 'multiatlas' : 'atlasPCT';
    return mapOf({ type, atlasURL: url, path: urlOfPath(folderOf(path)) || '.' });
  }
  if (textureURL === undefined) return undefined;
  if (fileType === 'atlas') {
    const type = form === 'xml' ? 'atlasXML' : form === 'aseprite' ? form : 'atlas';
    return mapOf({ type, textureURL, atlasURL: url });
  }
  if (fileType === 'bitmap-font')
    return mapOf({ type: 'bitmapFont', textureURL, fontDataURL: url });
  return fileType === 'audio-sprite'
    ? mapOf({ type: 'audioSprite', jsonURL: url, audioURL: urls })
    : undefined;
}

/** What `this.load.pack()` reads: named sections, each with a list of files. */
export const phaser: Dialect = {
  ...phaserReader,
  label: 'Phaser',
  emptyText: '{\n  "main": {\n    "files": []\n  }\n}\n',
  fileName: (stem) => `${stem}-pack.json`,
  assetFor: phaserAssetFor,
  loadsPages: () => true,
  withFiles({ value, type = '', files }, paths) {
    let entry: Value = new Map([...mapOf({ type }), ...without(value, [])]);
    for (const [index, slot] of slotsOf(value, type).entries()) {
      entry = withValueAt(entry, slot.at, urlOfPath(paths[index] ?? '', slot.url));
      const [keys, folder] = [folderKeysOf(type, slot), files[index]?.inner?.folder];
      if (!keys || !folder) continue;
      const beside = (key: string) => [...slot.at.slice(0, -1), key];
      entry = withValueAt(entry, beside(keys[0]), undefined);
      entry = withValueAt(entry, beside(keys[1]), urlOfPath(folder.text) || '.');
    }
    return entry;
  },
  extrasOf: ({ value, type }) =>
    new Map([...mapOf({ type }), ...without(value, ['key'])].filter(([key]) => !isUrlField(key))),
  rewriteNames: rewritePhaserNames,
  editAssets: editPhaser,
};
