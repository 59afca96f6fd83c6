// Writes the sets' textures and materials to the project, or downloads them.
import { compareText } from '../../../core/base/collections';
import { LIMITS } from '../../../core/base/limits';
import { ProblemError } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { foldName, nameOf } from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { encodeText } from '../../../core/formats/text/encoding';
import { gamePathUnder } from '../../../core/materials/game-paths/prefixes';
import { planSetConversions, withoutMaterial } from '../../../core/materials/generate/conversions';
import { filesOf, type PlannedMaterial } from '../../../core/materials/generate/plan';
import { colourMapOf } from '../../../core/materials/generate/texture-sets';
import type { Conversion } from '../../../core/textures/convert/plan';
import { download } from '../../../platform/browser/download';
import { latestMaterials } from '../../parts/materials/generation';
import { writeMaterials } from '../../parts/materials/write-materials';
import { materialsToWrite, recordWritten, texturesDue } from '../../parts/materials/write-sets';
import { convertImages, makeTextures } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { createForProject, session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { dismissInfo, notify } from '../../ui/notices';

interface Summary {
  readonly headline: string;
  readonly paths: readonly { readonly label: string; readonly path: string }[];
  readonly failures: readonly string[];
}

export const useSummary = createForProject((): { summary?: Summary } => ({}));

export function describeFiles(materials: number, textures: number): string {
  const parts = [
    materials > 0 && count(materials, 'material'),
    textures > 0 && count(textures, 'texture'),
  ];
  return parts.filter(Boolean).join(' and ') || 'materials';
}

/** Converts what the sets need, then writes the material of each that has all its textures. */
export async function writeSets(ids: readonly string[]): Promise<void> {
  const generation = await materialsToWrite(ids);
  if (!generation) return;
  const due = dueFor(generation.materials);
  const made = due.length > 0 ? await convertImages(due) : [];
  if (!made) return;
  const { complete, failures } = byOutcome(generation.materials, made);
  const written = complete.length > 0 ? await writeMaterials(filesOf(complete)) : [];
  if (!written && made.length === 0) return;
  await recordWritten(complete, generation);

  const paths = new Set([...(written ?? []), ...made.map(({ to }) => to)]);
  const amount = describeFiles(written?.length ?? 0, made.length);
  const isStaged = session().pending.some(({ path }) => paths.has(path));
  const done = isStaged ? `Added ${amount} to the unsaved changes.` : `Wrote ${amount}.`;
  const unchanged = failures.length > 0 ? 'Nothing was written.' : 'Everything is up to date.';
  summarise(paths.size > 0 ? done : unchanged, complete, failures);
}

export async function convertOnly(ids: readonly string[]): Promise<void> {
  const generation = await latestMaterials(ids);
  const made = await convertImages(dueFor(generation.materials));
  if (made) await recordWritten(byOutcome(generation.materials, made).complete, generation);
}

/** Makes all the textures of the sets anew, as after a new export. */
export async function convertAgain(ids: readonly string[]): Promise<void> {
  const generation = await latestMaterials(ids);
  const settings = useConversionSettings.getState();
  const all = generation.materials.flatMap(
    ({ set }) => planSetConversions(set, settings).conversions,
  );
  if (all.length === 0)
    throw new ProblemError('no-images', 'There are no source images to convert.');
  const made = await convertImages(all);
  if (made) await recordWritten(byOutcome(generation.materials, made).complete, generation);
}

export async function downloadOne(ids: readonly string[]): Promise<void> {
  const [material] = (await materialsToWrite(ids))?.materials ?? [];
  if (!material) return;
  const [{ file, text }] = material.files;
  download(nameOf(file), encodeText(text));
  if (material.substitutions.some(({ image }) => image?.madeFrom))
    notify(`${nameOf(file)} names textures that are still to be made.`, 'warning');
}

/** Zips the materials and the textures that they await. Nothing is written. */
export async function downloadSets(ids: readonly string[]): Promise<void> {
  const materials = (await materialsToWrite(ids))?.materials;
  if (!materials) return;
  const textures: Write[] = [];
  const made = await makeTextures(dueFor(materials), (writes) => {
    textures.push(...writes);
    if (textures.reduce((sum, { bytes }) => sum + bytes.length, 0) <= LIMITS.heldResultBytes)
      return;
    const message = `The textures are more than the ${formatSize(LIMITS.heldResultBytes)} that one download holds. Tick fewer sets.`;
    throw new ProblemError('too-large', message);
  });
  if (!made) return;
  const { complete, failures } = byOutcome(materials, made);
  const files = filesOf(complete).map(({ file, text }) => writeText(file, text));
  if (files.length === 0) {
    summarise('Nothing was downloaded.', [], failures);
    return;
  }

  const entries = [...files, ...textures.sort((a, b) => compareText(a.path, b.path))].map(
    ({ path, bytes }) => ({ name: path, source: bytes, compressed: false }),
  );
  await runTask('Zipping materials', async (work) => {
    const { zipInMemory } = await import('../../../core/export/zip-in-memory');
    const { name, fs } = session().project;
    download(`${name}-materials.zip`, await zipInMemory(fs, entries, work));
    summarise(`Downloaded ${describeFiles(files.length, textures.length)}.`, complete, failures);
  });
}

function dueFor(materials: readonly PlannedMaterial[]): Conversion[] {
  return materials.flatMap(({ set }) => texturesDue(set));
}

/** A set that lacks one of its textures gets no material. */
function byOutcome(materials: readonly PlannedMaterial[], made: readonly Conversion[]) {
  const ready = new Set(made.map(({ to }) => foldName(to)));
  const complete: PlannedMaterial[] = [];
  const failures: string[] = [];
  for (const material of materials) {
    const failed = texturesDue(material.set).filter(({ to }) => !ready.has(foldName(to)));
    if (failed.length === 0) complete.push(material);
    else failures.push(withoutMaterial(material.set, failed).message);
  }
  return { complete, failures };
}

function summarise(headline: string, materials: readonly PlannedMaterial[], failures: string[]) {
  const paths = materials.flatMap(({ set, prefix, files }) =>
    Object.entries({ Texture: colourMapOf(set), Material: files[0].file }).flatMap(
      ([label, file]) => (file === undefined ? [] : { label, path: gamePathUnder(prefix, file) }),
    ),
  );
  dismissInfo();
  useSummary.setState({ summary: { headline, paths, failures } });
}
