import { plainNumber, quote } from '../../../formats/j3map/values';
import { isVerbatim, type Value } from '../../../formats/json/value';
import type { Dialect } from '../../dialect';
import type { AssetEntry } from '../../document';
import { editJ3map } from './edit';
import { j3mapReader } from './reader';

/** Property files for jMonkeyEngine. Each value is an asset, and maps make the dots in its id. */
export const j3map: Dialect = {
  ...j3mapReader,
  label: 'J3map',
  emptyText: '',
  fileName: (stem) => `${stem}.j3map`,
  legalId: (id) => id.trim().replace(/[:\p{Cc}]|^[/}]/gu, '_'),
  assetFor: (path) => path,
  withFiles,
  extrasOf: ({ value, files }) => (files.length > 0 ? new Map() : plainNumber(value)),
  rewriteNames: ({ text }, names) =>
    Array.from(names, ([{ span }, path]) => {
      const slash = text.startsWith('"/', span.start) ? '/' : '';
      return { ...span, text: quote(slash + path) };
    }),
  editAssets: editJ3map,
};

function withFiles({ value, files }: AssetEntry, paths: readonly string[]): Value {
  const renamed = new Map(files.map(({ text }, at) => [text, paths[at]]));
  const swap = (text: string) => renamed.get(text.replace(/^\//, '')) ?? text;
  if (typeof value === 'string') return swap(value);
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? swap(item) : item));
  if (!isVerbatim(value)) return value;
  return { raw: value.raw.replace(/"([^"]*)"/g, (_, text: string) => quote(swap(text))) };
}
