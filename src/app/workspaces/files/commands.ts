import {
  ClipboardCopy,
  Copy,
  CopyPlus,
  Download,
  FilePlus,
  FolderInput,
  FolderPlus,
  Link,
  Trash2,
} from 'lucide-react';
import { nameOf } from '../../../core/files/path';
import { download } from '../../../platform/browser/download';
import { session } from '../../session/store';
import type { Command } from '../../ui/command';
import { copyInto, createEntry, importFromUrl, sendTo } from './actions';
import { deletePaths } from './delete-paths';
import { type FileNode, folderAt } from './nodes';

/** The ways to add to a folder, which is found when one of them runs. */
export function addingCommands(folder: () => string | Promise<string>) {
  return [
    { label: 'New file…', icon: FilePlus, run: async () => createEntry('file', await folder()) },
    {
      label: 'New folder…',
      icon: FolderPlus,
      run: async () => createEntry('folder', await folder()),
    },
    { label: 'Import from URL…', icon: Link, run: async () => importFromUrl(await folder()) },
  ] satisfies Command[];
}

export function commandsFor(nodes: readonly FileNode[]): Command[] {
  const paths = nodes.map(({ id }) => id);
  const only = nodes.length === 1 ? nodes[0] : undefined;
  const isDisabled = nodes.some(({ source }) => source !== undefined);
  return [
    { label: 'Duplicate', icon: CopyPlus, shortcuts: ['Mod+D'], run: () => copyInto(paths) },
    { label: 'Copy to…', icon: Copy, run: () => sendTo('Copy', paths) },
    { label: 'Move to…', icon: FolderInput, isDisabled, run: () => sendTo('Move', paths) },
    {
      label: 'Copy path',
      icon: ClipboardCopy,
      run: () => navigator.clipboard.writeText(paths.join('\n')),
    },
    ...(only?.kind === 'file'
      ? [{ label: 'Download', icon: Download, run: () => downloadFile(only.id) }]
      : []),
    ...(only?.kind === 'folder' ? addingCommands(() => folderAt(only)) : []),
    {
      label: 'Delete',
      icon: Trash2,
      shortcuts: ['Delete', 'Mod+Backspace'],
      isDisabled,
      run: () => deletePaths(paths),
    },
  ];
}

async function downloadFile(path: string): Promise<void> {
  download(nameOf(path), await session().project.fs.read(path));
}
