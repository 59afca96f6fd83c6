import { removeEntry, setValues } from '../../formats/rv-config/edit';
import { type ConfigClass, ownClass, ownProperty } from '../../formats/rv-config/tree';
import type { TextEdit } from '../../formats/text/edits';
import type { Optics } from './fresnel';
import type { ColorKey, Material, Stage, UvTransform } from './material';
import { parseProcedural, type Rgba } from './procedural';
import { isMapped, MAP_KINDS, MULTI_LAYERS, type Purpose, shaderNamed } from './shaders';

const IDENTITY: UvTransform = { aside: [1, 0, 0], up: [0, 1, 0], dir: [0, 0, 0], pos: [0, 0, 0] };

export function setTexture({ config }: Material, stage: Stage, texture: string): TextEdit[] {
  return setValues(config, { [stage.name]: { texture } });
}

export function setUvSource({ config }: Material, stage: Stage, uvSource: string): TextEdit[] {
  return setValues(config, { [stage.uvClass]: { uvSource } });
}

export function setColor({ config, colors }: Material, key: ColorKey, color: Rgba): TextEdit[] {
  return changeItems(config.root, key, colors[key], color) ?? setValues(config, { [key]: color });
}

export function setUvVector(
  { config }: Material,
  { uvClass, uvTransform }: Stage,
  key: keyof UvTransform,
  vector: readonly number[],
): TextEdit[] {
  const holder = ownClass(config.root, uvClass);
  const own = holder && ownClass(holder, 'uvTransform');
  // A new class hides the inherited one whole, so it has to repeat the other vectors.
  const values = { ...(own ? {} : uvTransform), [key]: vector };
  return (
    (own && changeItems(own, key, uvTransform[key], vector)) ??
    setValues(config, { [uvClass]: { uvTransform: values } })
  );
}

/** Goes by what was shown, so that an item which is a macro or a sum survives its neighbour's edit. */
function changeItems(
  owner: ConfigClass,
  key: string,
  shown: readonly number[],
  wanted: readonly number[],
): TextEdit[] | undefined {
  const list = ownProperty(owner, key)?.value;
  if (list?.kind !== 'array') return undefined;
  const changed = [...wanted.entries()].filter(([at, value]) => value !== shown[at]);
  const edits = changed.flatMap(([at, value]) => {
    const item = list.items[at];
    return item ? { ...item.span, text: String(value) } : [];
  });
  return edits.length === changed.length ? edits : undefined;
}

/** Sets the vertex shader too, where the new pixel shader goes with another than the old. */
export function setShader({ config, pixelShader }: Material, name: string): TextEdit[] {
  const vertex = shaderNamed(name)?.vertex;
  const follows = vertex !== undefined && vertex !== shaderNamed(pixelShader)?.vertex;
  return setValues(config, { PixelShaderID: name, ...(follows && { VertexShaderID: vertex }) });
}

export interface AbsentStage extends Purpose {
  readonly name: string;
}

/** The stages that the material's shader reads, but that it does not have. */
export function absentStages({ pixelShader, stages }: Material): AbsentStage[] {
  const read = [...(shaderNamed(pixelShader)?.stages ?? []), ['TI', { role: 'thermal' }] as const];
  return read
    .map(([number, purpose]): AbsentStage => ({ name: `Stage${number}`, ...purpose }))
    .filter(({ role, layer }) => !stages.some((has) => has.role === role && has.layer === layer));
}

/** A neutral stage. It shares the `TexGen` of a stage in its layer, if that has one. */
export function addStage({ config, stages }: Material, absent: AbsentStage): TextEdit[] {
  const { name, role, layer } = absent;
  const texture = MAP_KINDS[role].neutral;
  if (role === 'thermal') return setValues(config, { [name]: { texture } });
  if (!isMapped(role)) return setValues(config, { [name]: { texture, uvSource: 'none' } });
  const sibling = stages.find((stage) => layer !== undefined && stage.layer === layer);
  const [, texGen] = /^TexGen(\d+)$/i.exec(sibling?.uvClass ?? '') ?? [];
  if (texGen) return setValues(config, { [name]: { texture, texGen } });
  const uvSource = role === 'mask' ? 'tex1' : 'tex';
  return setValues(config, { [name]: { texture, uvSource, uvTransform: IDENTITY } });
}

/** By number, with Multi's layers each together and first, and the thermal stage last. */
export function inReadingOrder<T extends Pick<Stage, 'name' | 'layer'>>(stages: readonly T[]): T[] {
  const numberOf = ({ name }: T) => Number(/\d+/.exec(name)?.[0] ?? Number.MAX_SAFE_INTEGER);
  const layerOf = ({ layer }: T) => layer ?? MULTI_LAYERS.length;
  return stages.toSorted((a, b) => layerOf(a) - layerOf(b) || numberOf(a) - numberOf(b));
}

/** Whether the stage holds its role's neutral colour, as far as the shader reads that. */
export function isNeutral({ role, procedural }: Stage): boolean {
  const neutral = role && parseProcedural(MAP_KINDS[role].neutral);
  if (procedural?.kind !== 'color' || neutral?.kind !== 'color') return false;
  const channels = CHANNELS_READ[role ?? ''] ?? [0, 1, 2];
  return channels.every((at) => procedural.color[at] === neutral.color[at]);
}

/** Where that is not red, green and blue. */
const CHANNELS_READ: Partial<Record<string, readonly number[]>> = {
  macro: [3],
  ambientShadow: [1],
  specular: [1, 2],
  tint: [0, 1, 2, 3],
  thermal: [0, 1, 2, 3],
};

export function removeStage({ config }: Material, stage: Stage): TextEdit[] {
  const entry = ownClass(config.root, stage.name);
  return entry ? [removeEntry(config.text, entry)] : [];
}

/** A `color(...)` texture with another colour. Its header, tag and other numbers stay as spelt. */
export function withColor(texture: string, color: Rgba): string {
  return withArguments(texture, color);
}

/** A `fresnel(...)` or `fresnelGlass(...)` texture with other optics. */
export function withOptics(texture: string, { n, k }: Optics): string {
  if (!/fresnelGlass/i.test(texture)) return withArguments(texture, [n, k]);
  if (k === 0) return withArguments(texture, [n]);
  return withArguments(texture.replace(/fresnelGlass/i, 'fresnel'), [n, k]);
}

function withArguments(texture: string, values: readonly number[]): string {
  return texture.replace(/(?<=\()[^()]*(?=\)[^()]*$)/, (list) => {
    const parts = list.split(',');
    values.forEach((value, at) => {
      const old = parts[at]?.trim();
      if (!old || Number(old) !== value) parts[at] = String(value);
    });
    return parts.join(',');
  });
}
