import { count, examplesOf } from '../../core/base/wording';
import type { Write } from '../../core/files/changes';
import { joinPath } from '../../core/files/path';
import { type DroppedItem, filesBelow } from '../../platform/browser/drop';
import { readBlob } from '../../platform/browser/handle-file-system';
import { confirm } from '../ui/prompts';
import { edit } from './edit';
import { session } from './store';
import { runTask } from './tasks';

/** Stages copies of dropped files in `folder`. */
export async function importDrop(items: readonly DroppedItem[], folder: string): Promise<void> {
  const { writes = [] } = (await readDrop(items, folder)) ?? {};
  if (writes.length > 0) await edit(`Add ${count(writes.length, 'file')}`, writes);
}

/**
 * The writes that copy dropped files into `folder`, or undefined if the person cancels. With
 * `useInPlace`, what is dropped from inside the project is `present`, and not copied.
 */
export async function readDrop(
  items: readonly DroppedItem[],
  folder: string,
  { useInPlace = false } = {},
): Promise<{ writes: Write[]; present: string[] } | undefined> {
  const { project, source } = session();
  const present: string[] = [];
  const outside: FileSystemEntry[] = [];
  for (const { handle, entry, isFolder } of items) {
    const path =
      useInPlace && handle ? (await source.folder?.handle.resolve(handle))?.join('/') : undefined;
    if (path === undefined) outside.push(entry);
    else present.push(...(isFolder ? (await project.index.walk(path)).files : [path]));
  }

  const writes = await runTask('Reading dropped files', async ({ signal, onProgress }) => {
    const files = await filesBelow(outside);
    const read: Write[] = [];
    for (const [name, file] of files) {
      signal.throwIfAborted();
      const path = joinPath(folder, name);
      read.push({
        kind: 'write',
        path: (await project.index.findFile(path)) ?? path,
        bytes: await readBlob(name, file),
      });
      onProgress(read.length, files.size);
    }
    return read;
  });
  const paths = writes?.map(({ path }) => path).sort() ?? [];
  return writes && (await confirmReplacing(paths)) ? { writes, present } : undefined;
}

async function confirmReplacing(paths: readonly string[]): Promise<boolean> {
  const { index } = session().project;
  const taken = (await Promise.all(paths.map((path) => index.findFile(path)))).filter(
    (path) => path !== undefined,
  );
  if (taken.length === 0) return true;
  return confirm({
    title: `Replace ${count(taken.length, 'file')}?`,
    message: `The project already has ${examplesOf(taken)}`,
    action: 'Replace',
    danger: true,
  });
}
