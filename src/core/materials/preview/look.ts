import { type Optics, reflectance } from '../rvmat/fresnel';
import type { Material, Stage } from '../rvmat/material';
import { parseProcedural, type Rgba } from '../rvmat/procedural';
import { type MapRole, roleOfFile, stageRolesOf } from '../rvmat/shaders';

/** What each layer is where the material has none, or its image cannot be had. */
const NEUTRAL = {
  color: [0.72, 0.72, 0.72, 1],
  normal: [0.5, 0.5, 1, 1],
  detail: [0.5, 0.5, 0.5, 1],
  macro: [0, 0, 0, 0],
  ambientShadow: [1, 1, 1, 1],
  specular: [1, 0.5, 0.5, 1],
  environment: [0, 0, 0, 1],
} as const satisfies Record<string, Rgba>;

export type Slot = keyof typeof NEUTRAL;
export const SLOTS = Object.keys(NEUTRAL) as Slot[];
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
  readonly layers: Readonly<Record<Slot, Layer>>;
  /** By cosine, from a grazing view to a straight one. */
  readonly reflectance: readonly number[];
  readonly blending: 'opaque' | 'alpha' | 'additive';
  readonly writesDepth: boolean;
  /** What the preview leaves out. */
  readonly notes: readonly string[];
}

/** In place of a see-through colour map, so that its absence hides nothing. */
const HAZE: Rgba = [0.72, 0.72, 0.72, 0.25];
const PAINT: Optics = { n: 1.5, k: 1.2 };

/** `colorMap` is what the model puts under the material: a file, a procedural texture or nothing. */
export function lookOf(material: Material, colorMap: string): Look {
  const isKnown = stageRolesOf(material.pixelShader) !== undefined;
  const stageFor = (role: MapRole) =>
    material.stages.findLast((stage) => stage.role === role) ??
    (role === 'normal' && !isKnown ? material.stages.find(holdsNormalMap) : undefined);
  const notes = isKnown
    ? []
    : [`The ${material.pixelShader} shader is drawn with its colour and normal maps only.`];

  const layerFor = (slot: Slot) => {
    if (slot === 'color') return layerOf(slot, colorMap, undefined, notes);
    const stage = stageFor(slot);
    return layerOf(slot, stage?.texture?.value ?? '', stage, notes);
  };
  const layers = Object.fromEntries(SLOTS.map((slot) => [slot, layerFor(slot)])) as Look['layers'];
  const hasFlag = (flag: string) => material.renderFlags.some((one) => one.toLowerCase() === flag);
  const isClear = material.colors.diffuse[3] < 1 || hasAlpha(layers.color);
  return {
    colors: material.colors,
    specularPower: material.specularPower,
    layers,
    reflectance: curveOf(stageFor('fresnel'), notes),
    blending: hasFlag('addblend') ? 'additive' : isClear ? 'alpha' : 'opaque',
    writesDepth: !hasFlag('nozwrite'),
    notes,
  };
}

function layerOf(slot: Slot, texture: string, stage: Stage | undefined, notes: string[]): Layer {
  const { aside = [1, 0], up = [0, 1], pos = [0, 0] } = stage?.uvTransform ?? {};
  const layer = {
    color: NEUTRAL[slot],
    isProcedural: false,
    uv: [aside, up, pos].flatMap((vector) => vector.slice(0, 2)),
    uvSet: stage?.uvSource.toLowerCase() === 'tex1' ? 1 : 0,
  } as const;
  const procedural = parseProcedural(texture);
  if (texture.trim() === '') return layer;
  if (slot === 'color' && /_ca\.\w+$/i.test(texture))
    return { ...layer, file: texture, color: HAZE };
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
