import { type Optics, reflectance } from '../rvmat/fresnel';
import type { Material, Stage } from '../rvmat/material';
import { parseProcedural, type Rgba } from '../rvmat/procedural';
import { type MapRole, roleOfFile, type Shader, shaderNamed } from '../rvmat/shaders';

/** What each map is where the material has none, or its image cannot be had. */
const NEUTRAL = {
  color: [0.72, 0.72, 0.72, 1],
  normal: [0.5, 0.5, 1, 1],
  detail: [0.5, 0.5, 0.5, 1],
  macro: [0, 0, 0, 0],
  ambientShadow: [1, 1, 1, 1],
  specular: [0.5, 0.5, 0.5, 1],
  environment: [0, 0, 0, 1],
  mask: [0, 0, 0, 1],
  tint: [0.5, 0.5, 0.5, 1],
  subsurface: [0, 0, 0, 0],
  thermal: [0.5, 0, 0, 0],
} as const satisfies Record<string, Rgba>;

/** A kind of map that the preview draws. */
type Input = keyof typeof NEUTRAL;
const LAYERED = ['color', 'normal', 'specular'] as const;
export const UPPER_LAYERS = [1, 2, 3] as const;

/** Where one image goes. `color` is Multi's layer 0, and `color1` the next. */
export type Slot = Input | `${(typeof LAYERED)[number]}${(typeof UPPER_LAYERS)[number]}`;

const PLACES: readonly (readonly [slot: Slot, input: Input, layer: number])[] = [
  ...(Object.keys(NEUTRAL) as Input[]).map((input) => [input, input, 0] as const),
  ...UPPER_LAYERS.flatMap((layer) =>
    LAYERED.map((input) => [`${input}${layer}`, input, layer] as const),
  ),
];
export const SLOTS = PLACES.map(([slot]) => slot);
export const REFLECTANCE_STEPS = 32;

export interface Layer {
  /** As the material or the model writes it. */
  readonly file?: string;
  /** A procedural colour, or else the neutral value. */
  readonly color: Rgba;
  readonly isProcedural: boolean;
  /** Where the U axis, the V axis and the origin go. */
  readonly uv: readonly number[];
  readonly uvSet: 0 | 1;
}

/** All that drawing a surface takes, except for the pixels of its images. */
export interface Look extends Pick<Material, 'colors' | 'specularPower'> {
  readonly family: Shader['family'];
  /** What its shader reads, besides the colour and thermal maps. */
  readonly roles: readonly MapRole[];
  readonly layers: Readonly<Record<Slot, Layer>>;
  /** By cosine, from a grazing view to a straight one. */
  readonly reflectance: readonly number[];
  readonly blending: 'opaque' | 'alpha' | 'additive';
  /** Above 0, what has less alpha is cut out. */
  readonly alphaTest: number;
  readonly writesDepth: boolean;
  /** What the preview leaves out. */
  readonly notes: readonly string[];
}

/** In place of a see-through colour map, so that its absence hides nothing. */
const HAZE: Rgba = [0.72, 0.72, 0.72, 0.25];
const WHITE: Rgba = [1, 1, 1, 1];
const BLACK: Rgba = [0, 0, 0, 1];
const PAINT: Optics = { n: 1.5, k: 1.2 };
const LEAF_EDGE = 0.5;

