import { nameOf, withoutExtension } from '../files/path';
import type { Swizzle, WritablePaaType } from '../formats/paa/paa';

/** How four pixels become one pixel of the next mip. */
export type MipFilter = 'average' | 'linear-light' | 'alpha-weighted' | 'normal';

/** How the end of a texture's name tells the game to read it, and so how it must be written. */
export interface SuffixRule {
  /** What the map is, for people. */
  readonly role: string;
  readonly type: WritablePaaType;
  readonly filter: MipFilter;
  readonly swizzle?: Swizzle;
  /** Smaller mips tend to the neutral value, so that a tiling map vanishes with distance. */
  readonly fades?: boolean;
  /** A DXT1 texture that keeps the source's alpha, as on or off. The others are opaque. */
  readonly cutsOut?: boolean;
}

const rule = (
  role: string,
  type: SuffixRule['type'],
  filter: MipFilter,
  swizzle?: Swizzle,
): SuffixRule => ({ role, type, filter, swizzle });

const fading = (base: SuffixRule): SuffixRule => ({ ...base, fades: true });

const COLOUR = { ...rule('Colour', 'DXT1', 'linear-light'), cutsOut: true };
const COLOUR_WITH_ALPHA = rule('Colour with alpha', 'DXT5', 'alpha-weighted');
const NORMAL = rule('Normal', 'DXT5', 'normal', [5, 4, 2, 3]);
const PLAIN_NORMAL = rule('Normal', 'DXT1', 'normal');
const NORMAL_4444 = rule('Normal', 'ARGB4444', 'normal');
const DETAIL = fading(rule('Detail', 'DXT1', 'average', [8, 0, 0, 0]));
const GREY = rule('Grey with alpha', 'AI88', 'average');

const RULES: ReadonlyMap<string, SuffixRule> = new Map(
  Object.entries({
    co: COLOUR,
    ca: COLOUR_WITH_ALPHA,
    cat: COLOUR_WITH_ALPHA,
    can: COLOUR_WITH_ALPHA,
    mc: { ...COLOUR_WITH_ALPHA, role: 'Macro' },
    ti: { ...COLOUR_WITH_ALPHA, role: 'Thermal' },

    nohq: NORMAL,
    nshq: NORMAL,
    nofhq: fading(NORMAL),
    novhq: rule('Normal', 'DXT5', 'normal', [5, 8, 2, 8]),
    nopx: rule('Normal with parallax', 'DXT5', 'normal', [5, 0, 2, 3]),
    no: rule('Normal', 'DXT1', 'normal', [8, 1, 2, 3]),
    normalmap: PLAIN_NORMAL,
    nof: fading(PLAIN_NORMAL),
    non: rule('Normal', 'DXT5', 'normal'),
    ns: rule('Normal with specular', 'DXT5', 'normal'),
    noex: NORMAL_4444,
    nsex: NORMAL_4444,
    nofex: fading(NORMAL_4444),

    smdi: rule('Specular', 'DXT1', 'average', [8, 8, 2, 3]),
    sm: rule('Specular', 'DXT1', 'average', [8, 1, 2, 3]),
    dtsmdi: rule('Detail with specular', 'DXT1', 'average', [8, 1, 2, 3]),
    as: rule('Ambient shadow', 'DXT1', 'average', [8, 8, 2, 8]),
    asd: rule('Ambient shadow', 'DXT1', 'linear-light'),
    ads: rule('Ambient and diffuse shadow', 'DXT1', 'average', [8, 8, 2, 3]),
    adshq: rule('Ambient and diffuse shadow', 'DXT5', 'average', [2, 9, 3, 9]),

    dt: DETAIL,
    detail: DETAIL,
    cdt: fading(rule('Colour detail', 'DXT1', 'average')),
    mco: rule('Multiplied colour', 'DXT1', 'average'),
    lco: rule('Layer colour', 'DXT1', 'average'),
    lca: rule('Layer colour with alpha', 'DXT5', 'average'),
    mask: rule('Mask', 'DXT1', 'average'),
    pr: rule('Data', 'DXT5', 'average'),
    sky: rule('Sky', 'DXT5', 'average', [6, 1, 4, 3]),

    dxt1: { ...rule('Data', 'DXT1', 'average'), cutsOut: true },
    dxt5: rule('Data', 'DXT5', 'average'),
    gs: GREY,
    88: GREY,
    4444: rule('Data', 'ARGB4444', 'average'),
    1555: rule('Data', 'ARGB1555', 'average'),
    8888: rule('Data', 'ARGB8888', 'average'),
  }),
);

/** In lower case, without the underscore. */
export const KNOWN_SUFFIXES: readonly string[] = [...RULES.keys()];

/** The known suffix that a file's name ends in, in lower case: `nohq` for `data/Crate_NOHQ.png`. */
export function suffixOf(path: string): string | undefined {
  const suffix = /_([^_]+)$/.exec(withoutExtension(nameOf(path)))?.[1]?.toLowerCase();
  return suffix !== undefined && RULES.has(suffix) ? suffix : undefined;
}

/** The rule of a suffix in any letter case. Its last part counts, so `TI_CA` is `ca`. */
export function ruleOfSuffix(suffix: string): SuffixRule | undefined {
  return RULES.get(suffix.slice(suffix.lastIndexOf('_') + 1).toLowerCase());
}

/** The rule for writing `path`. A name without a known suffix is colour. */
export function ruleFor(path: string, hasAlpha: boolean): SuffixRule {
  return ruleOfSuffix(suffixOf(path) ?? '') ?? (hasAlpha ? COLOUR_WITH_ALPHA : COLOUR);
}

export function isNormalMap(path: string): boolean {
  return ruleFor(path, false).filter === 'normal';
}

/** Whether the texture's R, G and B are sRGB colour, and not data. */
export function isColourMap(path: string): boolean {
  return /colour|macro|sky/i.test(ruleFor(path, false).role);
}
