import { messageOf, type Problem, ProblemError, toProblem } from '../base/problem';
import type { ChangeSet } from './changes';
import type { FileSystem, ReadableFileSystem } from './file-system';
import { inParallel } from './in-parallel';
import { folderOf } from './path';
import { changedSince, compareWithStore } from './saving/compare';
import {
  discardBatch,
  endPhase,
  onBehalfOf,
  removeFolders,
  SAVE_FOLDER,
  slotPath,
  writeJournal,
} from './saving/journal';
import { prepareBatch } from './saving/plan';
import { rollBack } from './saving/roll-back';
import { withSaveLock } from './saving/save-lock';
import { StagingArea, type Transition } from './staging-area';

/** Sentences for a failed save. One that is part of a larger job must not speak for the whole. */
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
  staging: StagingArea,
  disk: FileSystem,
  unsaved = UNSAVED.all,
): Promise<Problem[]> {
  if (staging.pending.length === 0) return [];
  return withSaveLock(disk, async (leftovers) => {
    const recovery = leftovers ? await rollBack(disk) : [];
    const { pending } = staging;
    const { clashes, due } = await compareWithStore(staging.store, pending).catch(
      (error: unknown) => {
        throw failure(error, unsaved);
      },
    );
    if (clashes.length > 0)
      return [...recovery, ...clashes.map((file) => changedOnDisk(file, unsaved))];
    const warnings = await writeBatch(disk, staging.store, due).catch(async (error: unknown) => {
      const changed = await abandon(disk, staging.store, due, error);
      throw failure(error, changed.length === 0 ? unsaved : stoppedPartway(changed));
    });
    staging.markSaved(pending);
    return [...recovery, ...warnings];
  });
}

/** Stages and saves in one go, for changes that need no review. */
export async function saveChanges(disk: FileSystem, changes: ChangeSet): Promise<Problem[]> {
  const staging = new StagingArea(disk);
  await staging.apply(changes);
  return save(staging, disk, changes.length === 1 ? UNSAVED.file : UNSAVED.all);
}

/** Call before reading a project: waits out a save under way, and undoes one that was killed. */
export async function recover(disk: FileSystem): Promise<Problem[]> {
  try {
    if (!(await disk.stat(SAVE_FOLDER))) return [];
    return await withSaveLock(disk, () => rollBack(disk));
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

/** Writes the edits so that `rollBack` can undo them from any point. Returns warnings. */
async function writeBatch(
  disk: FileSystem,
  store: ReadableFileSystem,
  due: readonly Transition[],
): Promise<Problem[]> {
  if (due.length === 0 || (await writeAlone(disk, due))) return [];
  const { journal, contents, modes, links } = await prepareBatch(disk, store, due);
  const place = (slot: number, path: string) => onBehalfOf(path, disk.move(slotPath(slot), path));

  await writeJournal(disk, journal);
  await inParallel(journal.setAside, ({ path, slot }) =>
    onBehalfOf(path, disk.move(path, slotPath(slot))),
  );
  const kept = await removeFolders(disk, journal.removedFolders);

  await endPhase(disk, 'clearing', 'placing');
  for (const folder of journal.madeFolders) await disk.makeFolder(folder, modes.get(folder));
  await inParallel(journal.moved, ({ path, slot }) => place(slot, path));
  await inParallel([...contents], ([path, content]) =>
    typeof content === 'number' ? place(content, path) : disk.write(path, content, modes.get(path)),
  );
  for (const [path, link] of links) await disk.makeLink?.(path, link);

  // With the journal gone the save stands. Slots that will not go now go at the next start.
  await endPhase(disk, 'placing');
  await discardBatch(disk).catch(() => undefined);
  return kept.map(folderKept);
}

/** One write into a folder that exists is atomic by itself, and needs no journal. */
async function writeAlone(disk: FileSystem, due: readonly Transition[]): Promise<boolean> {
  const [edit] = due;
  if (due.length > 1 || edit?.after.kind !== 'bytes' || edit.before.kind === 'folder') return false;
  if (!(await disk.stat(folderOf(edit.path)))) return false;
  try {
    await disk.write(edit.path, edit.after.bytes);
    await disk.flush?.();
  } catch (error) {
    // A browser creates the file before it fills it.
    const isStub = edit.before.kind === 'absent' && (await disk.stat(edit.path))?.size === 0;
    if (isStub) await disk.remove(edit.path);
    throw error;
  }
  return true;
}

function folderKept(file: string): Problem {
  const message =
    'The folder was not removed. It may hold files that are hidden, or that were added meanwhile.';
  return { code: 'folder-kept', severity: 'warning', file, message };
}
