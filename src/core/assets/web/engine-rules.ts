// What Phaser and PixiJS would refuse or silently drop, though every file is there.
import { append, groupBy } from '../../base/collections';
import type { Diagnostic, Problem } from '../../base/problem';
import { examplesOf } from '../../base/wording';
import type { Project } from '../../context/project';
import { readTextFile } from '../../files/text-file';
import { valueAt } from '../../formats/json/change';
import {
  itemsOf,
  nodeAt,
  parseJson,
  propertiesOf,
  spanOf,
  stringOf,
} from '../../formats/json/parse';
import { strictnessFaults } from '../../formats/json/strict';
import { readAtlas } from '../../formats/sprites/atlas';
import { locate } from '../../formats/text/lines';
import { keyOf, RAW_TYPES, TEXTURE_TYPES } from '../../packs/dialects/phaser/file-types';
import type { ResolvedAsset, ResolvedPack } from '../../packs/resolve/resolved';
import { describe, type Description } from './describe';

/** By the asset whose first file it describes. */
type Described = ReadonlyMap<ResolvedAsset, Description>;

export async function engineProblems(project: Project, resolved: ResolvedPack): Promise<Problem[]> {
  const { root } = resolved;
  const { name: engine, label } = root.dialect;
  if (engine !== 'phaser' && engine !== 'pixi') return [];
  const assets = [...resolved.assets.values()];
  const described = new Map<ResolvedAsset, Description>();
  for (const asset of assets) {
    const path = asset.links[0]?.path;
    const file =
      path !== undefined &&
      !RAW_TYPES.includes(asset.entry.type ?? '') &&
      (await describe(project, path));
    if (file) described.set(asset, file);
  }

  const problems = locate(root.path, root.file.text, strictnessFaults(root.file.text, label));
  for (const [asset, file] of described) {
    const path = asset.links[0]?.path ?? '';
    if (file.json) append(problems, locate(path, file.text, strictnessFaults(file.text, label)));
  }
  const faults = [
    ...[...described].flatMap(([asset, file]) =>
      engineLimitsOf(engine, file).map((message) =>
        at(asset, 'engine-limit', `"${asset.id}": ${message}`),
      ),
    ),
    ...(engine === 'phaser'
      ? clashingKeys(assets)
      : [...clashingFrames(described), ...lostInSheets(described)]),
  ];
  for (const [pack, inPack] of groupBy(faults, ({ asset }) => asset.pack))
    append(
      problems,
      locate(
        pack.path,
        pack.file.text,
        inPack.map(({ fault }) => fault),
      ),
    );
  for (const asset of engine === 'phaser' ? assets : [])
    if (asset.entry.type === 'animation')
      append(problems, await lostInAnimations(project, asset, assets, described));
  return problems;
}

function at(asset: ResolvedAsset, code: Diagnostic['code'], message: string) {
  const fault: Diagnostic = {
    code,
    severity: 'warning',
    message,
    span: asset.entry.span,
    target: asset.id,
  };
  return { asset, fault };
}

/** Phaser's textures by their keys. */
export function texturesAmong(assets: readonly ResolvedAsset[]) {
  return groupBy(
    assets.filter(({ entry }) => TEXTURE_TYPES.has(entry.type ?? '')),
    ({ id, entry }) => keyOf(id, entry.type),
  );
}

function clashingKeys(assets: readonly ResolvedAsset[]) {
  return [...texturesAmong(assets)].flatMap(([key, [first, ...others]]) =>
    others.map((asset) =>
      at(
        asset,
        'duplicate-id',
        `"${key}" is also the key of an earlier ${first?.entry.type ?? ''}. Phaser's textures share their keys, and the first wins.`,
      ),
    ),
  );
}

function frameNamesOf({ json }: Description): string[] {
  return readAtlas(json)?.frames.map(({ name }) => name) ?? [];
}

function clashingFrames(described: Described) {
  const owners = new Map<string, ResolvedAsset>();
  return [...described].flatMap(([asset, file]) => {
    const prefix = valueAt(asset.entry.value, ['data', 'cachePrefix']);
    const names = frameNamesOf(file).map(
      (name) => (typeof prefix === 'string' ? prefix : '') + name,
    );
    const isRival = (other = asset) => other.links[0]?.path !== asset.links[0]?.path;
    const taken = names.filter((name) => isRival(owners.get(name)));
    const rival = owners.get(taken[0] ?? '')?.id ?? '';
    for (const name of names) owners.set(name, asset);
    const message = `"${asset.id}" and "${rival}" both have the frames ${examplesOf(taken)}. PixiJS keeps all frames in one cache; "cachePrefix" in "data" parts them.`;
    return taken.length > 0 ? at(asset, 'duplicate-id', message) : [];
  });
}

