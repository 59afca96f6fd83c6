// The gallery's tiles: each texture with its sources, in the set that it belongs to.
import { compareText, groupBy } from '../../../core/base/collections';
import { folderOf, foldName, joinPath, nameOf, withoutExtension } from '../../../core/files/path';
import { findTextureSets } from '../../../core/materials/generate/texture-sets';
import { roleOfFile } from '../../../core/materials/rvmat/shaders';
import type { Catalogue } from '../../../core/textures/catalogue';
import { isPaa } from '../../../core/textures/image-files';
import { stemOf } from '../../../core/textures/pbr/sets';
import type { TileGroup } from '../../ui/tiles/layout';

export interface TextureTile {
  /** The path of the file that it shows: the PAA, where there is one. */
  readonly id: string;
  readonly name: string;
  /** What stands under the picture. In a set, that is what follows the set's name. */
  readonly caption: string;
  /** The images that a PAA is made from. */
  readonly sources: readonly string[];
}

/** By folder, its sets and then its other images. Without `pairs`, each file has its own tile. */
export function galleryOf(catalogue: Catalogue, pairs: boolean): TileGroup<TextureTile>[] {
  const { paths, counterparts, pbrSets } = catalogue;
  const paired = pairs ? paths.filter((path) => !isPaa(path) && counterparts.has(path)) : [];
  const sourcesByPaa = groupBy(paired, (path) => counterparts.get(path));
  const hidden = new Set(paired);

  const stems = new Map<string, string>();
  for (const { folder, name, images } of findTextureSets(paths))
    for (const { path } of images) stems.set(path, joinPath(folder, name));
  for (const [path, set] of pbrSets) stems.set(path, stemOf(set));

  const shown = paths.filter((path) => !hidden.has(path));
  const bySet = groupBy(shown, (path) => foldName(stems.get(path) ?? `${path}/`));
  const tileOf = (id: string, setName = ''): TextureTile => {
    const whole = withoutExtension(nameOf(id));
    const rest = foldName(whole).startsWith(foldName(setName)) ? whole.slice(setName.length) : '';
    return { id, name: nameOf(id), caption: rest || whole, sources: sourcesByPaa.get(id) ?? [] };
  };
  const sets = [...bySet.values()].filter((members) => members.length > 1);
  const singles = groupBy(
    [...bySet.values()].filter(({ length }) => length === 1).flat(),
    folderOf,
  );
  const isPlain = sets.length === 0 && singles.size === 1;
  return [
    ...sets.map((members) => {
      const stem = stems.get(members[0] ?? '') ?? '';
      const tiles = members.toSorted(byRole).map((path) => tileOf(path, nameOf(stem)));
      return { title: nameOf(stem), note: folderOf(stem), tiles };
    }),
    ...[...singles].map(([folder, members]) => ({
      title: isPlain ? undefined : 'In no set',
      note: folder,
      tiles: members.map((path) => tileOf(path)),
    })),
  ].sort((a, b) => compareText(a.note, b.note));
}

const FIRST_ROLES = ['color', 'normal', 'specular', 'ambientShadow'];

function byRole(a: string, b: string): number {
  const rank = (path: string) =>
    FIRST_ROLES.indexOf(roleOfFile(path) ?? '') + 1 || FIRST_ROLES.length + 1;
  return rank(a) - rank(b);
}
