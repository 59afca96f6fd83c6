import type { CustomType } from '../../context/settings-schema';
import { folderOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, propertiesOf, spanOf, stringOf } from '../../formats/json/parse';
import type { AssetType } from '../asset-type';
import { rewriteJsonStrings, type WrittenName } from '../relative-references';
import { scanNames, treeOf } from '../scan-names';

/** A type from the project's settings. Without path keys it is `shownAs` under another extension. */
export function customType(
  { extension, pathKeys, pathsFrom }: CustomType,
  shownAs: AssetType,
): AssetType {
  const extensions = [extension];
  if (pathKeys.length === 0) return { ...shownAs, extensions, canLoad: undefined };
  return {
    name: shownAs.name,
    role: shownAs.role,
    extensions,
    text: true,
    standalone: shownAs.standalone,
    async scan(project, path) {
      const base = pathsFrom === 'root' ? '' : folderOf(path);
      const file = await readTextFile(project.fs, path);
      return scanNames(project, file, namesUnder(treeOf(file), [], pathKeys), base);
    },
    rewriteNames: rewriteJsonStrings,
  };
}

/** `trail` is the keys that lead to `node`. Lists add nothing to it. */
function namesUnder(
  node: JsonNode | undefined,
  trail: readonly string[],
  keys: readonly string[],
): WrittenName[] {
  const target = stringOf(node);
  if (node && target !== undefined) {
    const label = keys.find((key) => endsIn(trail, key));
    return label === undefined ? [] : [{ target, span: spanOf(node), label }];
  }
  return [
    ...itemsOf(node).flatMap((item) => namesUnder(item, trail, keys)),
    ...propertiesOf(node).flatMap(({ name, value }) => namesUnder(value, [...trail, name], keys)),
  ];
}

/** `sounds.*` is any key directly in `sounds`, however deep that lies. */
function endsIn(trail: readonly string[], key: string): boolean {
  const parts = key.split('.');
  const start = trail.length - parts.length;
  const matches =
    start >= 0 && parts.every((part, at) => part === '*' || part === trail[start + at]);
  return matches || trail.at(-1) === key;
}
