import { count } from '../../../core/base/wording';
import { foldName } from '../../../core/files/path';
import { filesOf, planMaterials } from '../../../core/materials/generate/plan';
import { findTextureSets } from '../../../core/materials/generate/texture-sets';
import { type CatchUp, fillStages } from '../../../core/project/live/catch-up';
import { templateOf, useChoices } from '../../parts/materials/choices';
import { writeMaterials } from '../../parts/materials/write-materials';
import { convertImages } from '../../parts/textures/convert';
import { edit } from '../../session/edit';
import { session } from '../../session/store';
import { notify, notifyProblem } from '../../ui/notices';
import { dismissArrivals } from './arrivals';

/** Converts the sets' images and makes their materials. A set that fails stays on the list. */
export async function convertAndGenerate(jobs: readonly CatchUp[]): Promise<void> {
  const converted = await convertImages(
    jobs.flatMap(({ conversions }) => conversions),
    { replace: true },
  );
  if (!converted) return;
  const made = new Set(converted.map(({ to }) => foldName(to)));
  const ready = jobs.filter(({ conversions }) =>
    conversions.every(({ to }) => made.has(foldName(to))),
  );
  await generate(ready.filter(({ material }) => material === undefined));
  await addMaps(ready);
  await dismissArrivals(ready);
}

async function generate(jobs: readonly CatchUp[]): Promise<void> {
  if (jobs.length === 0) return;
  const { project } = session();
  const { options } = useChoices.getState();
  const template = await templateOf(project, options);
  const ids = new Set(jobs.map(({ id }) => id));
  const sets = findTextureSets((await project.index.walk()).files, template).filter(({ id }) =>
    ids.has(id),
  );
  const { materials, problems } = await planMaterials(project, sets, { ...options, template });
  problems.forEach(notifyProblem);
  await writeMaterials(filesOf(materials));
}

/** Adds new maps to existing materials as an unsaved edit, since they may hold manual work. */
async function addMaps(jobs: readonly CatchUp[]): Promise<void> {
  await edit('Add new maps', async (project) => {
    const writes = [];
    for (const { material, added } of jobs) {
      if (material !== undefined) writes.push(...(await fillStages(project, material, added)));
    }
    if (writes.length > 0)
      notify(`Added the new maps to ${count(writes.length, 'material')}. Save to keep that.`);
    return writes;
  });
}
