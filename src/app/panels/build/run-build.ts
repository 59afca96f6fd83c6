import { hasErrors, ProblemError } from '../../../core/base/problem';
import { count, examplesOf, formatSize } from '../../../core/base/wording';
import type { Work } from '../../../core/base/work';
import { build, type BuildResult, type Options, releaseOf } from '../../../core/build/build';
import type { BuildPlan } from '../../../core/build/plan';
import { sizeOfPlan } from '../../../core/build/write';
import type { FileSystem } from '../../../core/files/file-system';
import { MemoryFileSystem } from '../../../core/files/memory-file-system';
import { joinPath } from '../../../core/files/path';
import { download } from '../../../platform/browser/download';
import { HandleFileSystem } from '../../../platform/browser/handle-file-system';
import { conversionPool as pool } from '../../../platform/browser/texture-pool';
import { inThisProject } from '../../session/edit';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { confirm } from '../../ui/prompts';
import { useChoices } from './choices';

export const BUILD_TASK = 'Building';

/** A download is made in memory, which then holds the mod three times over. */
const DOWNLOAD_BYTES = 768 * 1024 * 1024;

export interface Outcome extends BuildResult {
  /** The folder or the zip. */
  readonly place: string;
}

/** The mod gets a folder of its own in the one that was picked, unless that is a mod's folder. */
export function subfolderFor({ name, isMission }: BuildPlan, picked: FileSystemHandle): string {
  return isMission || picked.name.startsWith('@') ? '' : name;
}

/** Undefined if it failed, which is shown, or was cancelled. */
export function buildToFolder(plan: BuildPlan, picked: FileSystemDirectoryHandle) {
  return runTask(BUILD_TASK, async (work): Promise<Outcome> => {
    const subfolder = subfolderFor(plan, picked);
    const handle = subfolder
      ? await picked.getDirectoryHandle(subfolder, { create: true })
      : picked;
    const way = await session().source.folder?.handle.resolve(handle);
    const outputs = way ? [joinPath(...way)] : [];
    const disk = new HandleFileSystem(handle);
    const place = joinPath(picked.name, subfolder);

    const result = await buildInto(disk, { ...work, outputs });
    const taken = result.problems.flatMap(({ code, file }) => (code === 'exists' ? file : []));
    const overwrite =
      taken.length > 0 &&
      (await confirm({
        title: `Replace ${count(taken.length, 'file')}?`,
        message: `${place} has files that no build wrote: ${examplesOf(taken)}`,
        action: 'Replace',
        danger: true,
      }));
    return {
      ...(overwrite ? await buildInto(disk, { ...work, outputs, overwrite }) : result),
      place,
    };
  });
}

export function buildToZip(plan: BuildPlan) {
  return runTask(BUILD_TASK, async (work): Promise<Outcome> => {
    if (sizeOfPlan(plan) > DOWNLOAD_BYTES) {
      const message = `The browser can zip a build of at most ${formatSize(DOWNLOAD_BYTES)}. Build to a folder in Chrome or Edge, or use "packwright build --zip".`;
      throw new ProblemError('too-large', message);
    }
    const disk = new MemoryFileSystem();
    const result = await buildInto(disk, work);
    const place = `${result.name}.zip`;
    if (!hasErrors(result.problems)) {
      const { zipInMemory } = await import('../../../core/export/zip-in-memory');
      download(place, await zipInMemory(disk, await releaseOf(disk, result), work));
    }
    return { ...result, place };
  });
}

async function buildInto(disk: FileSystem, options: Work & Pick<Options, 'outputs' | 'overwrite'>) {
  const { project } = await inThisProject(session);
  const { game, binarize, key } = useChoices.getState();
  return build(project, disk, { ...options, game, binarize, key, pool }).finally(() =>
    pool.release(),
  );
}
