import { treeOf } from '../../../core/assets/scan-names';
import { texturesAmong } from '../../../core/assets/web/engine-rules';
import { commonPrefixLength } from '../../../core/base/collections';
import { messageOf } from '../../../core/base/problem';
import { examplesOf } from '../../../core/base/wording';
import type { Project } from '../../../core/context/project';
import { segmentsOf } from '../../../core/files/path';
import { readTextFile } from '../../../core/files/text-file';
import {
  readPhaserAnimations,
  textureKeysIn,
} from '../../../core/formats/sprites/phaser-animations';
import { gridSheet, type Sheet } from '../../../core/formats/sprites/sheet';
import { effectsOf } from '../../../core/packs/loader-effects';
import { resolvePack } from '../../../core/packs/resolve/resolve-pack';
import { filesOf, type ResolvedAsset } from '../../../core/packs/resolve/resolved';
import { packsOf } from '../../parts/packs/queries';
import { readBytes } from '../../parts/preview/file-bytes';
import { loadPicture } from '../../parts/preview/picture';
import { acquire } from '../../parts/preview/resource';
import { cachedForFile, useProjectQuery } from '../../session/queries';
import { gridOf, pagePictures, readSprites } from './atlas-file';

/** Phaser's animations as one sheet, whose pages are the paths of their pictures. */
export function useAnimations(path: string) {
  return useProjectQuery(['animations', path], async (project, signal) => {
    const root = treeOf(await readTextFile(project.fs, path));
    const keys = textureKeysIn(root);
    const assets = await findTextures(project, path, keys, signal);
    const absent = keys.filter((key) => !assets.has(key));
    const faults = absent.length > 0 ? [`No pack has a texture for ${examplesOf(absent)}.`] : [];
    const textures = new Map<string, Sheet>();
    for (const [key, asset] of assets)
      await sheetOf(project, asset).then(
        (sheet) => textures.set(key, sheet),
        (error: unknown) => faults.push(`The texture "${key}" is not shown. ${messageOf(error)}`),
      );
    const { sheet, notes } = readPhaserAnimations(root, textures);
    return { sheet, notes: [...faults, ...notes] };
  });
}

/** A key means the texture of a pack that loads the file, else that of the nearest pack that has one. */
async function findTextures(project: Project, path: string, keys: string[], signal: AbortSignal) {
  const nearness = (pack: string) => commonPrefixLength(segmentsOf(pack), segmentsOf(path));
  const found = new Map<string, ResolvedAsset>();
  const others = new Map<string, ResolvedAsset>();
  for (const pack of (await packsOf(project)).toSorted((a, b) => nearness(b) - nearness(a))) {
    if (found.size === keys.length) break;
    const resolved = await resolvePack(project, pack, signal).catch(() => undefined);
    signal.throwIfAborted();
    const assets = [...(resolved?.assets.values() ?? [])];
    const into = assets.some((asset) => filesOf(asset).includes(path)) ? found : others;
    const textures = texturesAmong(assets);
    for (const key of keys) {
      const [asset] = textures.get(key) ?? [];
      if (asset && !into.has(key)) into.set(key, asset);
    }
  }
  return new Map([...others, ...found]);
}

/** A texture's frames as its entry has them cut: by an atlas, by a grid, or not at all. */
async function sheetOf(project: Project, asset: ResolvedAsset): Promise<Sheet> {
  const lost = asset.links.find(({ path }) => path === undefined);
  const [first, second] = filesOf(asset);
  if (lost || first === undefined) throw new Error(`"${lost?.name.text ?? ''}" is missing.`);
  const { pack, entry } = asset;
  if (/atlas|aseprite/i.test(entry.type ?? '')) {
    const { sheet } = await cachedForFile(first, ['sprites'], (open) => readSprites(open, first));
    if (!sheet) throw new Error('Frames are read from JSON and XML only.');
    const pages = second === undefined ? await pagePictures(project, first, sheet) : [second];
    return { ...sheet, pages };
  }
  const size = await cachedForFile(first, ['picture-size'], (open) => sizeOf(open, first));
  const effects = effectsOf(pack.dialect.optionsFor?.(entry, 'image') ?? [], entry.value);
  if (effects['frame-width']) return { ...gridSheet(size, gridOf(effects)), pages: [first] };
  const whole = { name: '', page: 0, area: { x: 0, y: 0, ...size } };
  return { pages: [first], frames: [whole], animations: [] };
}

async function sizeOf(project: Project, path: string) {
  const file = await readBytes(project, path);
  const { value, release } = await acquire((defer) => loadPicture(file, defer));
  const { width, height } = value;
  release();
  return { width, height };
}
