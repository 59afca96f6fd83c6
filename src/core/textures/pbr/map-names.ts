import { nameOf, withoutExtension } from '../../files/path';
import { isSourceImage } from '../image-files';

/** What exporters call each map. An underscore stands for any separator, or none. */
const MAP_NAMES = {
  colour: ['base_color', 'base_colour', 'albedo', 'diffuse', 'diff', 'color', 'colour'],
  normalDirectX: ['normal_direct_x', 'normal_dx', 'nor_dx'],
  normalOpenGl: ['normal_open_gl', 'normal_gl', 'normal_ogl', 'nor_gl'],
  normal: ['normal', 'nor', 'nrm'],
  roughness: ['roughness', 'rough'],
  glossiness: ['glossiness', 'gloss'],
  metallic: ['metallic', 'metalness', 'metal'],
  occlusion: ['ambient_occlusion', 'mixed_ao', 'occlusion', 'ao'],
  packed: ['occlusion_roughness_metallic', 'orm', 'arm'],
  opacity: ['opacity'],
  /** No texture is made from these. */
  unused: ['height', 'displacement', 'disp', 'emissive', 'emission'],
} as const;

export type MapKind = keyof typeof MAP_NAMES;

export interface PbrMap {
  readonly path: string;
  readonly kind: MapKind;
  /** Without the map's name, the tile and the size. Empty for a file named only as a map. */
  readonly setName: string;
  /** The UDIM number. */
  readonly tile: string | undefined;
  /** In thousands of pixels as the name gives it, or 0. */
  readonly size: number;
}

const GAP = '[-_. ]';
const TILE = new RegExp(`${GAP}(10(?!00)\\d\\d)(?=${GAP}|$)`);
const SIZE = new RegExp(`${GAP}(\\d\\d?)k(-png|-jpg)?(?=${GAP}|$)`, 'i');

const PATTERNS = Object.entries(MAP_NAMES).map(([kind, names]) => ({
  kind: kind as MapKind,
  pattern: new RegExp(`(^|${GAP})(${names.join('|').replaceAll('_', `${GAP}?`)})$`, 'i'),
}));

/** Reads a name such as `Crate_1001_Base_Color.png` or `brick_nor_gl_2k.jpg`. */
export function pbrMapOf(path: string): PbrMap | undefined {
  const name = withoutExtension(nameOf(path));
  if (!isSourceImage(path) || name.startsWith('._')) return undefined;
  const stem = name.replace(TILE, '').replace(SIZE, '');
  // The longest name wins: `Occlusion_Roughness_Metallic` is not a metallic map.
  const [best] = PATTERNS.map(({ kind, pattern }) => ({ kind, at: stem.search(pattern) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at);
  if (!best) return undefined;
  const size = Number(SIZE.exec(name)?.[1] ?? 0);
  return {
    path,
    kind: best.kind,
    setName: stem.slice(0, best.at),
    tile: TILE.exec(name)?.[1],
    size,
  };
}
