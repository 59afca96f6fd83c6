import { Copy, FolderOpen, MapPin } from 'lucide-react';
import { count } from '../../core/base/wording';
import { archiveFormatOf } from '../../core/files/archives/registry';
import type { DroppedItem } from '../../platform/browser/drop';
import { importDrop } from '../session/import-drop';
import { openDrop } from '../session/open-sources';
import { useSessionStore } from '../session/store';
import { showChoices } from '../ui/choices';
import { mountDrop } from '../workspaces/files/add-mounts';
import { dropOnCell } from '../workspaces/materials/cells';
import { dropOnPack } from '../workspaces/packs/dialogs/AddFilesDialog';
import { openWith } from './start/opening';

/** Opens, imports or mounts a drop. `target` is the dataset of the element that took it, if any. */
export async function receiveDrop(
  items: readonly DroppedItem[],
  target: DOMStringMap | undefined,
): Promise<void> {
  const project = useSessionStore.getState().session?.project;
  if (!project) return openWith(() => openDrop(items));
  if (target?.dropPack !== undefined) return dropOnPack(items, target.dropPack);
  if (target?.dropCell !== undefined) return dropOnCell(items, target.dropCell);
  if (target?.dropFolder !== undefined) {
    await importDrop(items, target.dropFolder);
    return;
  }

  if (target?.dropMount !== undefined) return mountDrop(items);

  const canMount = items.every(({ name, isFolder }) => isFolder || archiveFormatOf(name));
  const choices = [
    {
      label: 'Open as a project',
      subject: `in place of ${project.name}`,
      icon: FolderOpen,
      run: () => openDrop(items),
    },
    {
      label: 'Copy into the project',
      subject: 'as an unsaved change',
      icon: Copy,
      run: () => importDrop(items, ''),
    },
    {
      label: 'Mount',
      subject: 'read-only, without copying',
      icon: MapPin,
      isDisabled: !canMount,
      run: () => mountDrop(items),
    },
  ];
  await showChoices(
    items.length === 1 ? (items[0]?.name ?? '') : count(items.length, 'item'),
    'What should happen to what you dropped?',
    choices,
  );
}
