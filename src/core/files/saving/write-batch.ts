import type { Problem } from '../../base/problem';
import type { FileSystem, ReadableFileSystem } from '../file-system';
import { inParallel } from '../in-parallel';
import { folderOf } from '../path';
import type { Transition } from '../stage';
import {
  discardBatch,
  endPhase,
  onBehalfOf,
  removeFolders,
  slotPath,
  writeJournal,
} from './journal';
import { prepareBatch } from './plan';

/** Writes the edits so that `rollBack` can undo them from any point. Returns warnings. */
export async function writeBatch(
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
