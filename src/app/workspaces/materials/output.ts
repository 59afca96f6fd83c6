// Writes generated materials to the project or downloads them, converting their textures first.
import { compareText } from '../../../core/base/collections';
import { LIMITS } from '../../../core/base/limits';
import { ProblemError } from '../../../core/base/problem';
import { examplesOf, formatSize } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { nameOf } from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { encodeText } from '../../../core/formats/text/encoding';
import { missingTextures } from '../../../core/materials/generate/conversions';
import {
  filesOf,
  type MaterialFile,
  type PlannedMaterial,
} from '../../../core/materials/generate/plan';
import type { Conversion } from '../../../core/textures/convert/plan';
import { download } from '../../../platform/browser/download';
import { writeMaterials } from '../../parts/materials/write-materials';
import { convertImages, makeTextures } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { notify } from '../../ui/notices';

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

export function downloadOne(material: PlannedMaterial, { file, text }: MaterialFile): void {
  download(nameOf(file), encodeText(text));
  if (awaitsTextures(material)) {
    notify(
      `${nameOf(file)} names textures that are still to be made. Download all includes them.`,
      'warning',
    );
  }
}

/** Zips the materials, and the textures that they await from PBR exports. Nothing is written. */
export async function downloadAll(materials: readonly PlannedMaterial[]): Promise<void> {
  const textures = await texturesFor(materials.filter(awaitsTextures));
  if (!textures) return;
  const made = new Set(textures.map(({ path }) => path));
  const files = filesOf(withTheirTextures(materials, made));
  if (files.length === 0) return;

  const entries = [...files.map(({ file, text }) => writeText(file, text)), ...textures].map(
    ({ path, bytes }) => ({ name: path, source: bytes, compressed: false }),
  );
  await runTask('Zipping materials', async (work) => {
    const { zipInMemory } = await import('../../../core/export/zip-in-memory');
    const { name, fs } = session().project;
    download(`${name}-materials.zip`, await zipInMemory(fs, entries, work));
  });
}

/** Undefined if the conversion was stopped. */
async function texturesFor(materials: readonly PlannedMaterial[]): Promise<Write[] | undefined> {
  const textures: Write[] = [];
  const finished = await makeTextures(texturesMissingFrom(materials), (writes) => {
    textures.push(...writes);
    if (textures.reduce((sum, { bytes }) => sum + bytes.length, 0) <= LIMITS.heldResultBytes)
      return;
    const message = `The textures are more than the ${formatSize(LIMITS.heldResultBytes)} that one download holds. Tick fewer sets.`;
    throw new ProblemError('too-large', message);
  });
  return finished && textures.sort((a, b) => compareText(a.path, b.path));
}

export function texturesMissingFrom(materials: readonly PlannedMaterial[]): Conversion[] {
  const settings = useConversionSettings.getState();
  return materials.flatMap(({ set }) => missingTextures(set, settings));
}

/** Whether it names a texture that is yet to be made from a PBR export. */
export function awaitsTextures({ substitutions }: PlannedMaterial): boolean {
  return substitutions.some(({ image }) => image?.madeFrom);
}

/** Leaves out, and names, the materials that await a texture other than those `made`. */
function withTheirTextures(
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
