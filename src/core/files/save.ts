import { messageOf, type Problem, ProblemError, toProblem } from '../base/problem';
import type { ChangeSet } from './changes';
import type { FileSystem } from './file-system';
import { compareWithStore } from './saving/compare';
import { SAVE_FOLDER } from './saving/journal';
import { rollBack } from './saving/roll-back';
import { takeTurn } from './saving/turn';
import { writeBatch } from './saving/write-batch';
import { Stage } from './stage';

/**
 * The one function that writes to a project. It saves all that is staged, and returns any
 * warnings. After a clash, which it returns as errors, or a failure, which it throws, the disk is
 * as it was and the edits are still staged.
 */
export async function save(stage: Stage, disk: FileSystem): Promise<Problem[]> {
  if (stage.pending.length === 0) return [];
  return takeTurn(disk, async (leftovers) => {
    const recovery = leftovers ? await rollBack(disk) : [];
    const { pending } = stage;
    const { clashes, due } = await compareWithStore(stage.store, pending);
    if (clashes.length > 0) return [...recovery, ...clashes.map(changedOnDisk)];
    const warnings = await writeBatch(disk, stage.store, due).catch((error: unknown) =>
      abandon(disk, error),
    );
    stage.settle(pending);
    return [...recovery, ...warnings];
  });
}

/** Stages and saves in one go, for changes that need no review. */
export async function saveChanges(disk: FileSystem, changes: ChangeSet): Promise<Problem[]> {
  const stage = new Stage(disk);
  await stage.apply(changes);
  return save(stage, disk);
}

/** Call before reading a project: waits out a save under way, and undoes one that was killed. */
export async function recover(disk: FileSystem): Promise<Problem[]> {
  try {
    if (!(await disk.stat(SAVE_FOLDER))) return [];
    return await takeTurn(disk, () => rollBack(disk));
  } catch (error) {
    return [toProblem(error, SAVE_FOLDER)];
  }
}

function changedOnDisk(file: string): Problem {
  const message = 'The file has changed on disk since it was read, so nothing was saved.';
  return { code: 'changed-on-disk', severity: 'error', file, message };
}

async function abandon(disk: FileSystem, cause: unknown): Promise<never> {
  const { code, file } = toProblem(cause, '');
  try {
    await rollBack(disk);
  } catch {
    const message = `The save stopped partway. ${messageOf(cause)} The files will be put back when the project is next saved or opened.`;
    throw new ProblemError('unfinished-save', message, { file });
  }
  const message = `Nothing was saved. ${messageOf(cause)}`;
  throw new ProblemError(code === 'missing-file' ? 'io' : code, message, { file });
}
