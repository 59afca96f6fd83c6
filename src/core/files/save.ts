import { messageOf, type Problem, ProblemError } from '../base/problem';
import type { ChangeSet } from './changes';
import { holds } from './content';
import type { FileSystem, ReadableFileSystem } from './file-system';
import { foldersAbove } from './path';
import { Stage, type Transition } from './stage';

/** Holds what a save replaces or removes until the whole batch is done. */
const BACKUP_FOLDER = '.packwright-save';

type Undo = () => Promise<void>;

/** The paths that no longer hold what their edits were made from. */
export async function findClashes(
  store: ReadableFileSystem,
  pending: readonly Transition[],
): Promise<string[]> {
  const clashes: string[] = [];
  for (const { path, before, after } of pending) {
    const agrees = (await holds(store, path, before)) || (await holds(store, path, after));
    if (!agrees) clashes.push(path);
  }
  return clashes;
}

/**
 * The one function that writes to a project. It saves all that is staged or, after a clash or a
 * failure, leaves the disk as it was and the edits staged.
 */
export async function save(stage: Stage, disk: FileSystem): Promise<Problem[]> {
  const { pending } = stage;
  const clashes = await findClashes(stage.store, pending);
  if (clashes.length > 0) {
    const message = 'The file has changed on disk since it was read, so nothing was saved.';
    return clashes.map((file) => ({ code: 'changed-on-disk', severity: 'error', file, message }));
  }
  await writeAll(disk, pending);
  stage.drop(pending.map(({ path }) => path));
  return [];
}

/** Stages and saves in one go, for changes that need no review. */
export async function saveChanges(disk: FileSystem, changes: ChangeSet): Promise<Problem[]> {
  const stage = new Stage(disk);
  await stage.apply(changes);
  return save(stage, disk);
}

async function writeAll(disk: FileSystem, pending: readonly Transition[]): Promise<void> {
  const undos: Undo[] = [];
  const backups = new Map<string, string>();
  const movedAway = new Set(
    pending.flatMap(({ after }) => (after.kind === 'stored' ? after.path : [])),
  );
  const move = async (from: string, to: string) => {
    await disk.move(from, to);
    undos.push(() => disk.move(to, from));
  };
  const makeFolders = async (folders: string[]) => {
    for (const folder of folders.reverse()) {
      if (folder === '' || (await disk.stat(folder))) continue;
      await disk.makeFolder(folder);
      undos.push(() => disk.remove(folder));
    }
  };

  let current = '';
  try {
    for (const [number, { path, after }] of pending.entries()) {
      current = path;
      if ((await disk.stat(path))?.kind !== 'file') continue;
      await makeFolders([BACKUP_FOLDER]);
      const backup = `${BACKUP_FOLDER}/${number}`;
      backups.set(path, backup);
      if (after.kind === 'bytes' && !movedAway.has(path)) {
        await disk.write(backup, await disk.read(path));
        undos.push(() => disk.move(backup, path));
      } else await move(path, backup);
    }
    for (const { path, after } of pending) {
      current = path;
      if (after.kind === 'absent') continue;
      await makeFolders([...(after.kind === 'folder' ? [path] : []), ...foldersAbove(path)]);
      if (after.kind === 'stored') await move(backups.get(after.path) ?? after.path, path);
      if (after.kind === 'bytes') {
        await disk.write(path, after.bytes);
        if (!backups.has(path)) undos.push(() => disk.remove(path));
      }
    }
  } catch (error) {
    for (const undo of undos.reverse()) await undo();
    throw new ProblemError('io', `Nothing was saved. ${messageOf(error)}`, { file: current });
  }

  const emptied = pending.filter(
    ({ before, after }) => before.kind === 'folder' && after.kind === 'absent',
  );
  const leftovers = [...backups.values(), BACKUP_FOLDER, ...emptied.map(({ path }) => path)];
  // A folder that will not go holds files that the store hides; they stay where they are.
  for (const path of leftovers.sort().reverse()) await disk.remove(path).catch(() => undefined);
}
