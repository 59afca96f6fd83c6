import {
  ClipboardCopy,
  Copy,
  CopyPlus,
  Download,
  FilePlus,
  FolderInput,
  FolderPlus,
  Link,
  Tags,
  Trash2,
} from 'lucide-react';
import { listIdentities } from '../../../core/assets/sidecars/catalogue';
import { createSidecars } from '../../../core/assets/sidecars/edit';
import { ENGINES } from '../../../core/assets/sidecars/sidecar';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { isPackable } from '../../../core/project/file-kinds';
import { download } from '../../../platform/browser/download';
import { folderQuestion } from '../../parts/questions';
import { edit } from '../../session/edit';
import { session } from '../../session/store';
import type { Command } from '../../ui/command';
import { notify } from '../../ui/notices';
import { ask } from '../../ui/prompts';
import { copyInto, createEntry, deletePaths, importFromUrl, sendTo } from './actions';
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

export function commandsFor(nodes: readonly FileNode[], from: 'list' | 'grid' = 'list'): Command[] {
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
      run: () => deletePaths(paths, from),
    },
  ];
}

async function downloadFile(path: string): Promise<void> {
  download(nameOf(path), await session().project.fs.read(path));
}

export const createSidecarsCommand: Command = {
  label: 'Create missing sidecars…',
  icon: Tags,
  async run() {
    const [known] = await listIdentities(session().project);
    const engineQuestion = {
      label: 'Engine',
      choices: ENGINES,
      initial: known?.sidecar.engine ?? ENGINES[0],
    };
    const [folder = '', answer] = await ask({
      title: 'Create missing sidecars',
      action: 'Create',
      hint: 'Each file that has no .meta beside it gets one, with a new UUID.',
      questions: [await folderQuestion(''), engineQuestion],
    });
    const engine = ENGINES.find((name) => name === answer);
    if (!engine) return;
    await edit('Create sidecars', async (project) => {
      const { files } = await project.index.walk(folder === '.' ? '' : folder);
      const writes = await createSidecars(project, files.filter(isPackable), engine);
      notify(`Created ${count(writes.length, 'sidecar')}.`);
      return writes;
    });
  },
};
