import { foldName } from '../core/files/path';
import { parseCsv, parseLooseJson } from './text';
import type { Loader, LoaderAsset } from './types';

const text: Loader<string> = {
  name: 'text',
  types: ['text', 'shader', 'svg'],
  load: (asset) => asset.text(),
  save: (value) => value,
};

const json: Loader = {
  name: 'json',
  types: ['json'],
  extensions: ['tmj', 'tsj', 'ldtk', 'ldtkl'],
  load: async (asset) => parseLooseJson(await asset.text()),
  save: (value) => `${JSON.stringify(value, undefined, 2)}\n`,
};

const csv: Loader<string[][]> = {
  name: 'csv',
  types: ['csv'],
  load: async (asset) => parseCsv(await asset.text()),
  save(rows, { path = '' }) {
    const quote = (cell: string) =>
      /[",;|\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const delimiter = /\.tsv$/i.test(path) ? '\t' : ',';
    return rows.map((row) => `${row.map(quote).join(delimiter)}\r\n`).join('');
  },
};

const image: Loader<ImageBitmap> = {
  name: 'image',
  types: ['image'],
  canLoad: () => 'createImageBitmap' in globalThis,
  load: (asset) => asset.image(),
  unload: (bitmap) => bitmap.close(),
};

/** A page has its fonts on the document, and a worker on itself. */
function fonts(): FontFaceSet {
  const scope = globalThis as { document?: Document; fonts?: FontFaceSet };
  return (scope.document ?? scope).fonts as FontFaceSet;
}

const font: Loader<FontFace> = {
  name: 'font',
  types: ['font'],
  canLoad: () => 'FontFace' in globalThis,
  async load(asset) {
    const { family = asset.id } = asset.options as { family?: string };
    const face = await new FontFace(family, await asset.bytes()).load();
    fonts().add(face);
    return face;
  },
  unload: (face) => fonts().delete(face),
};

export const bytesLoader: Loader<Uint8Array> = {
  name: 'bytes',
  types: ['binary'],
  load: (asset) => asset.bytes(),
  save: (value) => value,
};

const BUILT_IN: readonly Loader[] = [text, json, csv, image, font, bytesLoader];

export function hasExtension({ extensions = [] }: Loader, path: string): boolean {
  return extensions.some((ending) =>
    foldName(path).endsWith(foldName(ending).replace(/^\.?/, '.')),
  );
}

/**
 * The loaders that may take a file, in the order in which they are asked: the game's by type and
 * by extension, then the built-in ones. `fileType` is the type that its extension suggests.
 */
export function loadersFor(
  own: readonly Loader[],
  { type, path }: Pick<LoaderAsset, 'type' | 'path'>,
  fileType: string | undefined,
): Loader[] {
  const among = (loaders: readonly Loader[]) => [
    ...loaders.filter(({ types }) => types?.includes(type ?? '')),
    ...loaders.filter((loader) => hasExtension(loader, path)),
  ];
  const byFileType = BUILT_IN.filter(({ types }) => types?.includes(fileType ?? ''));
  return [...new Set([...among(own), ...among(BUILT_IN), ...byFileType])];
}
