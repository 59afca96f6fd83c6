import { append, groupBy } from '../../../base/collections';
import type { Diagnostic } from '../../../base/problem';
import { flatMapInSteps, flatMapYielding } from '../../../base/work';
import { folderOf, joinPath } from '../../../files/path';
import { valueAt, withValueAt } from '../../../formats/json/change';
import { replaceString } from '../../../formats/json/edit';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertyOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../../formats/json/parse';
import { isMap, type KeyPath, type Value } from '../../../formats/json/value';
import { isRemoteUrl, pathOfUrl, urlOfPath } from '../../../formats/url';
import type { AssetEntry, Name, PackDocument } from '../../document';
import { claimId } from '../../operations/ids';
import type { PackText } from '../../reader';
import { otherKeysIn, typeChecker } from '../building-blocks/json-assets';
import type { JsonEntry } from '../building-blocks/json-entries';
import { oncePerSourceInSteps } from '../building-blocks/once';
import { documentOf, syntaxOr } from '../building-blocks/reading';
import { pathBelow, tidy } from '../building-blocks/urls';

/** One string in an asset's `src`. With braces, it names several files. */
export interface Source {
  readonly at: KeyPath;
  readonly url: string;
  /** Undefined if there are more than anyone could mean. */
  readonly paths: readonly string[] | undefined;
}

const BRACES = /\{([^{}]*)\}/;
const MAX_VARIANTS = 256;

/** In a bundle that is an object by alias, an asset may be its `src` and no more. */
export function sourcesOf(asset: Value): Source[] {
  if (!isMap(asset)) return sourcesIn(asset, []);
  const key = asset.has('src') ? 'src' : 'srcs';
  return sourcesIn(asset.get(key), [key]);
}

function sourcesIn(value: Value | undefined, at: KeyPath): Source[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => sourcesIn(item, [...at, index]));
  if (typeof value === 'string') return [{ at, url: value, paths: expand(value)?.map(pathOfUrl) }];
  const url = isMap(value) ? value.get('src') : undefined;
  return typeof url === 'string' ? [{ at: [...at, 'src'], url, paths: [pathOfUrl(url)] }] : [];
}

function expand(url: string): string[] | undefined {
  if (url.startsWith('data:')) return [url];
  let urls = [''];
  for (const [index, part] of url.split(BRACES).entries()) {
    const choices = index % 2 === 0 ? [part] : part.split(',');
    if (urls.length * choices.length > MAX_VARIANTS) return undefined;
    urls = urls.flatMap((start) => choices.map((choice) => start + choice));
  }
  return urls;
}

/** URLs for a source's new paths: one with the same braces where that is possible. */
export function urlsFor({ url, paths: old = [] }: Source, paths: readonly string[]): string[] {
  const plain = paths.map((path) => urlOfPath(path, url));
  const [first = ''] = plain;
  if (old.length < 2) return plain;
  const tail = url.slice(url.indexOf('{'));
  const firstTail = expand(tail)?.[0] ?? '';
  const braced = first.slice(0, first.length - firstTail.length) + tail;
  return expand(braced)?.join('\n') === plain.join('\n') ? [braced] : plain;
}

/** The asset with new paths for each of its sources. */
export function withPaths(asset: Value, paths: readonly string[]): Value {
  const left = [...paths];
  const changes = sourcesOf(asset).map((source) => ({
    at: source.at,
    urls: source.paths ? urlsFor(source, left.splice(0, source.paths.length)) : [source.url],
  }));
  // A path after those of the sources is the entry's own picture, which lies beside the sheet.
  const [[sheet = ''], [picture], old] = [paths, left, valueAt(asset, PICTURE)];
  const pictured =
    picture !== undefined && typeof old === 'string' && !isRemoteUrl(old)
      ? withValueAt(asset, PICTURE, urlOfPath(pathBelow(folderOf(sheet), picture), old))
      : asset;
  // From the last, since a source that becomes several shifts those after it.
  return changes.reduceRight((value, { at, urls }) => spliceUrls(value, at, urls), pictured);
}

