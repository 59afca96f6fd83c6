import type { Diagnostic } from '../../base/problem';
import { flatMapYielding } from '../../base/work';
import type { Project } from '../../context/project';
import { folderOf, withoutExtension } from '../../files/path';
import { mapOf, without, withValueAt } from '../../formats/json/change';
import { setValue } from '../../formats/json/edit';
import { insertMembers } from '../../formats/json/members';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertiesOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../formats/json/parse';
import { isMap, stringAt, type Value } from '../../formats/json/value';
import type { TextEdit } from '../../formats/text/edits';
import { pathOfUrl, urlOfPath } from '../../formats/url';
import type { AssetEdit, Dialect, NewAsset, PackSource } from '../dialect';
import type { AssetEntry, PackDocument } from '../document';
import { unsupported } from './building-blocks/editing';
import { editKeyedAssets, rootOf, typeChecker } from './building-blocks/json-assets';
import { editJsonEntries, indexAfter, type JsonEntry } from './building-blocks/json-entries';
import { documentOf, firstOfEachId, skippedPathsIn, syntaxOr } from './building-blocks/reading';

const TEXT_TYPES = ['csv', 'shader', 'svg', 'edn', 'script'];
/** The loader has no importer for these, so they are read as JSON or as bytes. */
const DATA_TYPES = [
  'atlas',
  'tilemap',
  'audio-sprite',
  'spine-atlas',
  'skeleton',
  'model-materials',
];

/** The manifest of Dart's asset_pack: an object by name or, in older files, a list. */
export const dart: Dialect = {
  name: 'dart',
  label: 'Dart asset_pack',
  extensions: ['pack'],
  rules: { nestsPacks: true },
  emptyText: '{}\n',
  fileName: (stem) => `${stem}.pack`,
  folderPackName: '_.pack',
  detect: ({ text }) => /^\s*[[{/]/.test(text) && /"url"|^\s*(\{\s*\}|\[\s*\])\s*$/.test(text),
  parse,
  bases(path, { assets }) {
    const isOld = assets.some(({ value }) => stringAt(value, 'url')?.startsWith('/'));
    return Promise.resolve(isOld ? [withoutExtension(path), folderOf(path)] : [folderOf(path)]);
  },
  legalId: (id) => id.replaceAll('.', '_'),
  assetFor: (path, type) => mapOf({ url: urlOfPath(path), type: dartType(path, type) }),
  withFiles: ({ value }, [path]) =>
    path === undefined ? value : withValueAt(without(value, ['name']), ['url'], urlOfPath(path)),
  extrasOf: ({ value }) => without(value, ['name', 'url']),
  rewriteNames: ({ text }, names) =>
    Array.from(names, ([{ span }, path]) => {
      const old = String(JSON.parse(text.slice(span.start, span.end)));
      return { ...span, text: JSON.stringify(urlOfPath(path, old)) };
    }),
  editAssets,
};

function dartType(path: string, type = 'binary'): string {
  if (DATA_TYPES.includes(type)) return /\.(json|tmj|tsj)$/i.test(path) ? 'json' : 'binary';
  return TEXT_TYPES.includes(type) ? 'text' : type;
}

function entriesIn(container: JsonNode | undefined): JsonEntry[] {
  if (!container) return [];
  return [
    ...propertiesOf(container).map(({ name, node, value }) => ({
      id: name,
      member: node,
      node: value,
    })),
    ...itemsOf(container).flatMap((node) => {
      const id = stringOf(nodeAt(node, ['name']));
      return id === undefined ? [] : { id, member: node, node };
    }),
  ].map((entry) => ({ ...entry, container }));
}

async function parse(source: PackSource, project: Project): Promise<PackDocument> {
  const json = await source.jsonSoon(project);
  const diagnostics: Diagnostic[] = [];
  const hasType = typeChecker(diagnostics);
  for (const item of itemsOf(json.root))
    hasType(
      nodeAt(item, ['name']) ?? { ...item, type: 'null' },
      'string',
      'An entry needs a "name".',
    );

  const assets = await flatMapYielding(entriesIn(json.root), ({ id, member, node }): AssetEntry => {
    const span = spanOf(member);
    const type = stringOf(nodeAt(node, ['type'])) ?? '';
    const url = nodeAt(node, ['url']) ?? { ...node, type: 'null' };
    const skipped = type === '';
    hasType(node, 'object', 'An entry must be an object, with a "url" and a "type".');
    if (!skipped) hasType(url, 'string', 'An entry needs a "url" in quotes.');
    if (id.includes('.') && !skipped) {
      const message = `"${id}" cannot be reached, because asset_pack reads a dot as a step into a nested pack.`;
      diagnostics.push({ code: 'unreachable-id', severity: 'warning', message, span, target: id });
    }
    const files =
      url.type === 'string' ? [{ text: pathOfUrl(String(url.value)), span: spanOf(url) }] : [];
    return {
      id,
      span,
      value: valueOf(node, source.text),
      type,
      files,
      skipped,
      nests: type === 'pack',
    };
  });
  const lasts = firstOfEachId(assets.toReversed(), diagnostics, { outcome: 'the last one wins' });
  const document = documentOf(lasts.reverse(), syntaxOr(json.diagnostics, diagnostics));
  return { ...document, skippedPaths: skippedPathsIn(assets, lasts) };
}

function editAssets(source: PackSource, edit: AssetEdit): TextEdit[] {
  const root = rootOf(source);
  const entries = entriesIn(root);
  const slash = entries.some(({ node }) => stringOf(nodeAt(node, ['url']))?.startsWith('/'));
  const valueFor = ({ value }: NewAsset): Value => {
    const url = stringAt(value, 'url');
    if (url === undefined) throw unsupported('An asset in a Dart pack must name a file.');
    return slash ? withValueAt(value, ['url'], urlOfPath(pathOfUrl(url), '/')) : value;
  };
  if (
    edit.kind === 'set' &&
    edit.changes.some(({ path, value }) => path.length === 0 && !isMap(value))
  )
    throw unsupported('An asset in a Dart pack must be an object.');
  if (root.type === 'object') {
    if (edit.kind !== 'add') return editKeyedAssets(source, [], edit);
    const assets = edit.assets.map((asset) => ({ ...asset, value: valueFor(asset) }));
    return editKeyedAssets(source, [], { ...edit, assets });
  }
  return editJsonEntries(source, entries, edit, {
    noun: 'pack',
    add(assets, after) {
      const members = assets.map((asset) => ({
        value: new Map([['name', asset.id], ...without(valueFor(asset), ['name'])]),
      }));
      return insertMembers(source.text, root, members, indexAfter(root, after));
    },
    rename: ({ node }, id) => setValue(source.text, node, ['name'], id),
  });
}