/** `colorMap` is what the model puts under the material: a file, a procedural texture or nothing. */
export function lookOf(material: Material, colorMap: string): Look {
  const { pixelShader, stages, renderFlags } = material;
  const shader = shaderNamed(pixelShader);
  const family = shader?.family ?? 'plain';
  const notes = shader
    ? []
    : [`The ${pixelShader} shader is drawn with its colour and normal maps only.`];
  // Grass has a normal map at times, in no fixed stage.
  const guessesNormal = !shader || (family === 'leaves' && shader.stages.size === 0);
  const guessed = guessesNormal ? stages.find(holdsNormalMap) : undefined;
  const roles = [...(shader?.stages.values() ?? [])].map(({ role }) => drawnAs(role));
  if (guessed) roles.push('normal');
  const stageFor = (role: MapRole, layer = 0) =>
    stages.findLast(
      (one) => one.role && drawnAs(one.role) === role && (one.layer ?? 0) === layer,
    ) ?? (role === 'normal' && layer === 0 ? guessed : undefined);

  const layerFor = (input: Input, number: number): Layer => {
    const stage = stageFor(input, number);
    const isOnModel = input === 'color' && number === 0 && family !== 'multi' && colorMap !== '';
    const layer = isOnModel
      ? layerOf(input, colorMap, undefined, notes)
      : layerOf(input, stage?.texture?.value ?? '', stage, notes);
    // A shader without a specular map shines all over.
    if (input === 'specular' && !roles.includes(input)) return { ...layer, color: WHITE };
    if (input !== 'color' || isOnModel) return layer;
    const [red, green, blue] = layer.color;
    return { ...layer, color: [red, green, blue, 1] };
  };
  const layers = Object.fromEntries(
    PLACES.map(([slot, input, number]) => [slot, layerFor(input, number)]),
  ) as Record<Slot, Layer>;

  const flags = renderFlags.join(' ').toLowerCase();
  const tested = Number(/\balphatest(\d+)/.exec(flags)?.[1] ?? 0) / 255;
  const alphaTest = tested || (family === 'leaves' ? LEAF_EDGE : 0);
  const isSolid = alphaTest > 0 || family !== 'plain';
  const isClear = !isSolid && (material.colors.diffuse[3] < 1 || hasAlpha(layers.color));
  if (isClear && /_ca\.\w+$/i.test(layers.color.file ?? ''))
    layers.color = { ...layers.color, color: HAZE };
  const highlight = stageFor('highlight')?.procedural;
  return {
    family,
    roles,
    colors: colorsOf(material, shader),
    specularPower: highlight?.kind === 'irradiance' ? highlight.power : material.specularPower,
    layers,
    reflectance: curveOf(stageFor('fresnel'), notes),
    blending: /\baddblend\b/.test(flags) ? 'additive' : isClear ? 'alpha' : 'opaque',
    alphaTest,
    writesDepth: !/\bnozwrite\b/.test(flags),
    notes,
  };
}

function drawnAs(role: MapRole): MapRole {
  return role === 'detailSpecular' ? 'specular' : role;
}

/** Skin and TreeAdv keep parameters of their own in these colours, which are then no light. */
function colorsOf({ colors }: Material, shader: Shader | undefined): Material['colors'] {
  const isTuned = shader?.family === 'skin' || shader?.vertex.startsWith('TreeAdv');
  return isTuned ? { ...colors, ambient: WHITE, forcedDiffuse: BLACK, emmisive: BLACK } : colors;
}

function layerOf(input: Input, texture: string, stage: Stage | undefined, notes: string[]): Layer {
  const { aside = [1, 0], up = [0, 1], pos = [0, 0] } = stage?.uvTransform ?? {};
  const layer = {
    color: NEUTRAL[input],
    isProcedural: false,
    uv: [aside, up, pos].flatMap((vector) => vector.slice(0, 2)),
    uvSet: stage?.uvSource.toLowerCase() === 'tex1' ? 1 : 0,
  } as const;
  const procedural = parseProcedural(texture);
  if (texture.trim() === '') return layer;
  if (!procedural) return { ...layer, file: texture };
  if (procedural.kind === 'color') return { ...layer, color: procedural.color, isProcedural: true };
  // A malformed one in a stage is among the material's diagnostics already.
  if (procedural.kind !== 'malformed' || !stage) notes.push(leftOut(texture, stage));
  return layer;
}

function curveOf(stage: Stage | undefined, notes: string[]): number[] {
  const procedural = stage?.procedural;
  const sample = (curve: (cos: number) => number) =>
    Array.from({ length: REFLECTANCE_STEPS + 1 }, (_, step) => curve(step / REFLECTANCE_STEPS));
  switch (procedural?.kind) {
    case 'fresnel':
      return sample((cos) => reflectance(procedural, cos));
    case 'irradiance':
      return sample((cos) => cos ** Math.max(0, procedural.power));
    case 'color':
      return sample(() => procedural.color[3]);
    default:
      if (stage?.texture?.value && procedural?.kind !== 'malformed') {
        notes.push(leftOut(stage.texture.value, stage));
      }
      return sample((cos) => reflectance(PAINT, cos));
  }
}

function leftOut(texture: string, stage: Stage | undefined): string {
  return `${stage?.name ?? 'Colour map'}: the preview cannot draw ${texture}.`;
}

function holdsNormalMap({ texture, procedural }: Stage): boolean {
  return !procedural && roleOfFile(texture?.value ?? '') === 'normal';
}

function hasAlpha({ file, color }: Layer): boolean {
  return file === undefined ? color[3] < 1 : !/_co\.\w+$/i.test(file);
}
