import { append, getOrCreate } from '../../../base/collections';
import { flatMapInSteps } from '../../../base/work';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertiesOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../../formats/json/parse';
import { isRemoteUrl, pathOfUrl } from '../../../formats/url';
import type { AssetEntry, Name } from '../../document';
import type { JsonEntry } from '../building-blocks/json-entries';
import { oncePerSourceInSteps } from '../building-blocks/once';
import { tidy } from '../building-blocks/urls';
import { folderKeysOf, innerNamesOf, type Slot, slotsOf } from './file-types';

export interface Section {
  /** The keys that lead to it, joined by dots, as a `dataKey` names it. */
  readonly name: string;
  readonly node: JsonNode;
  readonly list: JsonNode;
  readonly baseUrl: string;
  readonly path: string;
  /** What Phaser puts before each URL: `baseURL`, then `path`. */
  readonly folder: string;
  readonly prefix: string;
}

export interface PhaserEntry extends JsonEntry, AssetEntry {
  readonly section: Section;
  readonly type: string;
  /** With the section's prefix. */
  readonly key: string;
  /** The id that it shares with an entry in an earlier section. Its own then names its section. */
  readonly repeats?: string;
  readonly files: readonly (Name & Slot)[];
}

/** A pack is an object or a list of sections, or a scene's one. A `dataKey` can reach deep. */
export function sectionsIn(node: JsonNode | undefined, keys: readonly string[] = []): Section[] {
  const list = nodeAt(node, ['files']);
  const own = node && list?.type === 'array' ? [sectionOf(node, list, keys.join('.'))] : [];
  if (own.length > 0 && keys.length > 0) return own;
  const listed =
    keys.length > 0 ? [] : itemsOf(node).map((value, at) => ({ name: String(at), value }));
  const inner = [...propertiesOf(node), ...listed].flatMap(({ name, value }) =>
    sectionsIn(value, [...keys, name]),
  );
  return [...own, ...inner];
}

function sectionOf(node: JsonNode, list: JsonNode, name: string): Section {
  const [baseUrl, path] = [asFolder(textAt(node, 'baseURL')), asFolder(textAt(node, 'path'))];
  const folder = isRemoteUrl(path) ? path : baseUrl + path;
  return { name, node, list, baseUrl, path, folder, prefix: textAt(node, 'prefix') };
}

export function asFolder(url: string): string {
  return url.replace(/[^/]$/, '$&/');
}

/** The folder of a slot's pages. The entry's own base URL and path each replace the section's. */
export function pagesFolderOf(
  entry: JsonNode,
  section: Pick<Section, 'baseUrl' | 'path'>,
  { at }: Slot,
  keys: readonly [string, string],
) {
  const [base, path] = keys.map((key) => nodeAt(entry, [...at.slice(0, -1), key]));
  const baseUrl = asFolder(stringOf(base) ?? section.baseUrl);
  const own = asFolder(stringOf(path) ?? section.path);
  const text = tidy(pathOfUrl(isRemoteUrl(own) ? own : baseUrl + own));
  return { text, baseUrl, span: spanOf(path ?? base ?? entry) };
}

export function textAt(object: JsonNode, key: string): string {
  return stringOf(nodeAt(object, [key])) ?? '';
}

/** The entries include repeated keys. */
export const readPhaser = oncePerSourceInSteps(function* ({ json, text }) {
  const sections = sectionsIn(json.root);
  const written: PhaserEntry[] = [];
  for (const section of sections) {
    const defaultType = textAt(section.node, 'defaultType');
    const read = (node: JsonNode) => entryOf(text, section, node, defaultType) ?? [];
    append(written, yield* flatMapInSteps(itemsOf(section.list), read));
  }
  const idOf = idsAmong(written);
  const homes = new Map<string, Section>();
  const entries = yield* flatMapInSteps(written, (entry): PhaserEntry => {
    const id = idOf(entry);
    if (getOrCreate(homes, id, () => entry.section) !== entry.section)
      return { ...entry, id: `${id} (${entry.section.name})`, repeats: id };
    return id === entry.id ? entry : { ...entry, id };
  });
  return { sections, entries };
});

/** Where types share a key, the id is `type:key`. */
export function idsAmong(entries: readonly PhaserEntry[]): (entry: PhaserEntry) => string {
  const types = new Map(entries.map(({ key, type }) => [key, type]));
  const shared = new Set(
    entries.filter(({ key, type }) => types.get(key) !== type).map(({ key }) => key),
  );
  return ({ key, type }) => (shared.has(key) ? `${type}:${key}` : key);
}

function entryOf(
  text: string,
  section: Section,
  node: JsonNode,
  defaultType: string,
): PhaserEntry | undefined {
  const key = nodeAt(node, ['key']);
  if (key?.type !== 'string') return undefined;
  const type = textAt(node, 'type') || defaultType;
  const value = valueOf(node, text);
  const files = slotsOf(value, type).map((slot) => {
    const span = spanOf(nodeAt(node, slot.at) ?? key);
    const keys = folderKeysOf(type, slot);
    return {
      ...slot,
      text: tidy(pathOfUrl(isRemoteUrl(slot.url) ? slot.url : section.folder + slot.url)),
      span,
      inner: keys
        ? { weight: 'loaded' as const, folder: pagesFolderOf(node, section, slot, keys) }
        : innerNamesOf(value, type, slot, { text: '', span }),
    };
  });
  const id = section.prefix + String(key.value);
  return {
    id,
    key: id,
    span: spanOf(node),
    value,
    type,
    files,
    nests: type === 'pack',
    part: stringOf(nodeAt(node, ['dataKey'])),
    skipped: type === '',
    section,
    container: section.list,
    member: node,
    node,
  };
}
