import { getOrCreate } from '../core/base/collections';
import { foldersAbove, foldName } from '../core/files/path';
import { Hold } from './hold';
import { definitionOf, Job, type Jobs } from './job';
import type { PackError } from './types';

export interface Listener {
  readonly listener: (id: string) => void;
  readonly onError: (error: PackError) => void;
}

/**
 * Loads again what the changed paths outdate, then what depends on that. The old values are
 * unloaded last, when the listeners have had their chance to let go of them. The packs are read
 * again too, unless the change `isEdit` of an asset's own file.
 */
export async function reload(
  jobs: Jobs,
  paths: readonly string[],
  listeners: ReadonlySet<Listener>,
  isEdit = false,
): Promise<void> {
  const { catalogue, current } = jobs;
  const report = (error: unknown) =>
    listeners.forEach(({ onError }) => onError(error as PackError));
  if (!isEdit) await catalogue.resolve().catch(report);
  jobs.shared.clear();
  const changed = new Set(paths.map(foldName));
  const isChanged = (file: string) =>
    [file, ...foldersAbove(file)].some((path) => changed.has(foldName(path)));

  const trials: Hold[] = [];
  const renewed: Job[] = [];
  const outcomes = new Map<Job, Promise<boolean>>();
  const renew = (old: Job): Promise<boolean> =>
    getOrCreate(outcomes, old, async () => {
      const { item } = old;
      if (
        !(await old.done.then(
          () => true,
          () => false,
        ))
      )
        return false;
      const isOutdated =
        (await Promise.all(old.inputs.map(renew))).includes(true) ||
        [...(old.reading?.files ?? [])].some(isChanged) ||
        old.definition !== definitionOf(item, catalogue.needsOf(item));
      if (!isOutdated || current.get(item) !== old) return current.get(item) !== old;

      const job = new Job(jobs, item);
      const trial = new Hold(jobs, () => [job]);
      trials.push(trial);
      item.asset.status = 'reloading';
      const isLoaded = await trial.load().then(() => true, report);
      // It may have been released meanwhile.
      if (current.get(item) !== old) return false;
      item.asset.status = 'ready';
      if (isLoaded) {
        current.set(item, job);
        renewed.push(job);
      }
      return isLoaded === true;
    });
  await Promise.all(Array.from(current.values(), renew));

  for (const { item } of renewed) {
    if (!item.isNamed) continue;
    for (const { listener, onError } of listeners) {
      try {
        listener(item.asset.id);
      } catch (error) {
        onError(catalogue.failure('reload', item, error));
      }
    }
  }
  for (const holder of jobs.holders) holder.refresh();
  for (const trial of trials.reverse()) trial.release();
}
