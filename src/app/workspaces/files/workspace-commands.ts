import { FileArchive, FileText, FolderOpen, FolderTree, Search, Workflow } from 'lucide-react';
import { useCommands } from '../../session/commands';
import { openIn, showWorkspace, useNavigation } from '../../session/navigation';
import type { Command } from '../../ui/command';
import { requestFocus } from '../../ui/focus';
import { mountArchives, mountFolder } from './add-mounts';

const inFiles = (action: () => unknown) => () => {
  showWorkspace('files');
  return action();
};

export const MOUNTING: readonly Command[] = [
  { label: 'Mount a folder…', icon: FolderOpen, run: inFiles(mountFolder) },
  { label: 'Mount a zip, tar or PBO…', icon: FileArchive, run: inFiles(mountArchives) },
];

/** The ways into the Files workspace from any other. */
export function useFilesCommands(): void {
  const path = useNavigation(({ open, workspace }) => open[workspace]);
  const isInFiles = useNavigation(({ workspace }) => workspace === 'files');
  const showsGraph = useNavigation(({ fileTab }) => isInFiles && fileTab === 'graph');
  useCommands([
    {
      label: 'Search files',
      icon: Search,
      shortcuts: ['Mod+Shift+F'],
      run: inFiles(() => requestFocus('file-search')),
    },
    {
      label: 'Show this file in Files',
      icon: FolderTree,
      isDisabled: path === undefined || isInFiles,
      run: () => openIn('files', path),
    },
    {
      label: 'Show this file’s content',
      icon: FileText,
      isDisabled: path === undefined || !showsGraph,
      run: () => useNavigation.setState({ fileTab: 'content' }),
    },
    {
      label: 'Show this file’s graph',
      icon: Workflow,
      isDisabled: path === undefined,
      run() {
        openIn('files', path);
        useNavigation.setState({ fileTab: 'graph' });
      },
    },
    ...MOUNTING,
  ]);
}
