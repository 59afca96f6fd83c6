import type { Diagnostic } from '../../../base/problem';
import { flatMapYielding } from '../../../base/work';
import { extensionOf, folderOf } from '../../../files/path';
import {
  itemsOf,
  type JsonNode,
  type JsonProperty,
  propertiesOf,
  propertyOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../../formats/json/parse';
import type { AssetEntry, PackDocument } from '../../document';
import type { DialectReader, PackContext, PackText } from '../../reader';
import { lastOfEachName, nameAt, otherKeysIn, typeChecker } from '../building-blocks/json-assets';
import { syntaxOr } from '../building-blocks/reading';

/** The key under which an export lists its files' sizes and UUIDs. */
export const FILE_TABLE = 'packwright';
export const SECTIONS = ['includes', 'assets', 'dependencies', 'redirect', FILE_TABLE];

const SECTION = /"(assets|includes|dependencies|redirect)"/;

export const packfileReader: DialectReader = {
  name: 'packfile',
  extensions: ['json'],
  rules: { holdsValues: true, loadsWhole: true, nestsPacks: true },
  detect: async (source, project) =>
    /\.pack\.json$/i.test(source.path) ||
    (SECTION.test(source.text) && hasPackShape((await source.jsonSoon(project)).root)),
  parse: parsePackfile,
  bases: (path) => Promise.resolve([...new Set([folderOf(path), ''])]),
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

/** A file that is named as a pack is read as a Packfile if it could be one, which gives its faults a line. */
export function mayBePackfile(source: PackText): boolean {
  const { root, diagnostics } = source.json;
  const isEmpty = root?.type === 'object' && root.children?.length === 0;
  const isBrokenJson = diagnostics.length > 0 && extensionOf(source.path) === 'json';
  const mentionsPackKey = /"(includes|assets|redirect)"\s*:/.test(source.text);
  return isEmpty || isBrokenJson || mentionsPackKey || hasPackShape(root);
}

async function parsePackfile(source: PackText, project: PackContext): Promise<PackDocument> {
  const { root, diagnostics: syntax } = await source.jsonSoon(project);
  const diagnostics: Diagnostic[] = [];
  const hasType = typeChecker(diagnostics);
  const names = (list: JsonNode | undefined, what: string) => {
    hasType(list, 'array', `${what} must be a list, such as ["a", "b"].`);
    return itemsOf(list)
      .filter((item) => hasType(item, 'string', `${what} can hold only text in quotes.`))
      .map(nameAt);
  };
  const section = (key: string) => {
    const object = propertyOf(root, key)?.value;
    hasType(object, 'object', `"${key}" must be an object, in { }.`);
    return lastOfEachName(object, diagnostics);
  };
  const assetOf = ({ name, node, value }: JsonProperty): AssetEntry => {
    const filename = propertyOf(value, 'filename')?.value ?? pageOf(value);
    const type = stringOf(propertyOf(value, 'type')?.value);
    const hasFilename =
      filename?.type !== 'null' &&
      hasType(filename, 'string', '"filename" must be a path in quotes.');
    const file = hasFilename
      ? filename
      : looksLikePath(stringOf(value), project)
        ? value
        : undefined;
    return {
      id: name,
      span: spanOf(node),
      value: valueOf(value, source.text),
      type,
      files: file && file.value !== '' ? [nameAt(file)] : [],
      nests: type === 'pack',
    };
  };

  hasType(root, 'object', 'A pack must be an object, in { }.');
  lastOfEachName(root, diagnostics);
  const assets = await flatMapYielding(section('assets'), assetOf);
  return {
    includes: names(propertyOf(root, 'includes')?.value, '"includes"'),
    assets,
    dependencies: section('dependencies').map(({ name, key, value }) => ({
      owner: nameAt(key),
      needs: names(value, `What "${name}" needs`),
    })),
    redirects: section('redirect')
      .filter(({ value }) => hasType(value, 'string', 'A redirect must lead to a path in quotes.'))
      .map(({ key, value }) => ({ from: nameAt(key), to: nameAt(value) })),
    unconvertible: otherKeysIn(root, ['$schema', ...SECTIONS]),
    diagnostics: syntaxOr(syntax, diagnostics),
  };
}

/** A picture in a bundle's atlas is a `frame` of the page at `path`. */
function pageOf(asset: JsonNode): JsonNode | undefined {
  const path = propertyOf(asset, 'frame') && propertyOf(asset, 'path')?.value;
  return path?.type === 'string' ? path : undefined;
}

function looksLikePath(text: string | undefined, project: PackContext): boolean {
  return text !== undefined && !text.includes('\n') && project.typeNameOf(text) !== undefined;
}
