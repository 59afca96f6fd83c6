// A picture as an atlas holds it: its file and its options.
import type { Diagnostic, Problem } from '../base/problem';
import { extensionOf } from '../files/path';
import { valueAt } from '../formats/json/change';
import { isMap, type Value } from '../formats/json/value';
import { effectsOf, numberIn } from '../packs/loader-effects';
import type { ResolvedAsset } from '../packs/resolve/resolved';

interface Borders {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An asset that an atlas is to hold. */
export interface Member {
  readonly asset: ResolvedAsset;
  readonly path: string;
  /** Its pixels to a unit of the game's, which only PixiJS knows of. */
  readonly resolution: number;
  readonly isPixelated: boolean;
  readonly anchor?: { readonly x: number; readonly y: number };
  readonly borders?: Borders;
}

/** Best first. */
const DECODED = ['png', 'tga', 'webp', 'jpg', 'jpeg'];
export const PICTURE_TYPES = ['image', 'texture', 'svg'];
const SIDES = ['left', 'top', 'right', 'bottom'] as const;
export const RESOLUTION = /@([\d.]+)x/;

export function isDecoded(path: string): boolean {
  return DECODED.includes(extensionOf(path));
}

export function resolutionOf(path: string): number {
  return Number(RESOLUTION.exec(path)?.[1] ?? 1) || 1;
}

/** On the picture's file, since the pack of a folder is nowhere to be opened. */
export function noteOn({ pack, links, id }: ResolvedAsset, note: Diagnostic): Problem[] {
  return [{ ...note, file: links[0]?.path ?? pack.path, target: id }];
}

/** Says why an asset that matches an atlas is not in it. */
export function staysAFile(asset: ResolvedAsset, reason: string, cause?: string): Problem[] {
  const message = `"${asset.id}" stays a file of its own. ${reason}`;
  return noteOn(asset, { code: 'not-atlased', severity: 'info', message, cause });
}

/** The member, or why the asset cannot be one. */
export function memberFor(
  asset: ResolvedAsset,
  hasResolutions: boolean,
  namedByPath: ReadonlySet<string>,
): Member | string {
  const { pack, entry, links } = asset;
  const effects = effectsOf(pack.dialect.optionsFor?.(entry, 'image') ?? [], entry.value);
  const wraps = [effects['wrap-x'], effects['wrap-y'], optionOf(asset, 'addressMode')];
  if (effects['frame-width'] !== undefined) return 'It is a grid of frames.';
  if (entry.type !== undefined && !PICTURE_TYPES.includes(entry.type))
    return `It is loaded as "${entry.type}".`;
  if (
    wraps.some((wrap) => typeof wrap === 'string' && !wrap.startsWith('clamp')) ||
    [effects['repeat-x'], effects['repeat-y']].some((times = 1) => times !== 1)
  )
    return 'It repeats, which a part of a page cannot.';
  if (links.slice(1).some(({ name }) => !name.alternative))
    return 'It is loaded with another file.';
  const paths = links.flatMap(({ path }) => path ?? []);
  if (paths.some((path) => namedByPath.has(path))) return 'Another file names it by its path.';

  // PixiJS gets the sharpest variant, and the others the one of full size.
  const remoteness = (path: string) =>
    hasResolutions ? -resolutionOf(path) : Math.abs(Math.log(resolutionOf(path)));
  const rank = (path: string) => DECODED.indexOf(extensionOf(path));
  const [path] = paths
    .filter(isDecoded)
    .sort((a, b) => remoteness(a) - remoteness(b) || rank(a) - rank(b));
  if (path === undefined) return 'An atlas takes PNG, JPEG, WebP and TGA.';
  const resolution = numberIn(valueAt(entry.value, ['data', 'resolution'])) ?? resolutionOf(path);
  return {
    asset,
    path,
    resolution: hasResolutions && resolution > 0 ? resolution : 1,
    isPixelated: hasResolutions && effects.filter === 'nearest',
    anchor: numbersIn(optionOf(asset, 'anchor'), ['x', 'y']),
    borders: numbersIn(optionOf(asset, 'borders'), SIDES),
  };
}

/** PixiJS keeps an asset's options under `data`. */
function optionOf({ entry }: ResolvedAsset, key: string): Value | undefined {
  return valueAt(entry.value, [key]) ?? valueAt(entry.value, ['data', key]);
}

/** From an object with these keys, a list in their order, or one number for all. */
function numbersIn<Key extends string>(value: Value | undefined, keys: readonly Key[]) {
  const pick = (key: Key, at: number) =>
    isMap(value) ? value.get(key) : Array.isArray(value) ? value[at] : value;
  const entries = keys.map((key, at) => [key, numberIn(pick(key, at))] as const);
  if (entries.some(([, number]) => number === undefined)) return undefined;
  return Object.fromEntries(entries) as Record<Key, number>;
}

export function unreadOptions(member: Member): Problem[] {
  const forms = { anchor: '"x" and "y"', borders: '"left", "top", "right" and "bottom"' };
  return (['anchor', 'borders'] as const).flatMap((key) => {
    if (member[key] || optionOf(member.asset, key) === undefined) return [];
    const message = `"${key}" of "${member.asset.id}" is passed over. It needs the numbers ${forms[key]}.`;
    return noteOn(member.asset, { code: 'bad-pack', severity: 'warning', message });
  });
}
