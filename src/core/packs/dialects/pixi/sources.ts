import { valueAt, withValueAt } from '../../../formats/json/change';
import { isMap, type KeyPath, type Value } from '../../../formats/json/value';
import { pathOfUrl, urlOfPath } from '../../../formats/url';

/** One string in an asset's `src`. With braces, it names several files. */
export interface Source {
  readonly at: KeyPath;
  readonly url: string;
  /** Undefined if there are more than anyone could mean. */
  readonly paths: readonly string[] | undefined;
}

const BRACES = /\{([^{}]*)\}/;
export const MOST_VARIANTS = 256;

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
    if (urls.length * choices.length > MOST_VARIANTS) return undefined;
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
  // From the last, since a source that becomes several shifts those after it.
  return changes.reduceRight<Value>((value, { at, urls }) => spliceUrls(value, at, urls), asset);
}

function spliceUrls(asset: Value, at: KeyPath, urls: string[]): Value {
  const index = at.at(-1);
  if (urls.length === 1) return withValueAt(asset, at, urls[0]);
  const list = valueAt(asset, at.slice(0, -1));
  return typeof index === 'number' && Array.isArray(list)
    ? withValueAt(asset, at.slice(0, -1), list.toSpliced(index, 1, ...urls))
    : withValueAt(asset, at, urls);
}
