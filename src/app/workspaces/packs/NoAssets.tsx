import { PackageOpen } from 'lucide-react';
import { editBlocker } from '../../../core/packs/pack';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { Empty } from '../../ui/Empty';
import { CommandButton } from '../../ui/Menu';
import { addCommands } from './actions/add-commands';
import { usePackView } from './view-state';

/** What a view of a pack shows when it has nothing to list. */
export function NoAssets({ resolved }: { resolved: ResolvedPack }) {
  const isFiltered = usePackView(({ filter, scope }) => filter !== '' || scope !== 'all');
  if (isFiltered) return <Empty>Nothing in the pack matches the filter.</Empty>;
  if (editBlocker(resolved.root)) return <Empty>No asset could be read.</Empty>;
  const { files, include } = addCommands(resolved);
  return (
    <Empty
      icon={PackageOpen}
      title="The pack has no assets yet"
      actions={
        <>
          <CommandButton variant="primary" command={files} />
          {!include.isDisabled && <CommandButton command={include} />}
        </>
      }
    >
      Drop files here, or add some from the project.
    </Empty>
  );
}
