// The ways in which a project is opened.
import { ProblemError } from '../../core/base/problem';
import { Archive } from '../../core/files/archives/archive';
import { archiveFormatOf } from '../../core/files/archives/registry';
import { MemoryFileSystem } from '../../core/files/memory-file-system';
import { withoutExtension } from '../../core/files/path';
import { childrenOf, type DroppedItem, filesBelow } from '../../platform/browser/drop';
import { DroppedFolder, withHiddenFiles } from '../../platform/browser/dropped-folder';
import { FileListSystem } from '../../platform/browser/file-list-system';
import { HandleFileSystem } from '../../platform/browser/handle-file-system';
import { learnHiddenNames } from '../../platform/browser/hidden-names';
import { rememberProject } from '../../platform/browser/recent-projects';
import { notifyProblem } from '../ui/notices';
import { archiveFile } from './mounts';
import type { WorkspaceId } from './navigation';
import { openSource } from './open';

const NO_ACCESS = 'This browser cannot save to a folder; Chrome and Edge can.';

/** `dropped` is the same folder as a drop gave it. */
export async function openHandle(
  handle: FileSystemDirectoryHandle,
  dropped?: FileSystemEntry,
): Promise<void> {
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
  await learnHiddenNames(handle);
  await openSource({
    id: await rememberProject(handle),
    name: handle.name,
    store: dropped ? withHiddenFiles(disk, new DroppedFolder(dropped)) : disk,
    folder: { handle, disk, seesHiddenFiles: dropped !== undefined },
  });
}

/** With `isBroken`, it has paths to fix. */
export async function openDemo(workspace: WorkspaceId, isBroken = false): Promise<void> {
  const { BROKEN_MATERIALS, createDemoFiles } = await import('../demo');
  const store = new MemoryFileSystem({
    ...(await createDemoFiles()),
    ...(isBroken && BROKEN_MATERIALS),
  });
  const id = isBroken ? 'broken-demo' : 'demo';
  const readOnly = 'The demo lives in memory.';
  await openSource({ id, name: 'demo_mod', store, readOnly }, workspace);
}

export async function openDrop(items: readonly DroppedItem[]): Promise<void> {
  const [first] = items;
  if (!first) return;
  if (items.length > 1 || !first.isFolder) {
    const files = await filesBelow(items.map(({ entry }) => entry));
    const file = files.get(first.name);
    if (file && items.length === 1 && archiveFormatOf(file.name)) return openArchive(file);
    return openFiles(
      'dropped_files',
      files,
      'These files were dropped without the folder that holds them.',
    );
  }
  if (first.handle instanceof FileSystemDirectoryHandle)
    return openHandle(first.handle, first.entry);
  return openFiles(first.name, await filesBelow(await childrenOf(first.entry)), NO_ACCESS);
}

/** Opens what a directory input gave. */
export async function openFolderFiles(
  name: string,
  files: ReadonlyMap<string, File>,
): Promise<void> {
  if (files.size > 0) await openFiles(name, files, NO_ACCESS);
}

async function openArchive(file: File): Promise<void> {
  const { fs } = archiveFile(file);
  let store = await Archive.open(fs, file.name);
  if (store.nameEncoding) {
    const { askForCodePage } = await import('./CodePageDialog');
    const title = `Names in ${file.name}`;
    const answer = await askForCodePage({ title, use: store.nameEncoding, action: 'Open' });
    if (!answer) return;
    store = await Archive.open(fs, file.name, file.name, [answer.page]);
  }
  await openSource({
    id: `archive:${file.name}:${file.size}`,
    name: withoutExtension(file.name).replace(/\.tar$/i, ''),
    store,
    readOnly: `${file.name} is not changed in place; an export makes a new zip with your edits.`,
  });
  store.problems.forEach(notifyProblem);
}

function openFiles(
  name: string,
  files: ReadonlyMap<string, File>,
  readOnly: string,
): Promise<void> {
  // The id includes a path, since drafts are stored by id and two drops may share a name.
  const [firstPath] = [...files.keys()].sort();
  return openSource({
    id: `files:${name}:${firstPath}`,
    name,
    store: new FileListSystem(files),
    readOnly,
  });
}
