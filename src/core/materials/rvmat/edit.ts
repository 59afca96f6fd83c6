import { removeEntry, setValues } from '../../formats/rv-config/edit';
import { type ConfigClass, ownClass, ownProperty } from '../../formats/rv-config/tree';
import type { TextEdit } from '../../formats/text/edits';
import type { Optics } from './fresnel';
import type { ColorKey, Material, Stage, UvTransform } from './material';
import type { Rgba } from './procedural';
import { MAP_KINDS, type MapRole, roleOfStage, stageRolesOf } from './shaders';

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

/** The stages that the material's shader reads, but that it does not have. */
export function absentStages({ pixelShader, stages }: Material): { name: string; role: MapRole }[] {
  const numbered = (stageRolesOf(pixelShader) ?? []).map((_, at) => `Stage${at + 1}`);
  return [...numbered, 'StageTI'].flatMap((name) => {
    const role = roleOfStage(pixelShader, name);
    return role && !stages.some((stage) => stage.role === role) ? { name, role } : [];
  });
}

export function addStage({ config }: Material, name: string, role: MapRole): TextEdit[] {
  const texture = MAP_KINDS[role].neutral;
  if (role === 'thermal') return setValues(config, { [name]: { texture } });
  if (role === 'fresnel') return setValues(config, { [name]: { texture, uvSource: 'none' } });
  return setValues(config, { [name]: { texture, uvSource: 'tex', uvTransform: IDENTITY } });
}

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
  return texture.replace(/(?<=\()[^()]*(?=\)\s*$)/, (list) => {
    const parts = list.split(',');
    values.forEach((value, at) => {
      const old = parts[at]?.trim();
      if (!old || Number(old) !== value) parts[at] = String(value);
    });
    return parts.join(',');
  });
}
