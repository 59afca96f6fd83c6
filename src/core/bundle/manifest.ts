// A bundle's manifest, which the conversion of packs writes with the bundle's paths.
import type { Problem } from '../base/problem';
import { convertPack } from '../export/convert';
import {
  type ConversionContext,
  convertAsset,
  type ConvertedAsset,
} from '../export/convert-assets';
import type { ShippedFile } from '../export/file-table';
import { nameOf, withoutExtension } from '../files/path';
import { mapOf, valueAt, without, withValueAt } from '../formats/json/change';
import { parseJson, valueOf } from '../formats/json/parse';
import { printJson, TWO_SPACES } from '../formats/json/print';
import { isMap, type Value, type ValueMap } from '../formats/json/value';
import { urlOfPath } from '../formats/url';
import type { NewAsset } from '../packs/dialect';
import { packfile } from '../packs/dialects/packfile';
import { pixi } from '../packs/dialects/pixi';
import type { ResolvedAsset } from '../packs/resolve/resolved';
import type { Atlas, Frame, Page } from './atlas';
import type { Rect } from './layout';
import { isScalable } from './loose-pictures';
import { isTrimmed } from './sheets';
import type { BundleSource, Part } from './source';

export interface Contents {
  readonly files: readonly ShippedFile[];
  /** Where a project file lies in the bundle. */
  readonly pathOf: (file: string) => string;
  /** By project file: where its further resolutions lie. */
  readonly variants: ReadonlyMap<string, readonly string[]>;
  /** Each with the entries that load it, which a Packfile has none of. */
  readonly atlases: ReadonlyMap<Atlas, readonly NewAsset[]>;
}

/** What an atlas's frame carries for its asset, or what needs no place. */
const FRAMED = ['type', 'aliases', 'anchor', 'borders', 'scaleMode', 'resolution'];

export async function writeManifest(
  source: BundleSource,
  contents: Contents,
): Promise<{ text: string; problems: Problem[] }> {
  const { project, target } = source;
  const elsewhere = {
    format: (file: string) => Promise.resolve(contents.pathOf(file)),
    convert: converter(contents),
    files: contents.files,
  };
  const written = [];
  for (const part of source.parts) {
    const options = { dependencies: part.reach.dependencies, elsewhere };
    written.push({
      ...(await convertPack(project, withoutRedirects(part), target, options)),
      name: part.name,
    });
  }
  const [first] = written;
  const listed = written.map(({ name, text }) => [name, entriesIn(text)] as const);
  const whole =
    target === pixi
      ? { bundles: listed.map(([name, assets]) => ({ name, assets })) }
      : new Map(listed.map(([name, files]) => [name, { files }]));
  return {
    text: target === packfile && first ? first.text : `${printJson(whole, TWO_SPACES)}\n`,
    problems: written.flatMap(({ problems }) => problems),
  };
}

/** The bundle's files name the redirects' targets themselves. */
function withoutRedirects({ resolved }: Part): Part['resolved'] {
  const packs = resolved.packs.map((pack) => ({
    ...pack,
    document: { ...pack.document, redirects: [] },
  }));
  return { ...resolved, packs, redirect: (path) => path };
}

/** The entries of a PixiJS manifest with one bundle, or of a Phaser pack with one section. */
function entriesIn(text: string): Value {
  const { root } = parseJson(text);
  const whole = root && valueOf(root, text);
  return valueAt(whole, ['bundles', 0, 'assets']) ?? valueAt(whole, ['main', 'files']) ?? [];
}

function converter({ atlases, variants }: Contents): typeof convertAsset {
  const framed = new Map<ResolvedAsset, { atlas: Atlas; page: Page; frame: Frame }>();
  for (const atlas of atlases.keys()) {
    for (const page of atlas.sheets[0]?.pages ?? [])
      for (const frame of page.frames) framed.set(frame.member.asset, { atlas, page, frame });
  }
  return async (asset, context) => {
    const place = framed.get(asset);
    if (!place) {
      const converted = await convertAsset(asset, context);
      return context.target === pixi
        ? converted.map((each) => forPixi(each, variants, context))
        : converted;
    }
    const { atlas, page, frame } = place;
    if (context.target === packfile) {
      const converted = await convertAsset(asset, context);
      return converted.map((each) => ({
        ...each,
        paths: [page.file.path],
        value: packfileFrame(each.value, page, frame),
      }));
    }
    noteDroppedOptions(asset, context);
    // An atlas's entries stand where its first picture stood.
    const entries = asset === atlas.members[0]?.asset ? atlases.get(atlas) : [];
    return (entries ?? []).map((entry) => ({ ...entry, source: asset, paths: [] }));
  };
}

function packfileFrame(own: Value, { file }: Page, frame: Frame): ValueMap {
  const { place, trim, size } = frame;
  const valueOfRect = (rect: Rect) =>
    new Map(Object.entries(rect).map(([key, number]) => [key, { raw: String(number) }]));
  const head = mapOf({
    type: 'image',
    path: file.path,
    frame: valueOfRect(place),
    trim: isTrimmed(frame) ? valueOfRect({ ...trim, w: size.width, h: size.height }) : undefined,
  });
  return new Map([...head, ...without(own, ['filename', 'type', 'path', 'frame', 'trim'])]);
}

function noteDroppedOptions({ id, pack, entry }: ResolvedAsset, { losses }: ConversionContext) {
  const extras = pack.dialect.extrasOf(entry);
  const keys = [without(extras, ['data']), without(valueAt(extras, ['data']), [])].flatMap(
    (map) => [...map.keys()],
  );
  for (const key of keys.filter((each) => !FRAMED.includes(each)))
    losses.add(`A frame has no place for "${key}", so it is dropped from`, id, {
      pack,
      span: entry.span,
    });
}

/** With its further resolutions. A font keeps the family that PixiJS would take from its old name. */
function forPixi(
  asset: ConvertedAsset,
  variants: Contents['variants'],
  { project }: ConversionContext,
): ConvertedAsset {
  const { source, paths } = asset;
  const file = source.links[0]?.path ?? '';
  const value = isMap(asset.value) ? asset.value : mapOf({ src: asset.value });
  const further = isScalable(source) ? (variants.get(file) ?? []) : [];
  if (further.length > 0) {
    const urls = [...paths, ...further].map((path) => urlOfPath(path));
    return { ...asset, value: withValueAt(value, ['src'], urls) };
  }
  const isRenamed = nameOf(paths[0] ?? '') !== nameOf(file);
  if (project.typeNameOf(file) !== 'font' || !isRenamed || valueAt(value, ['data', 'family']))
    return asset;
  const words = withoutExtension(nameOf(file)).toLowerCase().split(/[-_ ]/);
  const family = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(' ');
  return { ...asset, value: withValueAt(value, ['data', 'family'], family) };
}
