import type { Project } from '../../../context/project';
import { extensionOf, folderOf } from '../../../files/path';
import { mapOf, without, withValueAt } from '../../../formats/json/change';
import { itemsOf, propertiesOf } from '../../../formats/json/parse';
import type { Value, ValueMap } from '../../../formats/json/value';
import { urlOfPath } from '../../../formats/url';
import type { Dialect, FileHints, PackSource } from '../../dialect';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { hasPackShape } from '../packfile';
import { editPhaser, rewritePhaserNames } from './edit';
import { folderKeysOf, isPhaserType, isUrlField, slotsOf, typeMeantBy } from './file-types';
import { phaserOptionsFor } from './options';
import { parsePhaser } from './parse';
import { sectionsIn, textAt } from './read';

const SECTION_KEYS = ['files', 'baseURL', 'path', 'prefix', 'defaultType'];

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
  name: 'phaser',
  label: 'Phaser',
  extensions: ['json'],
  rules: { rootName: WEB_ROOT, flatIds: true, idsPerType: true, nestsPacks: true },
  emptyText: '{\n  "main": {\n    "files": []\n  }\n}\n',
  fileName: (stem) => `${stem}-pack.json`,
  detect,
  parse: parsePhaser,
  bases: webRootFrom('page'),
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
  optionsFor: phaserOptionsFor,
  rewriteNames: rewritePhaserNames,
  editAssets: editPhaser,
};

async function detect(source: PackSource, project: Project): Promise<boolean> {
  if (!/"files"\s*:\s*\[/.test(source.text)) return false;
  const { root, diagnostics } = await source.jsonSoon(project);
  if (diagnostics.length > 0)
    return /"key"\s*:/.test(source.text) && /"(type|url)"/.test(source.text);
  // Deeper down, a list of files may be the value of a Packfile's asset.
  const isPackfile = hasPackShape(root);
  const sections = sectionsIn(root).filter(
    ({ node }) => !isPackfile || node === root || node.parent?.parent === root,
  );
  const hasFile = sections.some(({ node, list }) =>
    itemsOf(list).some(
      (file) =>
        textAt(file, 'key') !== '' &&
        isOrMeansPhaserType(textAt(file, 'type') || textAt(node, 'defaultType')),
    ),
  );
  // With no files to go by, there must be nothing in it that Phaser would not understand.
  const empty = sections.filter(
    ({ node, list }) =>
      node !== root &&
      itemsOf(list).length === 0 &&
      propertiesOf(node).every(({ name }) => SECTION_KEYS.includes(name)),
  );
  const names = [...propertiesOf(root).filter(({ name }) => name !== 'meta'), ...itemsOf(root)];
  return hasFile || (empty.length > 0 && empty.length === names.length);
}

function isOrMeansPhaserType(type: string): boolean {
  return isPhaserType(type) || typeMeantBy(type)?.toLowerCase() === type.toLowerCase();
}
