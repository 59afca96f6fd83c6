import { folderOf } from '../../../files/path';
import { mapOf, valueAt, without } from '../../../formats/json/change';
import { addMembers, replaceString, setValue } from '../../../formats/json/edit';
import { insertMembers } from '../../../formats/json/members';
import { nodeAt, spanOf } from '../../../formats/json/parse';
import { isMap, type ValueMap } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import { pathOfUrl, urlOfPath } from '../../../formats/url';
import type { AssetEdit, NewAsset, NewNames, PackSource } from '../../dialect';
import { newNameOf, unsupported } from '../building-blocks/editing';
import { rootOf } from '../building-blocks/json-assets';
import { editJsonEntries, indexAfter } from '../building-blocks/json-entries';
import { pathBelow } from '../building-blocks/urls';
import { bundlesIn, PICTURE, pixiEntries, type PixiEntry, sourcesOf, urlsFor } from './read';

export function editPixi(source: PackSource, edit: AssetEdit): TextEdit[] {
  return editJsonEntries(source, pixiEntries.now(source), edit, {
    noun: 'bundle',
    add: (assets, after) => add(source, assets, after),
    rename({ node, aliases: [alias] }, id) {
      assertAlias(id);
      return alias ? [replaceString(alias, id)] : setValue(source.text, node, ['alias'], id);
    },
  });
}

function assertAlias(id: string): void {
  if (id === '') throw unsupported('PixiJS needs an alias that is not empty.');
}

function add(source: PackSource, assets: readonly NewAsset[], after?: PixiEntry): TextEdit[] {
  const root = rootOf(source);
  const container = after?.container ?? nodeAt(bundlesIn(root).at(-1), ['assets']);
  const taken = new Set(
    pixiEntries.now(source).flatMap(({ aliases }) => aliases.map(({ value }) => String(value))),
  );
  const values = assets.map((asset) => withAlias(asset, taken));
  if (!container) {
    const bundle = mapOf({ name: 'main', assets: values });
    return values.length === 0
      ? []
      : addMembers(source.text, root, ['bundles'], [{ value: bundle }]);
  }
  const members = values.map((value, at) =>
    container.type === 'array'
      ? { value }
      : { key: assets[at]?.id, value: without(value, ['alias']) },
  );
  return insertMembers(source.text, container, members, indexAfter(container, after));
}

/** Further aliases come along, unless the manifest has them already, as it does for a copy. */
function withAlias({ id, value }: NewAsset, taken: ReadonlySet<string>): ValueMap {
  assertAlias(id);
  const asset = isMap(value) ? value : mapOf({ src: value });
  if (sourcesOf(asset).length === 0)
    throw unsupported('An asset in a PixiJS manifest must name a file.');
  const old = valueAt(asset, ['alias']);
  const others = (Array.isArray(old) ? old.slice(1) : []).filter(
    (alias) => typeof alias === 'string' && !taken.has(alias),
  );
  const head = mapOf({
    alias: others.length > 0 ? [id, ...others] : id,
    src: asset.get('src') ?? asset.get('srcs'),
  });
  return new Map([...head, ...without(asset, ['alias', 'name', 'src', 'srcs'])]);
}

export function rewritePixiNames(source: PackSource, names: NewNames): TextEdit[] {
  const newPath = newNameOf(names);
  const entries = pixiEntries.now(source);
  const pictures = entries.flatMap(({ node, files }) => {
    const [sheet, picture, written] = [files[0], files.at(-1), nodeAt(node, PICTURE)];
    if (!sheet?.inner || !picture || !written) return [];
    const [from = '', to = ''] = [sheet, picture].map((name) => newPath(name) ?? name.text);
    const [old, path] = [String(written.value), pathBelow(folderOf(from), to)];
    return path === pathOfUrl(old) ? [] : replaceString(written, urlOfPath(path, old));
  });
  const urls = entries.flatMap(({ node, sources }) =>
    sources.flatMap((written) => {
      const { at, paths = [] } = written;
      const span = spanOf(nodeAt(node, at) ?? node);
      const wanted = paths.map((text) => newPath({ text, span }) ?? text);
      if (wanted.every((path, index) => path === paths[index])) return [];
      const quoted = urlsFor(written, wanted).map((url) => JSON.stringify(url));
      const needsList = quoted.length > 1 && typeof at.at(-1) !== 'number';
      return { ...span, text: needsList ? `[${quoted.join(', ')}]` : quoted.join(', ') };
    }),
  );
  return [...urls, ...pictures];
}