function spliceUrls(asset: Value, at: KeyPath, urls: string[]): Value {
  const index = at.at(-1);
  if (urls.length === 1) return withValueAt(asset, at, urls[0]);
  const list = valueAt(asset, at.slice(0, -1));
  return typeof index === 'number' && Array.isArray(list)
    ? withValueAt(asset, at.slice(0, -1), list.toSpliced(index, 1, ...urls))
    : withValueAt(asset, at, urls);
}

export interface PixiEntry extends JsonEntry, AssetEntry {
  readonly bundle: string;
  /** The strings that give its aliases. */
  readonly aliases: readonly JsonNode[];
  readonly sources: readonly Source[];
}

export const PICTURE = ['data', 'imageFilename'];
const RENAMED_KEYS = { name: 'alias', srcs: 'src' };

export function bundlesIn(root: JsonNode | undefined): JsonNode[] {
  return itemsOf(nodeAt(root, ['bundles']));
}

/**
 * Of two assets with one alias the later wins, but loading the earlier one's bundle still fetches
 * it. So it stays, under the `bundle-alias` name that PixiJS also gives it.
 */
export const pixiEntries = oncePerSourceInSteps(function* ({ json, text }) {
  const entries: PixiEntry[] = [];
  for (const node of bundlesIn(json.root)) {
    const container = nodeAt(node, ['assets']);
    if (!container?.children) continue;
    const bundle = stringOf(nodeAt(node, ['name'])) ?? '';
    const read = (member: JsonNode) => entryOf(text, bundle, container, member) ?? [];
    append(entries, yield* flatMapInSteps(container.children, read));
  }
  const winners = new Map(entries.map((entry) => [entry.id, entry]));
  const taken = new Set(winners.keys());
  const repeats = new Map<string, number>();
  return entries.map((entry) => {
    if (winners.get(entry.id) === entry) return entry;
    const id = `${entry.bundle}-${entry.id}`;
    const number = (repeats.get(id) ?? 0) + 1;
    repeats.set(id, number);
    return { ...entry, id: claimId(number === 1 ? id : `${id}_${number}`, taken) };
  });
});

function entryOf(
  text: string,
  bundle: string,
  container: JsonNode,
  member: JsonNode,
): PixiEntry | undefined {
  const key = member.type === 'property' ? member.children?.[0] : undefined;
  const node = key ? member.children?.[1] : member;
  if (!node) return undefined;
  const alias = nodeAt(node, ['alias']) ?? key ?? nodeAt(node, ['name']);
  const aliases = (alias?.type === 'string' ? [alias] : itemsOf(alias)).filter(stringOf);
  const value = valueOf(node, text);
  const sources = sourcesOf(value);
  const files = sources
    .flatMap(({ at, paths = [] }) => {
      const span = spanOf(nodeAt(node, at) ?? node);
      return paths.filter((path) => path !== '').map((path) => ({ text: path, span }));
    })
    .map((name, index): Name => ({ ...name, alternative: index > 0 }));
  const id = stringOf(aliases[0]) ?? sources[0]?.url;
  if (id === undefined) return undefined;
  return {
    id,
    span: spanOf(member),
    value,
    files: withOwnPicture(files, nodeAt(node, PICTURE)),
    bundle,
    aliases,
    sources,
    container,
    member,
    node,
  };
}

/** The entry's picture lies beside the sheet, and takes the place of the one that the sheet names. */
function withOwnPicture(files: Name[], picture: JsonNode | undefined): Name[] {
  const [sheet] = files;
  const url = stringOf(picture);
  if (!sheet || !picture || !url) return files;
  const inner = { weight: 'passed-over', label: 'image' } as const;
  const text = isRemoteUrl(url) ? url : tidy(joinPath(folderOf(sheet.text), pathOfUrl(url)));
  return [...files.map((file) => ({ ...file, inner })), { text, span: spanOf(picture) }];
}

