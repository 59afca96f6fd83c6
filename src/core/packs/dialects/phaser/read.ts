import { groupBy } from '../../../base/collections';
import type { Diagnostic } from '../../../base/problem';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertiesOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../../formats/json/parse';
import type { PackSource } from '../../dialect';
import type { AssetEntry, Name, PackDocument } from '../../document';
import { typeChecker } from '../building-blocks/json-assets';
import type { JsonEntry } from '../building-blocks/json-entries';
import { documentOf, firstOfEachId, syntaxOr } from '../building-blocks/reading';
import { isRemoteUrl, pathOfUrl, tidy } from '../building-blocks/urls';
import { type Slot, slotsOf } from './file-types';

export interface Section {
  readonly node: JsonNode;
  readonly list: JsonNode;
  readonly baseUrl: string;
  /** What Phaser puts before each URL: `baseURL`, then `path`. */
  readonly folder: string;
  readonly prefix: string;
}

export interface PhaserEntry extends JsonEntry, AssetEntry {
  readonly section: Section;
  readonly type: string;
  readonly files: readonly (Name & Slot)[];
}

/** A scene's `pack` setting is one section, with no name around it. */
export function sectionsIn(root: JsonNode | undefined): Section[] {
  const nodes = root ? [root, ...propertiesOf(root).map(({ value }) => value)] : [];
  return nodes.flatMap((node) => {
    const list = nodeAt(node, ['files']);
    if (list?.type !== 'array') return [];
    const folderIn = (key: string) => textAt(node, key).replace(/[^/]$/, '$&/');
    const baseUrl = folderIn('baseURL');
    const path = folderIn('path');
    const folder = isRemoteUrl(path) ? path : baseUrl + path;
    return { node, list, baseUrl, folder, prefix: textAt(node, 'prefix') };
  });
}

export function textAt(object: JsonNode, key: string): string {
  return stringOf(nodeAt(object, [key])) ?? '';
}

/** Repeated keys included. */
export function entriesIn({ text }: PackSource, sections: readonly Section[]): PhaserEntry[] {
  const entries = sections.flatMap((section) => {
    const defaultType = textAt(section.node, 'defaultType');
    return itemsOf(section.list).flatMap((node) => entryOf(text, section, node, defaultType) ?? []);
  });
  const namesakes = groupBy(entries, ({ id }) => id);
  return entries.map((entry) =>
    namesakes.get(entry.id)?.some(({ type }) => type !== entry.type)
      ? { ...entry, id: `${entry.type}:${entry.id}` }
      : entry,
  );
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
  const files = slotsOf(value, type).map((slot) => ({
    ...slot,
    text: tidy(pathOfUrl(isRemoteUrl(slot.url) ? slot.url : section.folder + slot.url)),
    span: spanOf(nodeAt(node, slot.at) ?? key),
  }));
  return {
    id: section.prefix + String(key.value),
    span: spanOf(node),
    value,
    type,
    files,
    nests: type === 'pack',
    skipped: type === '',
    section,
    container: section.list,
    member: node,
    node,
  };
}

export function parsePhaser(source: PackSource): PackDocument {
  const diagnostics: Diagnostic[] = [];
  const hasType = typeChecker(diagnostics);
  const sections = sectionsIn(source.json.root);
  for (const item of sections.flatMap(({ list }) => itemsOf(list))) {
    const key = nodeAt(item, ['key']) ?? { ...item, type: 'null' };
    hasType(key, 'string', 'Each file needs a "key" in quotes.');
  }
  const entries = entriesIn(source, sections);
  for (const { id, span } of entries.filter(({ skipped }) => skipped)) {
    const message = `Phaser skips "${id}", which has no "type", in a section with no "defaultType".`;
    diagnostics.push({ code: 'bad-pack', severity: 'warning', message, span, target: id });
  }
  const assets = firstOfEachId(entries, diagnostics, { outcome: 'Phaser loads the first' });
  const peculiarities = propertiesOf(source.json.root).flatMap(({ name, key, value }) => {
    const isSection = sections.some(({ node }) => node === value);
    const text = isSection ? `the section "${name}"` : `"${name}"`;
    return (isSection ? sections.length > 1 : name === 'meta') ? { text, span: spanOf(key) } : [];
  });
  return documentOf(assets, syntaxOr(source.json.diagnostics, diagnostics), peculiarities);
}
