import { FolderOpen } from 'lucide-react';
import { create } from 'zustand';
import { chooseFolderFiles } from '../../../platform/browser/choose-files';
import type * as Sources from '../../session/open-sources';

export const useIsOpening = create(() => false);
/** A project is likely to be opened, so the app loads its shell. */
export const useIsPreparing = create(() => false);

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

/** Loads what an open project needs, while the person is still choosing one. */
export function prepareToOpen(): void {
  useIsPreparing.setState(true);
  import('../../session/open-sources').catch(() => undefined);
}

/** Loads the code that opens projects and runs it, while the start screen says so. */
export async function openWith(open: (sources: typeof Sources) => Promise<void>): Promise<void> {
  useIsOpening.setState(true);
  try {
    await open(await import('../../session/open-sources'));
  } finally {
    useIsOpening.setState(false);
  }
}
