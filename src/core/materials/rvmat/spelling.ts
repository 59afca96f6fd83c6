// The names that the games know in a material, and the one that a misspelt name stands for.
import { closest, distance } from 'fastest-levenshtein';
import { SHADERS } from './shaders';

const words = (text: string) => text.trim().split(/\s+/);
const numbered = (stem: string, last: number) =>
  Array.from({ length: last }, (_, at) => `${stem}${at + 1}`);

/** Names in any letter case. */
export class Vocabulary {
  readonly #byFolded: ReadonlyMap<string, string>;

  constructor(readonly names: readonly string[]) {
    this.#byFolded = new Map(names.map((name) => [name.toLowerCase(), name]));
  }

  has(name: string): boolean {
    return this.#byFolded.has(name.toLowerCase());
  }

  /** The name that an unknown one is a slip of the hand away from. */
  meantBy(name: string): string | undefined {
    const folded = name.toLowerCase();
    if (this.#byFolded.has(folded) || folded.length < 3 || folded.length > 64) return undefined;
    const nearest = closest(folded, [...this.#byFolded.keys()]);
    const isNear = distance(folded, nearest) <= (folded.length < 5 ? 1 : 2);
    return isNear ? this.#byFolded.get(nearest) : undefined;
  }
}

export const PIXEL_SHADERS = new Vocabulary([
  ...SHADERS.map(({ name }) => name),
  ...words(`
    AlphaNoShadow AlphaShadow CalmWater Caustics Cloud Collimator DepthOnly Dummy0 Empty Horizon
    Interpolation InterpolationAlpha LODDiag NonTL NonTLFlare NonTLFlareLight NonTLFlareNew
    NonTLFlareNewNoOcclusion NormalDXTA NormalMapGrass NormalMapSpecularThrough
    NormalMapSpecularThroughSimple NormalMapThrough NormalMapThroughLowEnd NormalMapThroughSimple
    NormalPiP Point Refract Road Road2Pass Shore ShoreFoam ShoreWet SimulWeatherClouds
    SimulWeatherCloudsCPU SimulWeatherCloudsWithLightning SimulWeatherCloudsWithLightningCPU Sprite
    SpriteExtTi SpriteRefract SpriteRefractSimple SpriteSimple SuperExt SuperHair SuperHairAToC
    TerrainGrassX TerrainNoDetailSNX TerrainNoDetailX TerrainSimpleSNX TerrainSimpleX TerrainSNX
    TerrainX TreePRT TreeSimple TreeSN UnderwaterOcclusion VolCloud VolCloudSimple Water WaterSimple
    White WhiteAlpha`),
  ...['Terrain', 'TerrainSimple', 'TerrainGrass'].flatMap((stem) => numbered(stem, 15)),
  ...numbered('Crater', 14),
]);

export const VERTEX_SHADERS = new Vocabulary([
  ...new Set(SHADERS.map(({ vertex }) => vertex)),
  ...words(`
    BasicFade CalmWater NormalMapDiffuseAlpha NormalMapSpecularThrough NormalMapSpecularThroughNoFade NormalMapThrough
    NormalMapThroughNoFade Point Refract Road ShadowVolume Shore SimulWeatherClouds
    SimulWeatherCloudsCPU Sprite SpriteOnSurface Star Terrain TerrainGrass TreeAdvModNormals
    TreeAdvNoFade TreeNoFade TreePRT TreePRTNoFade UnderwaterOcclusion VolCloud VSTerrain Water WaterSimple`),
]);

/** The keys and classes of the file itself, without their numbers. */
export const MATERIAL_KEYS = new Vocabulary(
  words(`
    ambient diffuse forcedDiffuse emmisive specular specularPower PixelShaderID VertexShaderID
    surfaceInfo renderFlags mainLight fogMode plantWind shadowBias Stage StageTI TexGen`),
);

/** Those of a stage or a `TexGen`. */
export const STAGE_KEYS = new Vocabulary(
  words('texture uvSource uvTransform texGen filter useWorldEnvMap'),
);

export const TRANSFORM_KEYS = new Vocabulary(words('aside up dir pos'));
