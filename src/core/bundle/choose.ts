// Which pictures go into which atlas.
import picomatch from 'picomatch/posix.js';
import { append, groupBy } from '../base/collections';
import type { BundleChoices } from '../context/settings-schema';
import { inParallel } from '../files/in-parallel';
import { describeSize } from '../formats/image/image';
import { pixi } from '../packs/dialects/pixi';
import { claimId } from '../packs/operations/ids';
import type { ResolvedAsset } from '../packs/resolve/resolved';
import { maxSizeOf, type Measured } from './atlas';
import type { Sprite } from './jobs';
import { BORDER } from './layout';
import { type Member, memberFor, PICTURE_TYPES, staysAFile, unreadOptions } from './member';
import type { Shipment } from './shipment';
import { assetsOf, type BundleSource } from './source';
import type { Workshop } from './workshop';

export interface Chosen {
  readonly name: string;
  readonly members: readonly Measured[];
}

/**
 * An atlas for each glob in each part, of the pictures that match no earlier glob. A page has one
 * resolution and one filter, so pictures that differ in those get atlases of their own.
 */
export async function chooseAtlases(
  workshop: Workshop,
  source: BundleSource,
  { namedByPath }: Shipment,
  choices: BundleChoices,
): Promise<Chosen[]> {
  const { project, parts, pack, target } = source;
  const isPicture = ({ links }: ResolvedAsset) =>
    PICTURE_TYPES.includes(project.typeNameOf(links[0]?.path ?? '') ?? '');
  const memberOf = (asset: ResolvedAsset) => {
    const member = memberFor(asset, target === pixi, namedByPath);
    const isRefused = typeof member === 'string';
    append(
      workshop.problems,
      isRefused
        ? staysAFile(asset, member, `A picture stays a file of its own. ${member}`)
        : unreadOptions(member),
    );
    return isRefused ? [] : member;
  };
  const names = new Set(assetsOf(source).map(({ id }) => id.replace(/^\w+:/, '')));
  const waiting = new Set(assetsOf(source).filter(isPicture));
  const chosen: Chosen[] = [];
  for (const glob of new Set(choices.atlas)) {
    // A star also stands for slashes, which ids may hold.
    const matches = picomatch(glob, { dot: true, nocase: true, bash: true });
    const byPart = parts
      .map(({ name, resolved }) => ({
        name,
        assets: [...resolved.assets.values()].filter(
          (asset) => matches(asset.id) && waiting.delete(asset),
        ),
      }))
      .filter(({ assets }) => assets.length > 0);
    if (byPart.length === 0) {
      const message = `No picture is left whose id matches "${glob}".${hintFrom(waiting)}`;
      workshop.problems.push({ code: 'no-match', severity: 'warning', file: pack.path, message });
    }
    const filled = new Map<string, Measured[]>();
    for (const { name, assets } of byPart) {
      const measured = await measureMembers(workshop, assets.flatMap(memberOf), choices);
      if (measured.length > 0) filled.set(name, measured);
    }
    for (const [part, measured] of filled) {
      const name = [filled.size > 1 ? part : '', glob].map(plainName).filter(Boolean).join('-');
      for (const members of groupBy(
        measured,
        (each) => `${each.resolution} ${each.isPixelated}`,
      ).values())
        chosen.push({ name: claimId(name || 'atlas', names), members });
    }
  }
  return chosen;
}

function hintFrom([picture]: Iterable<ResolvedAsset>): string {
  return picture ? ` Ids look like "${picture.id}".` : '';
}

/** Its words, which suit a file, a URL and a key: `ui.icons.**` gives `ui-icons`. */
function plainName(text: string): string {
  return (text.match(/[\p{L}\p{N}]+(_[\p{L}\p{N}]+)*/gu) ?? []).join('-').slice(0, 60);
}

/** The members that fit a page in every resolution. The others get a note. */
async function measureMembers(
  workshop: Workshop,
  members: readonly Member[],
  choices: BundleChoices,
): Promise<Measured[]> {
  const maxSize = maxSizeOf(choices);
  const measure = async (member: Member): Promise<Measured | string> => {
    const sprites = new Map<number, Sprite>();
    for (const resolution of new Set([member.resolution, ...(choices.scale ?? [])])) {
      // Neither engine stretches a trimmed frame as it would the whole picture.
      const trims = !member.borders;
      const sprite = await workshop.measure(member.path, resolution / member.resolution, trims);
      if (!sprite)
        return 'It is animated or turned by its Exif data, or of another format than its name says.';
      const size = { width: sprite.trim.w, height: sprite.trim.h };
      if (Math.max(size.width, size.height) + 2 * BORDER > maxSize)
        return `It takes ${describeSize(size)} and a border of one pixel, and a page has at most ${maxSize} a side.`;
      workshop.warnOfProfile(member.path, sprite);
      sprites.set(resolution, sprite);
    }
    return { ...member, sprites };
  };
  const outcomes = new Map<Member, Measured | string>();
  await inParallel(members, async (member) => void outcomes.set(member, await measure(member)));
  const damaged = new Set(workshop.problems.map(({ file }) => file));
  return members.flatMap((member) => {
    const { asset, path } = member;
    const outcome = outcomes.get(member) ?? '';
    if (typeof outcome !== 'string') return outcome;
    if (!damaged.has(path)) append(workshop.problems, staysAFile(asset, outcome));
    return [];
  });
}
