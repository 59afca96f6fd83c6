import { FolderOpen } from 'lucide-react';
import { chooseFolderFiles } from '../../platform/browser/choose-files';

export const openFolderCommand = {
  label: 'Open folder…',
  icon: FolderOpen,
  shortcuts: ['Mod+O'],
  run: pickFolder,
};

/** Asks for a folder and opens it: with write access where the browser offers that, else read-only. */
async function pickFolder(): Promise<void> {
  // The picker must open during the click, so the code that opens a project loads afterwards.
  const sources = import('../session/sources');
  if (window.showDirectoryPicker) {
    const handle = await window.showDirectoryPicker({ id: 'project' });
    return (await sources).openHandle(handle);
  }
  const { name, files } = await chooseFolderFiles();
  return (await sources).openFolderFiles(name, files);
}
