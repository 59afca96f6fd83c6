// An atlas as each engine reads it.
import type { Bytes } from '../base/bytes';
import { readTextFile, rewriteText } from '../files/text-file';
import { mapOf, valueAt } from '../formats/json/change';
import { setValue } from '../formats/json/edit';
import { itemsOf, nodeAt, parseJson, stringOf, valueOf } from '../formats/json/parse';
import { isMap } from '../formats/json/value';
import { applyEdits } from '../formats/text/edits';
import { encodeText } from '../formats/text/encoding';
import type { NewAsset } from '../packs/dialect';
import { phaser } from '../packs/dialects/phaser';
import { pixi } from '../packs/dialects/pixi';
import { filesOf, type ResolvedAsset } from '../packs/resolve/resolved';
import type { Atlas, Frame, Page, Sheet } from './atlas';
import type { Chosen } from './choose';
import { digestOf } from './digest';
import type { Member } from './member';
import { assetsOf, type BundleSource } from './source';
import type { Workshop } from './workshop';

export function isTrimmed({ trim, size }: Frame): boolean {
  return trim.w < size.width || trim.h < size.height;
}

function commonOf(frame: Frame) {
  return {
    frame: frame.place,
    rotated: false,
    trimmed: isTrimmed(frame),
    spriteSourceSize: frame.trim,
    sourceSize: { w: frame.size.width, h: frame.size.height },
    anchor: frame.member.anchor,
  };
}

/** Adds a JSON file, and returns its path. */
async function addJson(
  workshop: Workshop,
  stem: string,
  ending: string,
  value: object,
  isFurther?: boolean,
) {
  const bytes = encodeText(JSON.stringify(value));
  const name = workshop.claimFree(stem, (free) => free + ending);
  const path = workshop.named(name, await digestOf(bytes));
  await workshop.add(path, bytes, isFurther);
  return path;
}

/** Its id, and the further aliases that a PixiJS manifest gives it. */
function namesOf({ asset: { id, pack, entry } }: Member): string[] {
  const aliases = pack.dialect === pixi ? valueAt(pixi.extrasOf(entry), ['aliases']) : [];
  return [id, ...[aliases].flat().filter((alias) => typeof alias === 'string')];
}

/** A file for each page. The first lists the others, and the entry names it in each resolution. */
export async function addPixiAtlas(workshop: Workshop, atlas: Atlas): Promise<NewAsset[]> {
  const firsts: string[] = [];
  for (const sheet of atlas.sheets) {
    const paths: string[] = [];
    for (const page of sheet.pages.toReversed()) {
      const related = page === sheet.pages[0] && paths.length > 0 ? [...paths] : undefined;
      const dot = page.name.search(/(@[\d.]+x)?\.\w+$/);
      const [stem, ending] = [page.name.slice(0, dot), `${page.name.slice(dot)}.json`];
      paths.unshift(
        await addJson(workshop, stem, ending, pixiPage(sheet, page, related), page.file.isFurther),
      );
    }
    firsts.push(...paths.slice(0, 1));
  }
  const [first = '', ...alternatives] = firsts;
  const value = pixi.assetFor(first, 'atlas', { alternatives });
  if (atlas.members[0]?.isPixelated && isMap(value))
    value.set('data', mapOf({ textureOptions: mapOf({ scaleMode: 'nearest' }) }));
  return [{ id: atlas.name, value }];
}

function pixiPage({ resolution, animations }: Sheet, page: Page, related: string[] | undefined) {
  const frames = new Map(
    page.frames.flatMap((frame) =>
      namesOf(frame.member).map((name) => [
        name,
        { ...commonOf(frame), borders: frame.member.borders },
      ]),
    ),
  );
  const here = [...animations].filter(([, [first = '']]) => frames.has(first));
  return {
    frames: Object.fromEntries(frames),
    animations: here.length > 0 ? Object.fromEntries(here) : undefined,
    meta: {
      image: page.file.path,
      size: { w: page.width, h: page.height },
      scale: resolution,
      related_multi_packs: related,
    },
  };
}

/** One file for all pages, and one for the animations but those that the pack `defines` itself. */
export async function addPhaserAtlas(
  workshop: Workshop,
  { name, sheets }: Atlas,
  defines: ReadonlySet<string | undefined>,
): Promise<NewAsset[]> {
  const textures = (sheets[0]?.pages ?? []).map(({ file, width, height, frames }) => ({
    image: file.path,
    size: { w: width, h: height },
    frames: frames.map(phaserFrame),
  }));
  const [only] = textures.length === 1 ? textures : [];
  const sheet = only
    ? { frames: only.frames, meta: { image: only.image, size: only.size } }
    : { textures };
  const atlasURL = await addJson(workshop, name, '.json', sheet);
  // Without a `path` of its own, a multiatlas follows the one that the game gives its loader.
  const value = only
    ? phaser.assetFor(atlasURL, 'atlas', { form: 'page', pages: [only.image] })
    : mapOf({ type: 'multiatlas', atlasURL });

  const anims = [...(sheets[0]?.animations ?? [])]
    .filter(([key]) => !defines.has(key))
    .map(([key, ids]) => ({ key, frames: ids.map((frame) => ({ key: name, frame })) }));
  if (anims.length === 0) return [{ id: name, value }];
  const url = await addJson(workshop, name, '.anims.json', { anims });
  return [
    { id: name, value },
    { id: `${name}.anims`, value: mapOf({ type: 'animation', url }) },
  ];
}

function phaserFrame(frame: Frame) {
  const { member, size } = frame;
  const { asset, borders } = member;
  const scale9Borders = borders && {
    x: borders.left,
    y: borders.top,
    w: size.width - borders.left - borders.right,
    h: size.height - borders.top - borders.bottom,
  };
  return { filename: keyOf(asset), ...commonOf(frame), scale9Borders };
}

/** Where types share a key, Phaser's id starts with the type. */
function keyOf({ id, entry }: ResolvedAsset): string {
  return entry.type && id.startsWith(`${entry.type}:`) ? id.slice(entry.type.length + 1) : id;
}

/**
 * Reads the files of animations that a Phaser pack loads: the keys that they define, and their
 * contents with each picture that an atlas now holds as a frame of that atlas.
 */
export async function followAnimations(source: BundleSource, atlases: readonly Chosen[]) {
  const homes = new Map(
    atlases.flatMap(({ name, members }) => members.map(({ asset }) => [keyOf(asset), name])),
  );
  const defined = new Set<string | undefined>();
  const edited = new Map<string, Bytes>();
  const assets = source.target === phaser ? assetsOf(source) : [];
  for (const path of assets.filter(({ entry }) => entry.type === 'animation').flatMap(filesOf)) {
    const file = await readTextFile(source.project.fs, path);
    const edits = itemsOf(nodeAt(parseJson(file.text).root, ['anims'])).flatMap((animation) => {
      defined.add(stringOf(nodeAt(animation, ['key'])));
      return itemsOf(nodeAt(animation, ['frames'])).flatMap((node) => {
        const key =
          stringOf(nodeAt(node, ['key']) ?? nodeAt(animation, ['defaultTextureKey'])) ?? '';
        const [atlas, old] = [homes.get(key), valueOf(node, file.text)];
        if (atlas === undefined || !isMap(old)) return [];
        return setValue(file.text, node, [], new Map(old).set('key', atlas).set('frame', key));
      });
    });
    if (edits.length > 0) edited.set(path, rewriteText(file, applyEdits(file.text, edits)).bytes);
  }
  return { defined, edited };
}
