import type { Diagnostic } from '../../../base/problem';
import { flatMapYielding } from '../../../base/work';
import type { Project } from '../../../context/project';
import {
  itemsOf,
  type JsonNode,
  type JsonProperty,
  propertyOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../../formats/json/parse';
import type { PackSource } from '../../dialect';
import type { AssetEntry, PackDocument } from '../../document';
import { lastOfEachName, nameAt, otherKeysIn, typeChecker } from '../building-blocks/json-assets';
import { syntaxOr } from '../building-blocks/reading';

export const SECTIONS = ['includes', 'assets', 'dependencies', 'redirect'];

export async function parsePackfile(source: PackSource, project: Project): Promise<PackDocument> {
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
    const filename = propertyOf(value, 'filename')?.value;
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

function looksLikePath(text: string | undefined, project: Project): boolean {
  return text !== undefined && !text.includes('\n') && project.typeNameOf(text) !== undefined;
}
