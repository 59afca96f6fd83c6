// From an atlas's members to its pages.
import { transfer } from 'comlink';
import { append, compareText, getOrCreate, groupBy } from '../base/collections';
import type { BundleChoices } from '../context/settings-schema';
import type { Size } from '../formats/image/image';
import { DEFAULT_PAGE_SIZE } from './choices';
import type { Sprite } from './jobs';
import { type Box, fitOnePage, type PageLayout, type Rect } from './layout';
import { type Member, noteOn } from './member';
import type { MadeFile, Workshop } from './workshop';

export interface Frame extends Sprite {
  readonly member: Member;
  /** On the page. */
  readonly place: Rect;
}

export interface Page extends Size {
  /** Its path without a hash. */
  readonly name: string;
  readonly file: MadeFile;
  readonly frames: readonly Frame[];
  /** The share of it that its distinct sprites cover. */
  readonly fill: number;
}

/** An atlas in one resolution. */
export interface Sheet {
  readonly resolution: number;
  readonly pages: readonly Page[];
  /** The ids of each animation's frames, by its name. */
  readonly animations: ReadonlyMap<string, readonly string[]>;
}

export interface Atlas {
  /** Its id in the manifest. */
  readonly name: string;
  readonly members: readonly Member[];
  /** In the members' own resolution, and then in the further ones. */
  readonly sheets: readonly Sheet[];
}

/** A member with a sprite for each of its resolutions. */
export interface Measured extends Member {
  readonly sprites: ReadonlyMap<number, Sprite>;
}

export const WEBP_SIDE = 16_383;
const NUMBERED = /^(.*?)[\s._/(-]*(\d+)\)?(?:\.(?:png|jpe?g|webp|tga))?$/is;

export function maxSizeOf({ maxSize = DEFAULT_PAGE_SIZE, webp = false }: BundleChoices): number {
  return webp === false ? maxSize : Math.min(maxSize, WEBP_SIDE);
}

/** An atlas's pages are named before any is made, so that no name depends on what ends first. */
export async function planAtlas(
  workshop: Workshop,
  name: string,
  members: readonly Measured[],
  choices: BundleChoices,
): Promise<() => Promise<Atlas>> {
  const { webp = false } = choices;
  const sheets: (() => Promise<Sheet>)[] = [];
  for (const resolution of members[0]?.sprites.keys() ?? []) {
    const sprites = members.flatMap((member) => {
      const sprite = member.sprites.get(resolution);
      return sprite ? { ...sprite, member } : [];
    });
    const maxSize = maxSizeOf(choices);
    const { groups, animations } = groupsOf(workshop, sprites, maxSize);
    const boxes = groups.map((group) => group.map(boxOf));
    const layouts = await workshop.withWorker((worker) => worker.layOut(boxes, maxSize));
    const ending = `${resolution === 1 ? '' : `@${resolution}x`}.${webp === false ? 'png' : 'webp'}`;
    const pages = layouts.map((layout, number) => {
      const page = workshop.claimFree(`${name}-${number}`, (stem) => stem + ending);
      const held = new Set(layout.groups.flatMap((at) => groups[at] ?? []));
      const framed = sprites.filter((sprite) => held.has(sprite));
      return () => drawPage(workshop, page, layout, framed, resolution, webp);
    });
    sheets.push(async () => ({ resolution, animations, pages: await all(pages) }));
  }
  return async () => ({ name, members, sheets: await all(sheets) });
}

function all<T>(makers: readonly (() => Promise<T>)[]): Promise<T[]> {
  return Promise.all(makers.map((make) => make()));
}

type Unplaced = Omit<Frame, 'place'>;

function boxOf({ key, trim }: Sprite): Box {
  return { key, width: trim.w, height: trim.h };
}

/** What must share a page: an animation's frames, and the sprites that are the same as others. */
function groupsOf(workshop: Workshop, sprites: readonly Unplaced[], maxSize: number) {
  const byId = new Map(sprites.map((sprite) => [sprite.member.asset.id, sprite]));
  const animations = animationsAmong([...byId.keys()]);
  const runs: Unplaced[][] = [];
  for (const [name, ids] of animations) {
    const frames = ids.flatMap((id) => byId.get(id) ?? []);
    if (fitOnePage(frames.map(boxOf), maxSize)) {
      runs.push(frames);
      for (const id of ids) byId.delete(id);
      continue;
    }
    animations.delete(name);
    const message = `The frames of "${name}" do not fit one page of ${maxSize} a side, so they make no animation.`;
    for (const { member } of frames.slice(0, 1))
      append(
        workshop.problems,
        noteOn(member.asset, { code: 'too-large', severity: 'warning', message }),
      );
  }

  const groups: Unplaced[][] = [];
  const holders = new Map<string, Set<Unplaced[]>>();
  for (const run of [...runs, ...groupBy(byId.values(), ({ key }) => key).values()]) {
    const holds = (group: Unplaced[]) => run.every(({ key }) => holders.get(key)?.has(group));
    const twin = [...(holders.get(run[0]?.key ?? '') ?? [])].find(holds);
    if (twin) append(twin, run);
    else {
      groups.push(run);
      for (const { key } of run) getOrCreate(holders, key, () => new Set()).add(run);
    }
  }
  return { groups, animations };
}

/** The ids of each run of numbered frames, by its name: `run_1` and `run_2` are `run`. */
function animationsAmong(ids: readonly string[]): Map<string, string[]> {
  const numbered = ids.flatMap((id) => {
    const [, name, digits] = NUMBERED.exec(id) ?? [];
    return name ? { id, name, number: Number(digits) } : [];
  });
  const animations = new Map<string, string[]>();
  for (const [name, frames] of groupBy(numbered, (frame) => frame.name)) {
    frames.sort((a, b) => a.number - b.number || compareText(a.id, b.id));
    const steps = frames.slice(1).map(({ number }, at) => number - (frames[at]?.number ?? 0));
    // A frame may have been deleted, but sizes such as 16, 32 and 64 are no sequence.
    if (!steps.includes(0) && 2 * steps.filter((step) => step === 1).length > steps.length)
      animations.set(
        name,
        frames.map(({ id }) => id),
      );
  }
  return animations;
}

async function drawPage(
  workshop: Workshop,
  name: string,
  { width, height, places }: PageLayout,
  sprites: readonly Unplaced[],
  resolution: number,
  webp: boolean | number,
): Promise<Page> {
  const frames = sprites.flatMap((sprite) => {
    const place = places.get(sprite.key);
    return place ? { ...sprite, place } : [];
  });
  const drawn = [...new Map(frames.map((frame) => [frame.key, frame])).values()];
  const recipe = [width, height, webp, drawn.map(({ key, place }) => [key, place])];
  const isFurther = resolution !== sprites[0]?.member.resolution;
  const file = await workshop.addPicture({ name, isFurther }, recipe, async (worker) => {
    const reading = drawn.map(async ({ member: { path, resolution: own }, trim, place }) => {
      const bytes = await workshop.read(path);
      return { path, bytes, factor: resolution / own, trim, place };
    });
    const sources = await Promise.all(reading);
    // Handed over, since the promises that waited for them would hold them until a full collection.
    const buffers = sources.map(({ bytes }) => bytes.buffer);
    return worker.drawPage({ width, height }, transfer(sources, buffers), webp);
  });
  const covered = drawn.reduce((sum, { place }) => sum + place.w * place.h, 0);
  return { name, file, width, height, frames, fill: covered / (width * height) };
}
