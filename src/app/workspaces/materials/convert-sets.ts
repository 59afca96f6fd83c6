import { examplesOf } from '../../../core/base/wording';
import { missingTextures } from '../../../core/materials/generate/conversions';
import { filesOf, type PlannedMaterial } from '../../../core/materials/generate/plan';
import type { Conversion } from '../../../core/textures/convert/plan';
import { writeMaterials } from '../../parts/materials/write';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { notify } from '../../ui/notices';

export function texturesMissingFrom(materials: readonly PlannedMaterial[]): Conversion[] {
  const settings = useConversionSettings.getState();
  return materials.flatMap(({ set }) => missingTextures(set, settings));
}

/** Whether it names a texture that is yet to be made from a PBR export. */
export function awaitsTextures({ substitutions }: PlannedMaterial): boolean {
  return substitutions.some(({ image }) => image?.madeFrom);
}

/** Converts the sets that `converts` picks, then writes every material that has its textures. */
export async function convertAndWrite(
  plan: () => Promise<PlannedMaterial[]>,
  converts: (material: PlannedMaterial) => boolean = () => true,
): Promise<void> {
  let materials = await plan();
  const missing = texturesMissingFrom(materials.filter(converts));
  if (missing.length > 0) {
    if (!(await convertImages(missing))) return;
    materials = await plan();
  }
  const complete = withTheirTextures(materials);
  if (complete.length > 0) await writeMaterials(filesOf(complete));
}

/** Leaves out, and names, the materials that await a texture other than those `made`. */
export function withTheirTextures(
  materials: readonly PlannedMaterial[],
  made: ReadonlySet<string> = new Set(),
): PlannedMaterial[] {
  const isShort = ({ substitutions }: PlannedMaterial) =>
    substitutions.some(({ image }) => image?.madeFrom && !made.has(image.path));
  const names = materials.filter(isShort).map(({ set }) => set.name);
  if (names.length > 0) {
    notify(
      `No material was written for ${examplesOf(names)}: a texture is still to be made.`,
      'warning',
    );
  }
  return materials.filter((material) => !isShort(material));
}
