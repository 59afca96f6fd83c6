import { FolderOpen } from 'lucide-react';
import { chooseFolderFiles } from '../../../platform/browser/choose-files';
import { openWith, prepareToOpen } from './opening';

export const openFolderCommand = {
  label: 'Open folder…',
  icon: FolderOpen,
  shortcuts: ['Mod+O'],
  run: pickFolder,
};

/** Asks for a folder and opens it: with write access where the browser offers that, else read-only. */
async function pickFolder(): Promise<void> {
  prepareToOpen();
  if (window.showDirectoryPicker) {
    const handle = await window.showDirectoryPicker({ id: 'project' });
    return openWith((sources) => sources.openHandle(handle));
  }
  const { name, files } = await chooseFolderFiles();
  return openWith((sources) => sources.openFolderFiles(name, files));
}