function lostInSheets(described: Described) {
  return [...described].flatMap(([asset, file]) => {
    const frames = new Set<string | undefined>(frameNamesOf(file));
    return propertiesOf(nodeAt(file.json, ['animations'])).flatMap(({ name, value }) => {
      const lost = itemsOf(value)
        .filter((item) => !frames.has(stringOf(item)))
        .map((item) => String(item.value));
      const message = `The animation "${name}" of "${asset.id}" names frames that are not on its page: ${examplesOf(lost)}.`;
      return file.type === 'atlas' && lost.length > 0 ? at(asset, 'missing-frame', message) : [];
    });
  });
}

/** A key that the pack lacks may be loaded by another pack or by code, so it is only a note. */
async function lostInAnimations(
  { fs }: Project,
  { links }: ResolvedAsset,
  assets: readonly ResolvedAsset[],
  described: Described,
): Promise<Problem[]> {
  const file = await readTextFile(fs, links[0]?.path ?? '').catch(() => undefined);
  if (!file) return [];
  const textures = texturesAmong(assets);
  const framesByKey = new Map(
    [...textures].flatMap(([key, [asset]]) => {
      const sheet = asset && described.get(asset);
      return sheet?.json ? [[key, new Set(['__BASE', ...frameNamesOf(sheet)])] as const] : [];
    }),
  );
  const { root } = parseJson(file.text);
  const faults = itemsOf(nodeAt(root, ['anims'])).flatMap((animation) => {
    const name = stringOf(nodeAt(animation, ['key'])) ?? '';
    const lost = itemsOf(nodeAt(animation, ['frames'])).flatMap((node): Diagnostic[] => {
      const key = stringOf(nodeAt(node, ['key']) ?? nodeAt(animation, ['defaultTextureKey']));
      const frame = stringOf(nodeAt(node, ['frame']));
      const fault = { code: 'missing-frame', span: spanOf(node) } as const;
      if (key === undefined) return [];
      if (!textures.has(key))
        return [
          {
            ...fault,
            severity: 'info',
            target: key,
            message: `The animation "${name}" needs the texture "${key}", which this pack does not load.`,
          },
        ];
      return frame !== undefined && framesByKey.get(key)?.has(frame) === false
        ? [
            {
              ...fault,
              severity: 'warning',
              target: frame,
              message: `The animation "${name}" needs the frame "${frame}", which "${key}" does not have.`,
            },
          ]
        : [];
    });
    return [...new Map(lost.reverse().map((each) => [each.message, each])).values()].reverse();
  });
  return locate(file.path, file.text, faults);
}

type Limits = (file: Description) => (string | false | undefined)[];

/** By dialect: what its engine cannot do with a sheet, a font or a map that is sound in itself. */
const ENGINE_LIMITS: Partial<Record<string, Limits>> = {
  phaser({ type, form, references, json }) {
    const rotated = readAtlas(json)?.frames.filter(({ isRotated }) => isRotated) ?? [];
    const labelled = (wanted: string) =>
      references.filter(({ label }) => label === wanted).map(({ target }) => target);
    const [tilesets, pages] = [labelled('tileset'), labelled('page')];
    const isCompressed = itemsOf(nodeAt(json, ['layers'])).some((layer) =>
      stringOf(nodeAt(layer, ['compression'])),
    );
    return [
      rotated.length > 0 &&
        `Phaser draws rotated frames wrongly: ${examplesOf(rotated.map(({ name }) => name))}. Pack the sheet without rotation.`,
      form === 'map' &&
        tilesets.length > 0 &&
        `Phaser skips a tileset that is not embedded: ${examplesOf(tilesets)}. Embed it in the map.`,
      form === 'map' &&
        isCompressed &&
        'Phaser skips compressed layers. Save them as CSV or plain Base64.',
      type === 'bitmap-font' && form === 'text' && 'Phaser reads a bitmap font only as XML.',
      type === 'bitmap-font' &&
        pages.length > 1 &&
        'Phaser draws only the first page of a bitmap font.',
    ];
  },
  pixi: ({ type, form, text, json }) => [
    type === 'atlas' &&
      form === 'pages' &&
      'PixiJS cannot read a sheet with "textures". It needs a file for each page.',
    type === 'atlas' && !json && 'PixiJS reads a sheet only as JSON.',
    type === 'atlas' &&
      form === 'page' &&
      !nodeAt(json, ['meta']) &&
      'PixiJS needs "meta" in a sheet.',
    type === 'atlas' &&
      nodeAt(json, ['frames'])?.type === 'array' &&
      'PixiJS calls the frames of a list 0, 1, 2 and so on. Export the sheet as a hash to keep their names.',
    type === 'bitmap-font' &&
      form === 'text' &&
      !text.startsWith('info face=') &&
      'PixiJS reads a bitmap font as text only if it starts with "info face=".',
  ],
};

/** What the dialect's engine cannot do with this file, as messages. */
export function engineLimitsOf(dialect: string, file: Description): string[] {
  return ENGINE_LIMITS[dialect]?.(file).filter((limit) => typeof limit === 'string') ?? [];
}
