import { folderOf } from '../../../files/path';
import { without } from '../../../formats/json/change';
import { itemsOf, type JsonNode, propertiesOf, propertyOf } from '../../../formats/json/parse';
import { isMap } from '../../../formats/json/value';
import type { Dialect } from '../../dialect';
import { editKeyedAssets, respellJson } from '../building-blocks/json-assets';
import { editPackfileLinks } from './edit-links';
import { PACKFILE_OPTIONS } from './options';
import { parsePackfile } from './parse';

const SECTION = /"(assets|includes|dependencies|redirect)"/;

/** The native format, which the Nim `packs` loader and fast-assets both read. */
export const packfile: Dialect = {
  name: 'packfile',
  label: 'Packfile',
  extensions: ['json'],
  rules: { holdsValues: true },
  emptyText: '{\n  "assets": {}\n}\n',
  fileName: (stem) => `${stem}.pack.json`,
  detect: async (source, project) =>
    /\.pack\.json$/i.test(source.path) ||
    (SECTION.test(source.text) && hasPackShape((await source.jsonSoon(project)).root)),
  parse: parsePackfile,
  bases: (path) => Promise.resolve([...new Set([folderOf(path), ''])]),
  assetFor: (path, type = 'binary') =>
    new Map([
      ['filename', path],
      ['type', type],
    ]),
  loadsPages: () => true,
  withFiles({ value }, [path]) {
    if (path === undefined) return value;
    return isMap(value) ? new Map(value).set('filename', path) : path;
  },
  extrasOf: ({ value, files }) => (files.length > 0 ? without(value, ['filename']) : value),
  optionsFor: ({ value }, fileType = '') => (isMap(value) && PACKFILE_OPTIONS.get(fileType)) || [],
  respell: respellJson,
  editAssets: (source, edit) => editKeyedAssets(source, ['assets'], edit),
  editLinks: editPackfileLinks,
};

export function hasPackShape(root: JsonNode | undefined): boolean {
  const section = (key: string) => propertyOf(root, key)?.value;
  // An npm package.json has `dependencies` too, and an empty one proves nothing beside other keys.
  const mapsTo = (key: string, type: JsonNode['type']) => {
    const properties = propertiesOf(section(key));
    if (properties.length > 0) return properties.every(({ value }) => value.type === type);
    return section(key)?.type === 'object' && propertiesOf(root).length === 1;
  };
  const includes = section('includes');
  return (
    section('assets')?.type === 'object' ||
    (includes?.type === 'array' && itemsOf(includes).every(({ type }) => type === 'string')) ||
    mapsTo('dependencies', 'array') ||
    mapsTo('redirect', 'string')
  );
}
