import { removeEntry, setValues } from '../../formats/rv-config/edit';
import { ownClass } from '../../formats/rv-config/tree';
import type { TextEdit } from '../../formats/text/edits';
import type { Optics } from './fresnel';
import type { Material, Stage, UvTransform } from './material';
import type { Rgba } from './procedural';
import { MAP_KINDS, type MapRole, roleOfStage, stageRolesOf } from './shaders';

const IDENTITY: UvTransform = { aside: [1, 0, 0], up: [0, 1, 0], dir: [0, 0, 0], pos: [0, 0, 0] };

export function setTexture({ config }: Material, stage: Stage, texture: string): TextEdit[] {
  return setValues(config, { [stage.name]: { texture } });
}

export function setUvSource({ config }: Material, stage: Stage, uvSource: string): TextEdit[] {
  return setValues(config, { [stage.uvClass]: { uvSource } });
}

export function setUvTransform(
  { config }: Material,
  stage: Stage,
  change: Partial<UvTransform>,
): TextEdit[] {
  const holder = ownClass(config.root, stage.uvClass);
  // A new class hides the inherited one whole, so it has to repeat the other vectors.
  const isOwn = holder && ownClass(holder, 'uvTransform');
  const uvTransform = isOwn ? change : { ...stage.uvTransform, ...change };
  return setValues(config, { [stage.uvClass]: { uvTransform } });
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
