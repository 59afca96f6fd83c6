import { groupBy } from '../../base/collections';
import { folderOf, foldName, joinPath, nameOf } from '../../files/path';
import { byBestFormat } from '../image-files';
import { type MapKind, type PbrMap, pbrMapOf } from './map-names';

/** One material, as Substance Painter, Blender or a texture site exports it. */
export interface PbrSet {
  readonly folder: string;
  readonly name: string;
  readonly maps: Readonly<Partial<Record<Exclude<MapKind, 'unused'>, string>>>;
  /** Maps that belong to the export, but that no texture is made from. */
  readonly unused: readonly string[];
}

/** A lone `button_normal.png` is interface art. */
const FEWEST_MAPS = 2;

/** `rootName` names a set whose files lie in the root and are called just `Normal.png` and so on. */
export function findPbrSets(files: readonly string[], rootName: string): PbrSet[] {
  const maps = files.flatMap((path) => pbrMapOf(path) ?? []);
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
export function stemOf({ folder, name }: PbrSet): string {
  return joinPath(folder, name);
}

const isUsed = ({ kind }: PbrMap) => kind !== 'unused';

function isSet(maps: readonly PbrMap[]): boolean {
  return new Set(maps.filter(isUsed).map(({ kind }) => kind)).size >= FEWEST_MAPS;
}

function setOf(maps: readonly PbrMap[], rootName: string, keepsTile: boolean): PbrSet[] {
  const used = maps.filter(isUsed);
  const [first] = used;
  if (!first) return [];
  const folder = folderOf(first.path);
  const name = first.setName || nameOf(folder) || rootName;
  const bestLast = used.toSorted((a, b) => a.size - b.size || byBestFormat(b.path, a.path));
  return [
    {
      folder,
      name: keepsTile && first.tile ? `${name}_${first.tile}` : name,
      maps: Object.fromEntries(bestLast.map(({ kind, path }) => [kind, path])),
      unused: maps.flatMap((map) => (isUsed(map) ? [] : map.path)),
    },
  ];
}
