import { groupBy } from '../../../base/collections';
import { isInside } from '../../../files/path';
import { mapOf, valueAt, without, withValueAt } from '../../../formats/json/change';
import { setValue } from '../../../formats/json/edit';
import { insertMembers } from '../../../formats/json/members';
import { type JsonNode, nodeAt, propertiesOf } from '../../../formats/json/parse';
import { type KeyPath, stringAt, type Value } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import { isRemoteUrl, pathOfUrl, urlOfPath } from '../../../formats/url';
import type { AssetEdit, NewAsset, NewNames, PackSource } from '../../dialect';
import { claimId } from '../../operations/ids';
import { newNameOf, unsupported } from '../building-blocks/editing';
import { rootOf } from '../building-blocks/json-assets';
import { editJsonEntries, indexAfter } from '../building-blocks/json-entries';
import { pathBelow, sharedFolder, tidy } from '../building-blocks/urls';
import { folderKeysOf, keyOf, slotsOf } from './file-types';
import {
  asFolder,
  pagesFolderOf,
  type PhaserEntry,
  readPhaser,
  type Section,
  textAt,
} from './read';

type Setting = Pick<Section, 'baseUrl' | 'folder' | 'prefix'>;

const NO_SETTING: Setting = { baseUrl: '', folder: '', prefix: '' };

export function editPhaser(source: PackSource, edit: AssetEdit): TextEdit[] {
  const { sections, entries } = readPhaser.now(source);
  return editJsonEntries(source, entries, edit, {
    noun: 'section',
    add: (assets, after) => add(source, sections, assets, after),
    rename: (entry, id) => rename(source.text, entry, id),
  });
}

function add(
  source: PackSource,
  sections: readonly Section[],
  assets: readonly NewAsset[],
  after: PhaserEntry | undefined,
): TextEdit[] {
  const narrowness = ({ folder, prefix }: Section) => folder.length + prefix.length;
  const candidates = sections.toSorted((a, b) => narrowness(b) - narrowness(a));
  if (after) candidates.unshift(after.section);
  const root = rootOf(source);
  const unnamed = sections.find(({ node }) => node === root);
  const homeOf = (asset: NewAsset) => candidates.find((section) => fits(asset, section)) ?? unnamed;

  return [...groupBy(assets, homeOf)].flatMap(([section, group]) => {
    const files = group.map((asset) => valueIn(section ?? NO_SETTING, asset));
    if (!section) return addSection(source.text, root, files);
    const members = files.map((value) => ({ value }));
    return insertMembers(source.text, section.list, members, indexAfter(section.list, after));
  });
}

function addSection(text: string, root: JsonNode, files: Value[]): TextEdit[] {
  if (root.type === 'array') return insertMembers(text, root, [{ value: mapOf({ files }) }]);
  const names = propertiesOf(root).map(({ name }) => name);
  const member = { key: claimId('main', new Set(names)), value: mapOf({ files }) };
  return insertMembers(
    text,
    root,
    [member],
    names.at(-1) === 'meta' ? names.length - 1 : undefined,
  );
}

function fits({ id, value }: NewAsset, { prefix, folder }: Section): boolean {
  const type = stringAt(value, 'type') ?? '';
  const holds = (url: string) =>
    isRemoteUrl(url) || isInside(tidy(pathOfUrl(folder)), pathOfUrl(url));
  return keyFor(id, type, prefix) !== '' && slotsOf(value, type).every(({ url }) => holds(url));
}

/** Empty if no key gives that id. */
function keyFor(id: string, type: string, prefix: string): string {
  const plain = keyOf(id, type);
  return plain.startsWith(prefix) ? plain.slice(prefix.length) : '';
}

function requireKey(id: string, type: string, prefix: string): string {
  const key = keyFor(id, type, prefix);
  if (key !== '') return key;
  throw unsupported(
    prefix === ''
      ? 'Phaser needs a key that is not empty.'
      : `Phaser puts "${prefix}" before each key in this section, so the id must start with it.`,
  );
}

function valueIn(setting: Setting, { id, value }: NewAsset): Value {
  const type = stringAt(value, 'type');
  if (!type) throw unsupported('An asset in a Phaser pack must have a type and name a file.');
  const head = mapOf({ type, key: requireKey(id, type, setting.prefix) });
  const keyed = new Map([...head, ...without(value, ['key'])]);
  const slots = slotsOf(value, type).filter(({ at: [field] }) => keyed.has(String(field)));
  const placed = slots.reduce<Value>(
    (entry, { at, url }) => withValueAt(entry, at, urlIn(setting.folder, pathOfUrl(url), url)),
    keyed,
  );
  // `assetFor` and `withFiles` give the folder of the pages from the web root.
  return slots.reduce((entry, slot) => {
    const key = folderKeysOf(type, slot)?.[1];
    const at = [...slot.at.slice(0, -1), key ?? ''];
    const folder = key && valueAt(entry, at);
    return typeof folder === 'string'
      ? withValueAt(entry, at, pagesFolder(setting.baseUrl, pathOfUrl(folder)))
      : entry;
  }, placed);
}

