// Tiled writes the same things as JSON and as XML. The XML is reshaped here to read like the JSON.
import type { XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../../base/problem';
import { parseXml } from '../web/xml';
import { assertNoFault, Fields, jsonFields, type Text } from './fields';
import type { MapFiles } from './tile-map';

type Plain = Record<string, unknown>;

/** A map, a tileset, a template or a world, and the file that its names run from. */
export interface TiledFile {
  readonly path: string;
  readonly fields: Fields;
}

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);
const LISTS = new Map([
  ['tileset', 'tilesets'],
  ['tile', 'tiles'],
  ['object', 'objects'],
  ['chunk', 'chunks'],
  ['frame', 'frames'],
]);

export async function parseTiled(file: Text): Promise<TiledFile> {
  const { path, text } = file;
  if (!/^\s*</.test(text)) return { path, fields: jsonFields(file) };
  const { elements, fault } = await parseXml(text);
  assertNoFault(file, fault);
  const [root] = elements;
  return { path, fields: new Fields(root && { ...plainOf(root.node), type: root.name }) };
}

/** A file that another names. One that cannot be read is noted. */
export async function namedTiled(files: MapFiles, from: string, name: string) {
  const file = await files.text(from, name);
  try {
    return file && (await parseTiled(file));
  } catch (error) {
    files.note(messageOf(error));
    return undefined;
  }
}

/** Tiled writes alpha first, and sometimes no `#`. */
export function colourOf(fields: Fields, key: string): string | undefined {
  const [, alpha = '', rgb] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(fields.text(key)) ?? [];
  return rgb && `#${rgb}${alpha}`;
}

function plainOf(element: XmlElement): Plain {
  const plain: Plain = { ...element.attributes };
  const add = (list: string, item: Plain) => {
    const items = plain[list];
    if (Array.isArray(items)) items.push(item);
    else plain[list] = [item];
  };
  for (const child of childrenOf(element)) {
    const [type, list] = [LAYER_TYPES.get(child.name), LISTS.get(child.name)];
    if (type) add('layers', { ...plainOf(child), type });
    else if (element.name === 'template') plain[child.name] = plainOf(child);
    else if (list) add(list, plainOf(child));
    else Object.assign(plain, fieldsFrom(child));
  }
  return plain;
}

/** What an element adds to its parent. */
function fieldsFrom(element: XmlElement): Plain {
  const { name, attributes } = element;
  switch (name) {
    case 'image': {
      const embedded = `data:image/${attributes.format ?? 'png'};base64,${element.text.trim()}`;
      const image = attributes.source ?? (element.text.trim() && embedded);
      return { image, transparentcolor: attributes.trans };
    }
    case 'data': {
      const chunks = childrenOf(element).filter((child) => child.name === 'chunk');
      return {
        ...attributes,
        chunks: chunks.map((chunk) => ({ ...chunk.attributes, data: cellsIn(chunk) })),
        data: chunks.length > 0 ? undefined : cellsIn(element),
      };
    }
    case 'polygon':
    case 'polyline': {
      const pairs = (attributes.points ?? '').trim().split(/\s+/);
      return { [name]: pairs.map((pair) => pair.split(',')).map(([x, y]) => ({ x, y })) };
    }
    case 'text':
      return { text: { ...attributes, text: element.text } };
    case 'animation':
      return { animation: plainOf(element).frames };
    case 'tileoffset':
      return { tileoffset: attributes };
    default:
      return ['ellipse', 'point', 'capsule'].includes(name) ? { [name]: true } : {};
  }
}

function cellsIn(element: XmlElement): string | number[] {
  const tiles = childrenOf(element);
  return tiles.length > 0
    ? tiles.map(({ attributes }) => Number(attributes.gid ?? 0))
    : element.text;
}

function childrenOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child): child is XmlElement => child.type === 'element');
}
