import { mapOf, without, withValueAt } from '../../formats/json/change';
import { setValue } from '../../formats/json/edit';
import { insertMembers } from '../../formats/json/members';
import { nodeAt, stringOf } from '../../formats/json/parse';
import { isMap, stringAt, type Value } from '../../formats/json/value';
import type { TextEdit } from '../../formats/text/edits';
import { pathOfUrl, urlOfPath } from '../../formats/url';
import type { AssetEdit, Dialect, NewAsset, PackSource } from '../dialect';
import { unsupported } from './building-blocks/editing';
import { editKeyedAssets, rootOf } from './building-blocks/json-assets';
import { editJsonEntries, indexAfter } from './building-blocks/json-entries';
import { dartReader, entriesIn } from './dart-reader';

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
  ...dartReader,
  label: 'Dart asset_pack',
  emptyText: '{}\n',
  fileName: (stem) => `${stem}.pack`,
  folderPackName: '_.pack',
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
