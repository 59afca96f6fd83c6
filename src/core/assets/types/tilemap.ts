// Tiled's maps, tilesets, templates and worlds. Every path runs from the file that holds it.
import type { Project } from '../../context/project';
import { folderOf, joinPath } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt, stringOf } from '../../formats/json/parse';
import { parseLua } from '../../formats/lua/parse';
import { quoteLua } from '../../formats/lua/strings';
import type { Element } from '../../formats/web/xml';
import type { AssetType, Reference } from '../asset-type';
import {
  rewriteJsonStrings,
  rewriteTextNames,
  rewriteXmlAttributes,
  type WrittenName,
} from '../relative-references';
import {
  elementsOf,
  membersOf,
  nameIn,
  namesAt,
  rootIsOneOf,
  scanNames,
  scanWith,
  textMatches,
  treeOf,
} from '../scan-names';

const COMMON = { name: 'tilemap', text: true, incidental: true };
const JSON_FORM = {
  ...COMMON,
  scan: scanWith((file) => namesIn(treeOf(file))),
  rewriteNames: rewriteJsonStrings,
};
const XML_FORM = {
  ...COMMON,
  scan: scanWith(async (file) => (await elementsOf(file)).flatMap(namesOf)),
  rewriteNames: rewriteXmlAttributes,
};

/** Old maps and templates do not say what wrote them. */
function isTiledJson(text: string): boolean {
  const has = (...keys: string[]) => keys.every((key) => text.includes(`"${key}"`));
  return (
    /"tiledversion"\s*:/.test(text) ||
    has('tilesets', 'tilewidth', 'orientation') ||
    has('tilecount', 'tilewidth', 'columns') ||
    (has('object') && /"type"\s*:\s*"template"/.test(text))
  );
}

export const tiledTypes: readonly AssetType[] = [
  { ...JSON_FORM, extensions: ['tmj', 'tsj', 'tj'] },
  { ...JSON_FORM, extensions: ['json'], canLoad: textMatches(isTiledJson) },
  { ...XML_FORM, extensions: ['tmx', 'tx'] },
  // `.tsx` is also TypeScript.
  { ...XML_FORM, extensions: ['tsx'], canLoad: rootIsOneOf('tileset') },
  {
    ...XML_FORM,
    extensions: ['xml'],
    canLoad: async (project, path) =>
      (await rootIsOneOf('map', 'tileset')(project, path)) &&
      textMatches((text) => /\btilewidth\s*=/.test(text))(project, path),
  },
  {
    ...COMMON,
    extensions: ['lua'],
    canLoad: textMatches(
      (text) => /\btiledversion\s*=\s*["']/.test(text) && /^\s*return\s*\{/m.test(text),
    ),
    scan: scanWith((file) => namesIn(treeOf(file, parseLua))),
    rewriteNames: rewriteTextNames((name, old) => quoteLua(name, old.startsWith("'") ? "'" : '"')),
  },
  {
    ...JSON_FORM,
    extensions: [],
    fileNames: /\.world$/i,
    canLoad: textMatches((text) => /^\s*\{/.test(text)),
    async scan(project, path) {
      const file = await readTextFile(project.fs, path);
      const root = treeOf(file);
      const scan = await scanNames(project, file, namesAt(root, ['maps', '*', 'fileName'], 'map'));
      const patterns = namesAt(root, ['patterns', '*', 'regexp'], 'map');
      const matched = await Promise.all(patterns.map((each) => mapsMatching(project, path, each)));
      return { ...scan, references: [...scan.references, ...matched] };
    },
  },
];

function namesOf(element: Element): WrittenName[] {
  const { name, parent } = element;
  if (name === 'tileset') return nameIn(element, 'source', name);
  if (name === 'object') return nameIn(element, 'template', 'template');
  if (name === 'image')
    return nameIn(
      element,
      'source',
      parent === 'imagelayer' ? 'image layer' : parent === 'tile' ? parent : name,
    );
  const isFile =
    (name === 'property' || name === 'item') && element.attribute('type')?.value === 'file';
  return isFile ? asProperties(nameIn(element, 'value', 'property')) : [];
}

function namesIn(root: JsonNode | undefined): WrittenName[] {
  const tilesets = itemsOf(nodeAt(root, ['tilesets']));
  return [
    ...namesAt(root, ['tilesets', '*', 'exportfilename'], 'tileset'),
    ...namesAt(root, ['tilesets', '*', 'source'], 'tileset'),
    ...namesAt(root, ['tileset', 'source'], 'tileset'),
    ...[root, ...tilesets].flatMap((tileset) => [
      ...namesAt(tileset, ['image'], 'image'),
      ...namesAt(tileset, ['tiles', '*', 'image'], 'tile'),
    ]),
    ...namesInLayers(root),
    ...asProperties(filePropertiesIn(root)),
  ];
}

function namesInLayers(group: JsonNode | undefined): WrittenName[] {
  return itemsOf(nodeAt(group, ['layers'])).flatMap((layer) => [
    ...namesAt(layer, ['image'], 'image layer'),
    ...namesAt(layer, ['objects', '*', 'template'], 'template'),
    ...namesInLayers(layer),
  ]);
}

/** Anything may have properties, and lists of them nest. A layer's tiles are passed by. */
function filePropertiesIn(node: JsonNode | undefined): WrittenName[] {
  if (stringOf(nodeAt(node, ['type'])) === 'file') return namesAt(node, ['value'], 'property');
  const tiles = nodeAt(node, ['data']);
  return membersOf(node).flatMap((each) => (each === tiles ? [] : filePropertiesIn(each)));
}

/** The game's own code decides whether it loads these. */
function asProperties(names: readonly WrittenName[]): WrittenName[] {
  return names.flatMap((name) => (name.target === '.' ? [] : { ...name, weight: 'named' }));
}

/** A world's pattern is tried on the files beside it. Only its written texts are, in their order. */
async function mapsMatching(
  { index }: Project,
  world: string,
  name: WrittenName,
): Promise<Reference> {
  const texts = name.target
    .split(/\\[a-zA-Z]|(?<!\\)(?:\([^()]*\)|\[[^\]]*\]|\{[^}]*\}|.[*?]|[.+^$|()])/)
    .map((text) => text.replace(/^[*+?]+|\\/g, ''));
  const fits = (file: string) =>
    texts.reduce((from, text) => (from < 0 ? from : file.indexOf(text, from)), 0) >= 0;
  const files = (await index.list(folderOf(world)))
    .filter(
      ({ name: file, kind }) => kind === 'file' && /\.(tmx|tmj|json)$/i.test(file) && fits(file),
    )
    .map((entry) => joinPath(folderOf(world), entry.name));
  return { ...name, weight: 'pattern', files };
}
