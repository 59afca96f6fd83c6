import type { Problem } from '../../base/problem';
import type { Conversion } from '../convert/plan';
import {
  copyOf,
  type Feed,
  INVERTED,
  type NormalConvention,
  normalFrom,
  type Recipe,
  sourcesOf,
} from '../convert/recipe';
import { type PbrSet, stemOf } from './sets';

export interface PbrOptions {
  /** For a normal map whose name does not say. */
  readonly normals?: NormalConvention;
  /** The specular strength of a surface that is not metal. */
  readonly specularBase?: number;
  /** What being wholly metal adds to that. */
  readonly specularMetal?: number;
}

export const DEFAULT_SPECULAR = { specularBase: 0.22, specularMetal: 0.78 } as const;

/** The lowest blue above 0 that DXT1 stores. A power of 0 would light the whole surface. */
const LEAST_GLOSS = 8 / 255;
const USUAL_GLOSS = 0.5;

type Maps = PbrSet['maps'];

/** The textures of the Super shader that the set has maps for. */
export function pbrConversions(set: PbrSet, options: PbrOptions = {}): Conversion[] {
  const { maps } = set;
  const recipes = {
    [maps.opacity ? 'ca' : 'co']: colour(maps),
    nohq: normal(maps, options),
    as: ambientShadow(maps),
    smdi: specular(maps, options),
  };
  return Object.entries(recipes).flatMap(([suffix, recipe]) => {
    const from = recipe && sourcesOf(recipe)[0];
    return recipe && from ? { from, to: `${stemOf(set)}_${suffix}.paa`, recipe } : [];
  });
}

/** The normal map in use, if its name leaves its convention open. */
export function unlabelledNormalOf({ maps }: PbrSet): string | undefined {
  return (maps.normalDirectX ?? maps.normalOpenGl) ? undefined : maps.normal;
}

export function assumedNormals(set: PbrSet, { normals }: PbrOptions): Problem[] {
  const file = unlabelledNormalOf(set);
  const message =
    'The name does not say which way green points, so DirectX was assumed. If bumps look like dents, add --normals opengl.';
  return file && !normals ? [{ code: 'assumed-directx', severity: 'info', file, message }] : [];
}

function feedOf(source: string | undefined, channel = 0): Feed | undefined {
  return source === undefined ? undefined : { source, channel };
}

function colour({ colour, opacity }: Maps): Recipe | undefined {
  if (!colour) return undefined;
  const [red, green, blue, alpha] = copyOf(colour);
  return [red, green, blue, feedOf(opacity) ?? alpha];
}

function normal(maps: Maps, { normals = 'directx' }: PbrOptions): Recipe | undefined {
  const source = maps.normalDirectX ?? maps.normalOpenGl ?? maps.normal;
  if (!source) return undefined;
  const convention = maps.normalDirectX ? 'directx' : maps.normalOpenGl ? 'opengl' : normals;
  const [red, green, blue] = normalFrom(source, convention);
  return [red, green, blue, 1];
}

function ambientShadow({ occlusion, packed }: Maps): Recipe | undefined {
  const light = feedOf(occlusion ?? packed);
  return light && [1, light, 1, 1];
}

function specular(maps: Maps, options: PbrOptions): Recipe {
  const offset = options.specularBase ?? DEFAULT_SPECULAR.specularBase;
  const scale = options.specularMetal ?? DEFAULT_SPECULAR.specularMetal;
  const metal = feedOf(maps.metallic) ?? feedOf(maps.packed, 2);
  const rough = feedOf(maps.roughness) ?? feedOf(maps.packed, 1);
  const gloss = rough ? { ...rough, ...INVERTED } : feedOf(maps.glossiness);
  return [
    1,
    metal ? { ...metal, scale, offset } : offset,
    gloss ? { ...gloss, floor: LEAST_GLOSS } : USUAL_GLOSS,
    1,
  ];
}
