import { PackageOpen } from 'lucide-react';
import { editBlocker } from '../../../core/packs/pack';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { Empty } from '../../ui/Empty';
import { CommandButton } from '../../ui/Menu';
import { addCommands } from './actions/add-commands';

/** What a view of a pack shows when it has nothing to list. */
export function NoAssets({ resolved, filter }: { resolved: ResolvedPack; filter: string }) {
  if (filter.trim() !== '') return <Empty>Nothing in the pack matches the filter.</Empty>;
  if (editBlocker(resolved.root)) return <Empty>No asset could be read.</Empty>;
  const { file, folder } = addCommands(resolved);
  return (
    <Empty
      icon={PackageOpen}
      title="The pack has no assets yet"
      actions={
        <>
          <CommandButton variant="primary" command={file} />
          <CommandButton command={folder} />
        </>
      }
    >
      Drop files here, or add some from the project.
    </Empty>
  );
}
