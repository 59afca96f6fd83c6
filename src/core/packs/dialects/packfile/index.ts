import { findNodeAtOffset } from 'jsonc-parser';
import { groupBy } from '../../../base/collections';
import { mapOf, without } from '../../../formats/json/change';
import { addMembers, setValue } from '../../../formats/json/edit';
import { insertMembers, moveMembers, removeMembers } from '../../../formats/json/members';
import { type JsonNode, propertiesOf, propertyOf } from '../../../formats/json/parse';
import { isMap, type Value } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import type { Dialect, LinkEdit, PackSource } from '../../dialect';
import type { Name } from '../../document';
import type { LoaderOption } from '../../loader-options';
import { editKeyedAssets, rewriteJsonNames, rootOf } from '../building-blocks/json-assets';
import { packfileReader } from './parse';

const WRAPS = ['clamp', 'repeat', 'mirror'].map((name) => ({
  label: name,
  value: name,
  meaning: name,
}));
const positive = { kind: 'number', min: 0 } as const;
const whole = { kind: 'number', min: 1, integer: true } as const;
const flag = { kind: 'boolean', default: false } as const;
const wrap = { kind: 'choice', choices: WRAPS, default: 'clamp' } as const;

/** By asset type. A Packfile's loader hands these keys to the game as they are. */
const PACKFILE_OPTIONS = new Map<string, readonly LoaderOption[]>([
  [
    'model',
    [
      { ...positive, path: ['scale'], label: 'Scale', default: 1, meaning: 'scale' },
      { ...whole, path: ['poolSize'], label: 'Pool size', meaning: 'pool-size' },
      { ...flag, path: ['castShadow'], label: 'Cast shadow', meaning: 'cast-shadow' },
      { ...flag, path: ['receiveShadow'], label: 'Receive shadow', meaning: 'receive-shadow' },
    ],
  ],
  [
    'image',
    [
      { ...positive, path: ['repeat', 'x'], label: 'Repeat X', default: 1, meaning: 'repeat-x' },
      { ...positive, path: ['repeat', 'y'], label: 'Repeat Y', default: 1, meaning: 'repeat-y' },
      { ...wrap, path: ['wrapS'], label: 'Wrap X', meaning: 'wrap-x' },
      { ...wrap, path: ['wrapT'], label: 'Wrap Y', meaning: 'wrap-y' },
      { kind: 'number', path: ['rotation'], label: 'Rotation', default: 0, meaning: 'rotation' },
      {
        ...flag,
        path: ['premultiplyAlpha'],
        label: 'Premultiply alpha',
        meaning: 'premultiply-alpha',
      },
      { ...whole, path: ['frameWidth'], label: 'Frame width', meaning: 'frame-width' },
      { ...whole, path: ['frameHeight'], label: 'Frame height', meaning: 'frame-height' },
    ],
  ],
  [
    'audio',
    [
      { ...positive, path: ['volume'], label: 'Volume', max: 1, default: 1, meaning: 'volume' },
      { ...flag, path: ['loop'], label: 'Loop', meaning: 'loop' },
      { kind: 'ranges', path: ['sprite'], label: 'Sprites', meaning: 'sprite-ranges' },
    ],
  ],
]);

/** The native format, which the Nim `packs` loader and fast-assets both read. */
export const packfile: Dialect = {
  ...packfileReader,
  label: 'Packfile',
  emptyText: '{\n  "assets": {}\n}\n',
  fileName: (stem) => `${stem}.pack.json`,
  assetFor: (path, type = 'binary') =>
    new Map([
      ['filename', path],
      ['type', type],
    ]),
  withFiles({ value }, [path]) {
    if (path === undefined) return value;
    return isMap(value) ? new Map(value).set(fileKeyOf(value), path) : path;
  },
  withFields: ({ value, files }) => (files.length > 0 ? mapOf({ filename: value }) : undefined),
  extrasOf: ({ value, files }) => (files.length > 0 ? without(value, [fileKeyOf(value)]) : value),
  optionsFor: (_entry, fileType = '') => PACKFILE_OPTIONS.get(fileType) ?? [],
  rewriteNames: rewriteJsonNames,
  editAssets: (source, edit) => editKeyedAssets(source, ['assets'], edit),
  editLinks: editPackfileLinks,
};

function fileKeyOf(value: Value): string {
  return isMap(value) && !value.has('filename') && value.has('frame') ? 'path' : 'filename';
}

function editPackfileLinks(source: PackSource, edit: LinkEdit): TextEdit[] {
  const { text } = source;
  const root = rootOf(source);
  const items = (values: readonly string[]) => values.map((value) => ({ value }));

  switch (edit.kind) {
    case 'include':
      if (propertyOf(root, 'includes'))
        return addMembers(text, root, ['includes'], items(edit.paths));
      // Includes load before the assets, so that is where a reader looks for them.
      return insertMembers(text, root, [{ key: 'includes', value: [...edit.paths] }], 0);
    case 'need': {
      const listed = propertiesOf(propertyOf(root, 'dependencies')?.value);
      const lists = new Map(listed.map(({ name, value }) => [name, value]));
      const added = [...edit.needs].flatMap(([key, targets]) =>
        lists.has(key) ? [] : { key, value: [...targets] },
      );
      return [
        ...[...lists].flatMap(([owner, list]) =>
          insertMembers(text, list, items(edit.needs.get(owner) ?? [])),
        ),
        ...addMembers(text, root, ['dependencies'], added),
      ];
    }
    case 'redirect':
      return setValue(text, root, ['redirect', edit.from], edit.to);
    case 'unlink': {
      const members = new Set(edit.names.flatMap((name) => memberAt(root, name) ?? []));
      const outermost = [...members].filter(
        ({ parent }) => !(parent?.parent && members.has(parent.parent)),
      );
      return [...groupBy(outermost, (member) => member.parent ?? root)].flatMap(
        ([container, removed]) => removeMembers(text, container, removed),
      );
    }
    case 'reorder-links': {
      const moved = edit.names.flatMap((name) => memberAt(root, name) ?? []);
      const container = moved[0]?.parent;
      return container
        ? moveMembers(text, container, moved, edit.before && memberAt(root, edit.before))
        : [];
    }
  }
}

/** The list item or the property that a name belongs to. */
function memberAt(root: JsonNode, name: Name): JsonNode | undefined {
  const node = findNodeAtOffset(root, name.span.start);
  return node?.parent?.type === 'property' ? node.parent : node;
}