function urlIn(folder: string, path: string, old: string): string {
  if (isRemoteUrl(folder) && !isRemoteUrl(path))
    throw unsupported(`This section loads from ${folder}, so it cannot name a local file.`);
  return urlOfPath(
    pathBelow(pathOfUrl(folder), path),
    folder === '' ? old : old.replace(/^\//, ''),
  );
}

function pagesFolder(baseUrl: string, folder: string): string {
  return urlOfPath(pathBelow(pathOfUrl(baseUrl), tidy(folder))) || '.';
}

/** A URL that Phaser made from the old key is written out, so that it still names its file. */
function rename(text: string, { node, type, section, files }: PhaserEntry, id: string): TextEdit[] {
  const implied = files.filter(({ at }) => !nodeAt(node, at));
  return [
    ...setValue(text, node, ['key'], requireKey(id, type, section.prefix)),
    ...setFields(
      text,
      node,
      implied.map(({ at, url }) => [at, url]),
    ),
  ];
}

/** Replaces the values that are there, and adds the others in one go. */
function setFields(
  text: string,
  node: JsonNode,
  fields: readonly (readonly [KeyPath, string])[],
): TextEdit[] {
  const added = groupBy(
    fields.filter(([at]) => !nodeAt(node, at)),
    ([at]) => nodeAt(node, at.slice(0, -1)) ?? node,
  );
  return [
    ...fields.flatMap(([at, value]) => (nodeAt(node, at) ? setValue(text, node, at, value) : [])),
    ...[...added].flatMap(([holder, members]) =>
      insertMembers(
        text,
        holder,
        members.map(([at, value]) => ({ key: String(at.at(-1)), value })),
      ),
    ),
  ];
}

/** Where all of a section's files go to one folder, that changes its `path`, and not each URL. */
export function rewritePhaserNames(source: PackSource, names: NewNames): TextEdit[] {
  const { text } = source;
  const newPath = newNameOf(names);
  const { entries } = readPhaser.now(source);

  return [...groupBy(entries, ({ section }) => section)].flatMap(([section, group]) => {
    const local = group.flatMap(({ files }) => files).filter(({ url }) => !isRemoteUrl(url));
    const moves = local.map((name) => ({ path: newPath(name), rest: pathOfUrl(name.url) }));
    const shared = section.folder === '' ? undefined : sharedFolder(moves);
    const moved = shared === undefined ? undefined : moveSection(text, section, shared);
    const edits = group.flatMap(({ node, type, files }) => {
      const fields = files.flatMap((name) => {
        const path = moved ? undefined : newPath(name);
        return path === undefined
          ? []
          : [[name.at, urlIn(section.folder, path, name.url)] as const];
      });
      for (const file of files) {
        const [keys, folder] = [folderKeysOf(type, file), file.inner?.folder];
        if (!keys || !folder) continue;
        const wanted = newPath(folder) ?? folder.text;
        const { text: found, baseUrl } = pagesFolderOf(node, moved?.setting ?? section, file, keys);
        if (found !== wanted)
          fields.push([[...file.at.slice(0, -1), keys[1]], pagesFolder(baseUrl, wanted)]);
      }
      return setFields(text, node, fields);
    });
    return [...(moved?.edits ?? []), ...edits];
  });
}

function moveSection(text: string, section: Section, folder: string) {
  const path = textAt(section.node, 'path');
  const base = sharedFolder([{ path: folder, rest: tidy(pathOfUrl(path)) }]);
  const baseUrl = path === '' ? folder : section.baseUrl === '' ? undefined : base;
  const [key, value] =
    baseUrl === undefined
      ? ['path', pathBelow(pathOfUrl(section.baseUrl), folder)]
      : ['baseURL', baseUrl];
  const old = textAt(section.node, key);
  const url = urlOfPath(value, old) + (old.endsWith('/') && value !== '' ? '/' : '');
  const setting = { ...section, [key === 'path' ? key : 'baseUrl']: asFolder(url) };
  return { setting, edits: setValue(text, section.node, [key], url) };
}
