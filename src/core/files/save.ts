import { messageOf, type Problem, ProblemError, toProblem } from '../base/problem';
import type { ChangeSet } from './changes';
import type { FileSystem, ReadableFileSystem } from './file-system';
import { changedSince, compareWithStore } from './saving/compare';
import { SAVE_FOLDER } from './saving/journal';
import { rollBack } from './saving/roll-back';
import { takeTurn } from './saving/turn';
import { writeBatch } from './saving/write-batch';
import { Stage, type Transition } from './stage';

/** What a failure says of a save. One that is a part of a larger job must not speak for the whole. */
export const UNSAVED = {
  all: 'Nothing was saved.',
  file: 'This file was not saved.',
  rest: 'Nothing more was saved.',
};

/**
 * The one function that writes to a project. It saves all that is staged, and returns any
 * warnings. After a clash, which it returns as errors, or a failure, which it throws, the disk is
 * as it was and the edits are still staged.
 */
export async function save(
  stage: Stage,
  disk: FileSystem,
  unsaved = UNSAVED.all,
): Promise<Problem[]> {
  if (stage.pending.length === 0) return [];
  return takeTurn(disk, async (leftovers) => {
    const recovery = leftovers ? await rollBack(disk) : [];
    const { pending } = stage;
    const { clashes, due } = await compareWithStore(stage.store, pending).catch(
      (error: unknown) => {
        throw failure(error, unsaved);
      },
    );
    if (clashes.length > 0)
      return [...recovery, ...clashes.map((file) => changedOnDisk(file, unsaved))];
    const warnings = await writeBatch(disk, stage.store, due).catch(async (error: unknown) => {
      const changed = await abandon(disk, stage.store, due, error);
      throw failure(error, changed.length === 0 ? unsaved : stoppedPartway(changed));
    });
    stage.settle(pending);
    return [...recovery, ...warnings];
  });
}

/** Stages and saves in one go, for changes that need no review. */
export async function saveChanges(disk: FileSystem, changes: ChangeSet): Promise<Problem[]> {
  const stage = new Stage(disk);
  await stage.apply(changes);
  return save(stage, disk, changes.length === 1 ? UNSAVED.file : UNSAVED.all);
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

function changedOnDisk(file: string, unsaved: string): Problem {
  const message = `The file has changed on disk since it was read. ${unsaved}`;
  return { code: 'changed-on-disk', severity: 'error', file, message };
}

/** Rolls a failed save back, and returns the paths that even so are not as they were. */
async function abandon(
  disk: FileSystem,
  store: ReadableFileSystem,
  due: readonly Transition[],
  cause: unknown,
): Promise<string[]> {
  try {
    await rollBack(disk);
  } catch {
    const message = `The save stopped partway. ${messageOf(cause)} The files will be put back when the project is next saved or opened.`;
    throw new ProblemError('unfinished-save', message, { file: toProblem(cause, '').file });
  }
  return changedSince(store, due);
}

function stoppedPartway(changed: readonly string[]): string {
  const names = changed.map((path) => `"${path}"`).join(', ');
  return `The save failed, and all is as it was but for ${names}.`;
}

function failure(cause: unknown, outcome: string): ProblemError {
  const { code, file } = toProblem(cause, '');
  const message = `${outcome} ${messageOf(cause)}`;
  return new ProblemError(code === 'missing-file' ? 'io' : code, message, { file });
}
