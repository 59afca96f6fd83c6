import type { Problem } from '../../base/problem';
import {
  type ChoicesBySet,
  choicesOf,
  type Role,
  ROLES,
  type SetChoices,
} from '../../context/set-choices';
import type { Conversion, ImageOptions } from '../convert/plan';
import { type Feed, type NormalConvention, type Recipe, sourcesOf } from '../convert/recipe';
import { type Input, type PbrSet, stemOf } from './sets';

/** These hold for a set whose own choices, in `sets`, leave them open. */
export interface PbrOptions {
  /** For a normal map whose name does not say. */
  readonly normals?: NormalConvention;
  /** The specular strength of a surface that is not metal. */
  readonly specularBase?: number;
  /** What being wholly metal adds to that. */
  readonly specularMetal?: number;
  readonly sets?: ChoicesBySet;
}

export type ConversionOptions = PbrOptions & ImageOptions;

export const DEFAULT_SPECULAR = { specularBase: 0.22, specularMetal: 0.78 } as const;

/** The roles that are mixed into each texture. With opacity, `co` is `ca`. */
export const CELLS = {
  co: ['colour', 'opacity'],
  nohq: ['normal'],
  smdi: ['roughness', 'metal', 'specular'],
  as: ['occlusion'],
} as const satisfies Record<string, readonly Role[]>;

/** The lowest blue above 0 that DXT1 stores. A power of 0 would light the whole surface. */
const LEAST_GLOSS = 8 / 255;
const USUAL_GLOSS = 0.5;

/** The options with the project's choices, which also hold for a normal map with a game suffix. */
export function withChoices<T extends ConversionOptions>(
  options: T,
  sets: ChoicesBySet | undefined,
) {
  const isOpenGl = (path: string) => {
    const { normals } = choicesOf(sets, stemOfTexture(path));
    return normals ? normals === 'opengl' : (options.isOpenGl?.(path) ?? false);
  };
  return { ...options, sets, isOpenGl };
}

export function stemOfTexture(path: string): string {
  return path.replace(/_[^_/]*$/, '');
}

/** The cell that an input or a texture's suffix belongs to. */
export function cellOf(key: string): string {
  const [cell] =
    Object.entries(CELLS).find(([, roles]) => roles.some((role) => role === key)) ?? [];
  return cell ?? (key === 'ca' ? 'co' : key);
}

/** The textures that the set has maps for. */
export function pbrConversions(set: PbrSet, options: PbrOptions = {}): Conversion[] {
  const { inputs } = set;
  const others = Object.entries(inputs).filter(([key]) => !ROLES.some((role) => role === key));
  const recipes = {
    [inputs.opacity ? 'ca' : 'co']: colour(set),
    nohq: inputs.normal && normal(inputs.normal, normalsOf(set, options)),
    as: inputs.occlusion && ([1, feedOf(inputs.occlusion), 1, 1] as const),
    smdi: specular(set, shineOf(set, options)),
    ...Object.fromEntries(others.flatMap(([key, input]) => (input ? [[key, whole(input)]] : []))),
  };
  return Object.entries(recipes).flatMap(([suffix, recipe]) => {
    const from = recipe && sourcesOf(recipe)[0];
    return recipe && from ? { from, to: `${stemOf(set)}_${suffix}.paa`, recipe } : [];
  });
}

export function normalsOf(set: PbrSet, options: PbrOptions): NormalConvention {
  return certainNormals(set, options) ?? set.normals?.convention ?? 'directx';
}

function certainNormals(set: PbrSet, { sets, normals }: PbrOptions): SetChoices['normals'] {
  const stated = set.normals?.isStated ? set.normals.convention : undefined;
  return choicesOf(sets, stemOf(set)).normals ?? stated ?? normals;
}

export function shineOf(set: Pick<PbrSet, 'folder' | 'name'>, options: PbrOptions) {
  const own = choicesOf(options.sets, stemOf(set));
  return {
    specularBase: own.specularBase ?? options.specularBase ?? DEFAULT_SPECULAR.specularBase,
    specularMetal: own.specularMetal ?? options.specularMetal ?? DEFAULT_SPECULAR.specularMetal,
  };
}

export function assumedNormals(set: PbrSet, options: PbrOptions): Problem[] {
  const file = set.inputs.normal?.path;
  if (file === undefined || certainNormals(set, options)) return [];
  const [code, assumed, other] =
    normalsOf(set, options) === 'opengl'
      ? (['assumed-opengl', 'OpenGL was assumed, as is usual with such names', 'directx'] as const)
      : (['assumed-directx', 'DirectX was assumed', 'opengl'] as const);
  const message = `The name does not say which way green points, so ${assumed}. If bumps look like dents, add --normals ${other}.`;
  return [{ code, severity: 'info', file, message }];
}

/** One value of an input: its channel, or else its brightness or the `nth` of its R, G and B. */
function feedOf({ path: source, channel, invert, factors }: Input, nth?: number): Feed {
  const isBrightness = channel === 'rgb' && nth === undefined;
  const feed: Feed = {
    source,
    channel: channel === 'rgb' ? (nth ?? 1) : 'rgba'.indexOf(channel),
    ...(isBrightness && { isBrightness }),
  };
  const factor = factors?.[nth ?? 0] ?? 1;
  const scaled = Math.abs(factor - 1) < 1e-6 ? feed : mapped(feed, factor, 0);
  return invert ? inverted(scaled) : scaled;
}

/** `offset + scale ×` the feed. */
function mapped(feed: Feed, scale: number, offset: number): Feed {
  return { ...feed, scale: scale * (feed.scale ?? 1), offset: offset + scale * (feed.offset ?? 0) };
}

const inverted = (feed: Feed) => mapped(feed, -1, 1);

function whole(input: Input): Recipe {
  const alpha = input.channel === 'rgb' ? { source: input.path, channel: 3 } : 1;
  return [feedOf(input, 0), feedOf(input, 1), feedOf(input, 2), alpha];
}

function colour({ inputs: { colour, opacity }, alpha }: PbrSet): Recipe | undefined {
  if (!colour) return undefined;
  const [red, green, blue, own] = whole(colour);
  return [red, green, blue, opacity ? feedOf(opacity) : alpha ? own : 1];
}

function normal(input: Input, convention: NormalConvention): Recipe {
  const green = feedOf(input, 1);
  return [feedOf(input, 0), convention === 'opengl' ? inverted(green) : green, feedOf(input, 2), 1];
}

function specular({ inputs }: PbrSet, shine: ReturnType<typeof shineOf>): Recipe {
  const { metal, specular, roughness } = inputs;
  const strength = metal
    ? mapped(feedOf(metal), shine.specularMetal, shine.specularBase)
    : specular && feedOf(specular);
  const gloss = roughness && { ...inverted(feedOf(roughness)), floor: LEAST_GLOSS };
  return [1, strength ?? shine.specularBase, gloss ?? USUAL_GLOSS, 1];
}
