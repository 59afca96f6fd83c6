// The ways in which a mount is chosen.
import { ARCHIVE_ENDINGS } from '../../../core/files/archives/registry';
import { chooseFiles, chooseFolderFiles } from '../../../platform/browser/choose-files';
import { type DroppedItem, filesBelow } from '../../../platform/browser/drop';
import { DroppedFolder } from '../../../platform/browser/dropped-folder';
import { FileListSystem } from '../../../platform/browser/file-list-system';
import { addMount, archiveFile } from '../../session/mounts';

export async function mountFolder(): Promise<void> {
  if (window.showDirectoryPicker) {
    const handle = await window.showDirectoryPicker({ id: 'mount' });
    return addMount({ name: handle.name, handle });
  }
  const { name, files } = await chooseFolderFiles();
  if (files.size > 0) await addMount({ name, files: { fs: new FileListSystem(files) } });
}

export async function mountArchives(): Promise<void> {
  if (window.showOpenFilePicker) {
    const handles = await window.showOpenFilePicker({ id: 'mount', multiple: true });
    for (const handle of handles) await addMount({ name: handle.name, handle });
  } else {
    const files = await chooseFiles({ multiple: true, accept: [...ARCHIVE_ENDINGS, '.gz'].join() });
    for (const file of files) await addMount({ name: file.name, files: archiveFile(file) });
  }
}

export async function mountDrop(items: readonly DroppedItem[]): Promise<void> {
  for (const { name, isFolder, handle, entry } of items) {
    if (isFolder) await addMount({ name, handle, files: { fs: new DroppedFolder(entry) } });
    else if (handle) await addMount({ name, handle });
    else
      for (const file of (await filesBelow([entry])).values())
        await addMount({ name, files: archiveFile(file) });
  }
}
