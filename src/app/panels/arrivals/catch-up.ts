import { count } from '../../../core/base/wording';
import type { Project } from '../../../core/context/project';
import { foldName } from '../../../core/files/path';
import { filesOf } from '../../../core/materials/generate/plan';
import type { Arrival } from '../../../core/project/live/arrivals';
import { type CatchUp, fillStages, planCatchUp } from '../../../core/project/live/catch-up';
import type { Generation } from '../../parts/materials/generation';
import { writeMaterials } from '../../parts/materials/write-materials';
import { materialsToWrite, recordWritten } from '../../parts/materials/write-sets';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { edit } from '../../session/edit';
import { session } from '../../session/store';
import { notify, notifyProblem } from '../../ui/notices';
import { dismissArrivals } from './arrivals';

/** What each arrival needs, by the choices made for its set. */
export function planJobs(
  project: Project,
  arrivals: readonly Arrival[],
  { materials }: Generation,
): Promise<CatchUp[]> {
  const settings = useConversionSettings.getState();
  const sets = new Map(materials.map(({ set }) => [set.id, set]));
  return Promise.all(
    arrivals.flatMap((arrival) => {
      const set = sets.get(arrival.id);
      return set ? planCatchUp(project, arrival, set, settings) : [];
    }),
  );
}

/** Converts the sets' images and makes their materials. A set that fails stays on the list. */
export async function convertAndGenerate(arrivals: readonly Arrival[]): Promise<void> {
  const generation = await materialsToWrite(arrivals.map(({ id }) => id));
  if (!generation) return;
  const jobs = await planJobs(session().project, arrivals, generation);
  const converted = await convertImages(
    jobs.flatMap(({ conversions }) => conversions),
    { replace: true },
  );
  if (!converted) return;
  const made = new Set(converted.map(({ to }) => foldName(to)));
  const ready = jobs.filter(({ conversions }) =>
    conversions.every(({ to }) => made.has(foldName(to))),
  );
  const fresh = generation.materials.filter(
    ({ set }) =>
      !generation.templates.isLost(set) &&
      ready.some(({ id, material }) => id === set.id && material === undefined),
  );
  generation.problems.forEach(notifyProblem);
  if (fresh.length > 0) {
    await writeMaterials(filesOf(fresh));
    await recordWritten(fresh, generation);
  }
  await addMaps(ready);
  await dismissArrivals(ready);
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
