// What exporters call each map, and what they put into its channels.
import type { Channel, Role } from '../../context/set-choices';
import { nameOf, withoutExtension } from '../../files/path';
import type { NormalConvention } from '../convert/recipe';
import { isMacTwin, isSourceImage } from '../image-files';
import { suffixOf } from '../suffixes';

/** Where each role lies in an image. `1-` inverts, so gloss is `1-` of roughness. */
export type Layout = Partial<Record<Role, Channel | `1-${Channel}`>>;

interface MapKind {
  readonly layout: Layout;
  /** The direction of the set's normals. A normal map states it; any other only suggests it. */
  readonly normals?: NormalConvention;
  /** Of two maps that give one role, the lower is used. */
  readonly rank: number;
}

/** An underscore in a name stands for any separator, or none. Any name may end in `map`. */
// prettier-ignore
const MAPS: readonly (readonly [names: string, Layout, NormalConvention?])[] = [
  ['base_color base_colour albedo diffuse diff color colour col bc d', { colour: 'rgb' }],
  ['albedo_transparency base_map',               { colour: 'rgb' }, 'opengl'],
  ['opacity alpha transparency',                 { opacity: 'r' }],
  ['normal_direct_x normal_dx nor_dx',           { normal: 'rgb' }, 'directx'],
  ['normal_open_gl normal_gl normal_ogl nor_gl', { normal: 'rgb' }, 'opengl'],
  ['normal normals nor norm nrm nrm16 n',        { normal: 'rgb' }],
  ['ambient_occlusion mixed_ao occlusion occ ao', { occlusion: 'r' }],
  ['roughness rough r',                          { roughness: 'r' }],
  ['metallic metalness metal m',                 { metal: 'r' }],
  ['occlusion_roughness_metallic ao_rough_metal orm arm', { occlusion: 'r', roughness: 'g', metal: 'b' }],
  ['rma',                                        { roughness: 'r', metal: 'g', occlusion: 'b' }],
  ['mra',                                        { metal: 'r', roughness: 'g', occlusion: 'b' }],
  ['ordp ord',                                   { occlusion: 'r', roughness: 'g' }, 'directx'],
  ['metallicroughness roughnessmetallic',        { roughness: 'g', metal: 'b' }, 'opengl'],
  ['metallicsmoothness',                         { metal: 'r', roughness: '1-a' }, 'opengl'],
  ['specularsmoothness specularglossiness',      { specular: 'rgb', roughness: '1-a' }, 'opengl'],
  ['mask_map',                                   { metal: 'r', occlusion: 'g', roughness: '1-a' }, 'opengl'],
  ['glossiness gloss smoothness',                { roughness: '1-r' }],
  ['specular spec refl reflection',              { specular: 'rgb' }],
  // The game has no use for these.
  ['height displacement disp disp16 bump bump16 emissive emission cavity curvature translucency id h e', {}],
];

/** Exporters of OpenGL normals, by the way that they spell a file's name. Letter case counts. */
const OPENGL_SPELLINGS = [
  /(^|[-_ ])occlusionRoughnessMetallic\./, // glTF
  /^Poliigon_|_COL_(VAR\d_)?\d+K/, // Poliigon
  /_\d+K_Albedo\./, // Megascans
];

export interface PbrMap {
  readonly path: string;
  readonly kind: MapKind;
  /** Without the map's name and the words that qualify it. Empty for a file named only as a map. */
  readonly setName: string;
  /** The UDIM number. */
  readonly tile: string | undefined;
  /** In thousands of pixels as the name gives it, or 0. */
  readonly size: number;
  /** The level of detail or the colour variant, or 0. */
  readonly variant: number;
  /** Other pictures have such names by chance: a letter, or a map's name with unknown words after it. */
  readonly isDoubtful: boolean;
  readonly normals: NormalConvention | undefined;
}

const GAP = '[-_. ]';
const word = (pattern: string, flags = 'i') =>
  new RegExp(`${GAP}(?:${pattern})(?=${GAP}|$)`, flags);

const TILE = word('(10(?!00)\\d\\d)');
const SIZE = word('(\\d\\d?)k(?:-png|-jpg|-[hsl]q)*');
/** Poliigon's older files all end in their workflow, after the map's name and the size. */
const WORKFLOW = /(?<=_[A-Z]{2,}\d*(?:_VAR\d)?_\d+K)_(?:METALNESS|SPECULAR)$/;
const VARIANT = new RegExp(`${GAP}(?:lod|var)(\\d+)$`, 'i');
const COLOUR_SPACE = new RegExp(
  `${GAP}(?:srgb|raw|linear|non-?colou?r|acescg|(?:aces|utility|input|output) - .*|scene-linear .*)$`,
  'i',
);

const LONGEST_NAME = 4;

const KINDS = new Map(
  MAPS.flatMap(([names, layout, normals], rank) => {
    const kind: MapKind = { layout, normals, rank };
    const all = names.split(' ').flatMap((name) => (name[2] ? [name, `${name}_map`] : name));
    return all.flatMap(spellingsOf).map((spelling) => [spelling, kind] as const);
  }),
);

function spellingsOf(name: string): string[] {
  const [first = '', ...rest] = name.split('_');
  if (rest.length === 0) return [first];
  return spellingsOf(rest.join('_')).flatMap((end) => [first + end, `${first}_${end}`]);
}

/** Reads a name such as `Crate_1001_Base_Color.png` or `brick_nor_gl_2k.jpg`. */
export function pbrMapOf(path: string): PbrMap | undefined {
  if (!isSourceImage(path) || isMacTwin(path)) return undefined;
  const name = withoutExtension(nameOf(path));
  const qualified = name
    .replace(WORKFLOW, '')
    .replace(TILE, '')
    .replace(SIZE, '')
    .replace(COLOUR_SPACE, '');
  const stem = qualified.replace(VARIANT, '');
  const found = lastMapIn(stem);
  // `crate_metal_co` is a finished texture of the set `crate_metal`.
  if (!found || (found.after !== '' && suffixOf(path) !== undefined)) return undefined;
  const { kind, before, spelling, after } = found;
  const isOpenGl = OPENGL_SPELLINGS.some((pattern) => pattern.test(nameOf(path)));
  return {
    path,
    kind,
    setName: before + (before ? after : after.slice(1)),
    tile: TILE.exec(name)?.[1],
    size: Number(SIZE.exec(name)?.[1] ?? 0),
    variant: Number(VARIANT.exec(qualified)?.[1] ?? 0),
    isDoubtful: after !== '' || (spelling.length === 1 && !name.startsWith('T_')),
    normals: kind.normals ?? (isOpenGl ? 'opengl' : undefined),
  };
}

/** The longest name wins: `Occlusion_Roughness_Metallic` is not a metallic map. */
function lastMapIn(stem: string) {
  const words = stem.split(new RegExp(GAP));
  const lengthOf = (count: number) => words.slice(0, count).join('_').length;
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - LONGEST_NAME); start < end; start++) {
      const spelling = words.slice(start, end).join('_').toLowerCase();
      const kind = KINDS.get(spelling);
      // A letter names a map only at the end of a longer name.
      if (!kind || (spelling.length === 1 && (start === 0 || end < words.length))) continue;
      const [before, after] = [stem.slice(0, lengthOf(start)), stem.slice(lengthOf(end))];
      return { kind, spelling, before, after };
    }
  }
  return undefined;
}
