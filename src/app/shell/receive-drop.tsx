import { count } from '../../core/base/wording';
import { archiveFormatOf } from '../../core/files/archives/registry';
import type { DroppedItem } from '../../platform/browser/drop';
import { mountDrop } from '../files/add-mounts';
import { dropOnPack } from '../packs/actions/drop-files';
import { importDrop } from '../session/import-drop';
import { openDrop } from '../session/sources';
import { useSessionStore } from '../session/store';
import { Button } from '../ui/Button';
import { Dialog, showDialog } from '../ui/Dialog';

/** `target` is the element under the pointer that takes drops, if there is one. */
export async function receiveDrop(
  items: readonly DroppedItem[],
  target: DOMStringMap | undefined,
): Promise<void> {
  const project = useSessionStore.getState().session?.project;
  if (!project) return openDrop(items);
  if (target?.dropPack !== undefined) return dropOnPack(items, target.dropPack);
  if (target?.dropFolder !== undefined) {
    await importDrop(items, target.dropFolder);
    return;
  }

  if (target?.dropMount !== undefined) return mountDrop(items);

  const canMount = items.every(({ name, isFolder }) => isFolder || archiveFormatOf(name));
  const choice = await showDialog<'open' | 'copy' | 'mount'>((close) => (
    <Dialog
      title={items.length === 1 ? (items[0]?.name ?? '') : count(items.length, 'item')}
      onClose={close}
      actions={
        <>
          {canMount && <Button onPress={() => close('mount')}>Mount</Button>}
          <Button onPress={() => close('copy')}>Copy into the project</Button>
          <Button variant="primary" autoFocus onPress={() => close('open')}>
            Open as a project
          </Button>
        </>
      }
    >
      <p>
        Open what you dropped in place of {project.name}, or copy it into that project?
        {canMount && ' Mounting shows its files in the project without copying them.'}
      </p>
    </Dialog>
  ));
  if (choice === 'open') await openDrop(items);
  if (choice === 'mount') await mountDrop(items);
  if (choice === 'copy') await importDrop(items, '');
}
