// The ways in which a project is opened.
import { ProblemError } from '../../core/base/problem';
import { MemoryFileSystem } from '../../core/files/memory-file-system';
import { childrenOf, type DroppedItem, filesBelow } from '../../platform/browser/drop';
import { FileListSystem } from '../../platform/browser/file-list-system';
import { HandleFileSystem } from '../../platform/browser/handle-file-system';
import { rememberProject } from '../../platform/browser/recent-projects';
import { openSource } from './open';

const NO_ACCESS = 'This browser cannot save to a folder; Chrome and Edge can.';

export async function openHandle(handle: FileSystemDirectoryHandle): Promise<void> {
  const disk = new HandleFileSystem(handle);
  // A remembered folder may have been moved or deleted since.
  await handle
    .keys()
    .next()
    .catch(() => {
      throw new ProblemError(
        'missing-file',
        `The folder "${handle.name}" is no longer where it was. Open it from its new place.`,
      );
    });
  await openSource({
    id: await rememberProject(handle),
    name: handle.name,
    store: disk,
    folder: { handle, disk },
  });
}

export async function openDemo(): Promise<void> {
  const { createDemoFiles } = await import('../demo');
  const store = new MemoryFileSystem(await createDemoFiles());
  await openSource({ id: 'demo', name: 'demo_mod', store, readOnly: 'The demo lives in memory.' });
}

export async function openDrop(items: readonly DroppedItem[]): Promise<void> {
  const [first] = items;
  if (!first) return;
  if (items.length > 1 || !first.isFolder) {
    const files = await filesBelow(items.map(({ entry }) => entry));
    return openFiles(
      'dropped_files',
      files,
      'These files were dropped without the folder that holds them.',
    );
  }
  if (first.handle instanceof FileSystemDirectoryHandle) return openHandle(first.handle);
  return openFiles(first.name, await filesBelow(await childrenOf(first.entry)), NO_ACCESS);
}

/** Opens what a directory input gave, whose paths all start with the chosen folder's name. */
export async function openFileList(list: readonly File[]): Promise<void> {
  const [name = ''] = list[0]?.webkitRelativePath.split('/') ?? [];
  const files = new Map(list.map((file) => [file.webkitRelativePath.slice(name.length + 1), file]));
  if (files.size > 0) await openFiles(name, files, NO_ACCESS);
}

function openFiles(
  name: string,
  files: ReadonlyMap<string, File>,
  readOnly: string,
): Promise<void> {
  return openSource({ id: `files:${name}`, name, store: new FileListSystem(files), readOnly });
}