export async function parsePixi(source: PackText): Promise<PackDocument> {
  const entries = await pixiEntries.soon(source);
  const diagnostics = [
    ...entries.flatMap(faultsIn),
    ...(await clashesIn(entries)),
    ...(await oldKeysIn(entries)),
    ...repeatedBundles(source.json.root),
  ];
  const hasType = typeChecker(diagnostics);
  for (const bundle of bundlesIn(source.json.root)) {
    const assets = nodeAt(bundle, ['assets']) ?? { ...bundle, type: 'null' };
    if (assets.type !== 'object') hasType(assets, 'array', 'A bundle needs a list of "assets".');
  }
  const bundles = [...new Map(entries.map(({ bundle, span }) => [bundle, span]))];
  const document = documentOf(entries, syntaxOr(source.json.diagnostics, diagnostics), [
    ...(bundles.length > 1 ? bundles : []).map(([name, span]) => ({
      text: `the bundle "${name}"`,
      span,
    })),
    ...otherKeysIn(source.json.root, ['bundles']),
  ]);
  const names = bundlesIn(source.json.root).map((node) => stringOf(nodeAt(node, ['name'])) ?? '');
  const assetsIn = (part: string) =>
    new Map(
      entries
        .filter(({ bundle }) => bundle === part)
        .map((entry) => [stringOf(entry.aliases[0]) ?? entry.id, entry]),
    );
  return { ...document, parts: [...new Set(names)], assetsIn };
}

function faultsIn({ id, span, aliases, sources }: PixiEntry): Diagnostic[] {
  if (sources.some(({ paths }) => !paths)) {
    const message = `The braces in "${id}" make more than ${MAX_VARIANTS} paths, which is the limit.`;
    return [{ code: 'too-large', severity: 'error', message, span }];
  }
  const lacking = aliases.length === 0 ? 'alias' : sources.length === 0 ? 'src' : undefined;
  const message = `"${id}" has no "${lacking ?? ''}", so PixiJS cannot load its bundle.`;
  return lacking ? [{ code: 'bad-pack', severity: 'warning', message, span, target: id }] : [];
}

function repeatedBundles(root: JsonNode | undefined): Diagnostic[] {
  const names = bundlesIn(root).flatMap((bundle) => nodeAt(bundle, ['name']) ?? []);
  return [...groupBy(names, ({ value }) => String(value))].flatMap(([target, nodes]) =>
    nodes.slice(1).map((node) => {
      const message = `An earlier bundle is called "${target}" too. PixiJS loads only the last.`;
      return { code: 'duplicate-id', severity: 'warning', message, span: spanOf(node), target };
    }),
  );
}

function clashesIn(entries: readonly PixiEntry[]): Promise<Diagnostic[]> {
  const owners = new Map<string, PixiEntry>();
  return flatMapYielding(entries, (entry) =>
    entry.aliases.flatMap((node): Diagnostic[] => {
      const alias = String(node.value);
      const owner = owners.get(alias);
      owners.set(alias, entry);
      if (!owner || owner === entry) return [];
      const message = `The alias "${alias}" is taken in the bundle "${owner.bundle}". Aliases are global, and the last one wins.`;
      return [
        { code: 'duplicate-id', severity: 'warning', message, span: spanOf(node), target: alias },
      ];
    }),
  );
}

async function oldKeysIn(entries: readonly PixiEntry[]): Promise<Diagnostic[]> {
  const edits = await flatMapYielding(entries, ({ node, member }) =>
    Object.entries(RENAMED_KEYS).flatMap(([old, current]) => {
      const isKeyed = old === 'name' && member !== node;
      const key = !isKeyed && !propertyOf(node, current) && propertyOf(node, old)?.key;
      return key ? replaceString(key, current) : [];
    }),
  );
  return edits.slice(0, 1).map(({ start, end }) => ({
    code: 'old-form',
    severity: 'warning',
    message:
      'PixiJS 8 no longer reads "name" and "srcs" in an asset. They are now "alias" and "src".',
    span: { start, end },
    fixes: [{ kind: 'edit', label: 'Rename them to "alias" and "src"', edits }],
  }));
}
