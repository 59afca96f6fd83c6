// Groups images into PBR exports by their names.
import { groupBy } from '../../base/collections';
import type { Channel } from '../../context/set-choices';
import { folderOf, foldName, joinPath, nameOf } from '../../files/path';
import type { NormalConvention } from '../convert/recipe';
import { byBestFormat } from '../image-files';
import { type Layout, type PbrMap, pbrMapOf } from './map-names';

/** A channel of an image. Where one value is wanted, `rgb` is its brightness. */
export interface Input {
  readonly path: string;
  readonly channel: Channel;
  readonly invert?: boolean;
  /** Multiplies the value before it is inverted. A colour has one each for R, G and B. */
  readonly factors?: readonly number[];
}

/** By role. An image that the person has put into another texture is under that one's suffix. */
export type Inputs = Readonly<Partial<Record<string, Input>>>;

/** One material, as Substance Painter, Blender or a texture site exports it. */
export interface PbrSet {
  readonly folder: string;
  readonly name: string;
  /** What the names of its images start with, which may be nothing. */
  readonly exportedAs?: string;
  readonly inputs: Inputs;
  /** Which way the normal map's green points, as a name or a model states, or as is usual. */
  readonly normals?: { readonly convention: NormalConvention; readonly isStated: boolean };
  /**
   * Without an opacity: whether the colour map's alpha is yet to be looked at, or can only cut holes
   * into a `_co` that exists. Left out, alpha is ignored.
   */
  readonly alpha?: 'undecided' | 'cuts-out';
  /** The keys of the inputs that the person has set or emptied. */
  readonly assigned?: readonly string[];
  /** Maps that belong to the export, but that no texture is made from. */
  readonly unused: readonly string[];
}

/** A lone `button_normal.png` is interface art. */
const FEWEST_MAPS = 2;

/** `rootName` names a set whose files lie in the root and are called just `Normal.png` and so on. */
export function findPbrSets(files: readonly string[], rootName: string): PbrSet[] {
  const alphabets = alphabetsIn(files);
  const maps = files
    .flatMap((path) => pbrMapOf(path) ?? [])
    .filter((map) => !(map.isDoubtful && alphabets.has(beforeLetter(map.path))));
  const materials = groupBy(maps, ({ path, setName }) => `${folderOf(path)}/${foldName(setName)}`);
  return [...materials.values()].flatMap((material) => {
    const tiles = [...groupBy(material, ({ tile }) => tile).values()];
    const complete = tiles.filter(isSet);
    // Some exporters number only some of a single tile's maps.
    if (complete.length <= 1 && tiles.filter(([map]) => map?.tile).length <= 1) {
      return isSet(material) ? setOf(material, rootName, false) : [];
    }
    return complete.flatMap((tile) => setOf(tile, rootName, true));
  });
}

/** The path that the set's textures start with: `data/crate` for `data/crate_co.paa`. */
export function stemOf({ folder, name }: Pick<PbrSet, 'folder' | 'name'>): string {
  return joinPath(folder, name);
}

/** The images that its textures are made from. */
export function imagesOf({ inputs }: Pick<PbrSet, 'inputs'>): string[] {
  return [...new Set(Object.values(inputs).flatMap((input) => input?.path ?? []))];
}

/** The set with these inputs. An image that it no longer reads joins the unused ones. */
export function withInputs(set: PbrSet, given: Inputs): PbrSet {
  // Metal and specular are two ways to say the same.
  const inputs = given.metal ? { ...given, specular: undefined } : given;
  const used = imagesOf({ inputs });
  const all = new Set([...imagesOf(set), ...imagesOf({ inputs: given }), ...set.unused]);
  return { ...set, inputs, unused: [...all].filter((path) => !used.includes(path)) };
}

export function inputsOf(path: string, layout: Layout): Inputs {
  return Object.fromEntries(
    Object.entries(layout).map(([role, place]) => [
      role,
      { path, channel: place.replace('1-', '') as Channel, invert: place.startsWith('1-') },
    ]),
  );
}

const isUsed = ({ kind }: PbrMap) => Object.keys(kind.layout).length > 0;

function isSet(maps: readonly PbrMap[]): boolean {
  const certain = maps.filter((map) => isUsed(map) && !map.isDoubtful);
  const has = (role: string) => maps.some(({ kind }) => role in kind.layout);
  return (
    new Set(certain.map(({ kind }) => kind)).size >= FEWEST_MAPS || (has('colour') && has('normal'))
  );
}

function setOf(maps: readonly PbrMap[], rootName: string, keepsTile: boolean): PbrSet[] {
  const bestFirst = maps.toSorted(
    (a, b) =>
      Number(a.isDoubtful) - Number(b.isDoubtful) ||
      a.kind.rank - b.kind.rank ||
      a.variant - b.variant ||
      b.size - a.size ||
      byBestFormat(a.path, b.path),
  );
  const first = maps.find(isUsed);
  if (!first) return [];
  const folder = folderOf(first.path);
  const name = first.setName || nameOf(folder) || rootName;
  const inputs = bestFirst.reduce<Inputs>(
    (better, { path, kind }) => ({ ...inputsOf(path, kind.layout), ...better }),
    {},
  );
  const stated = maps.find(({ path }) => path === inputs.normal?.path)?.kind.normals;
  const convention = stated ?? usualNormals(maps);
  const set: PbrSet = {
    folder,
    name: keepsTile && first.tile ? `${name}_${first.tile}` : name,
    exportedAs: first.setName,
    inputs: {},
    normals: convention && { convention, isStated: stated !== undefined },
    alpha: 'undecided',
    unused: maps.map(({ path }) => path),
  };
  return [withInputs(set, inputs)];
}

/** Megascans' maps are OpenGL unless they are packed for Unreal, so DirectX goes first. */
function usualNormals(maps: readonly PbrMap[]): NormalConvention | undefined {
  const hints = maps.flatMap(({ kind, normals }) => (kind.layout.normal ? [] : normals));
  return (['directx', 'opengl'] as const).find((convention) => hints.includes(convention));
}

const beforeLetter = (path: string) => /^(.*[-_. ])[a-z]\.\w+$/i.exec(path)?.[1];

/** The starts of names such as `key_d.png` and `key_n.png`, where there is also a `key_q.png`. */
function alphabetsIn(files: readonly string[]): Set<string | undefined> {
  const others = files.filter((path) => /[-_. ][fjkqvwxyz]\.\w+$/i.test(path));
  return new Set(others.map(beforeLetter));
}
