import { Package, Plus } from 'lucide-react';
import { useMemo } from 'react';
import { groupBy } from '../../../core/base/collections';
import { folderOf, nameOf } from '../../../core/files/path';
import { openIn } from '../../session/navigation';
import { useProblems } from '../../session/problems';
import { useSession } from '../../session/store';
import { IconButton } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { MenuButton } from '../../ui/Menu';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { Tabs } from '../../ui/Tabs';
import type { TreeDrag } from '../../ui/tree/drag';
import { Tree } from '../../ui/tree/Tree';
import { addFiles, moveToPack } from './actions/assets';
import { include } from './actions/links';
import { newPackCommand, packFromFolderCommand } from './actions/new-pack';
import { worstOf } from './tree/row';
import { UnpackedFiles } from './UnpackedFiles';

interface Props {
  readonly packs: readonly string[];
  readonly open: string | undefined;
}

const drag: TreeDrag<{ id: string; name: string }> = {
  start: (nodes) => ({ kind: 'packs', items: nodes.map(({ id }) => id) }),
  dropAction({ kind, items, origin }, { id }, position) {
    if (position !== 'inside' || origin === id || items.includes(id)) return undefined;
    if (kind === 'assets' && origin !== undefined) return () => moveToPack(origin, id, items);
    if (kind === 'packs') return () => include(id, items);
    return kind === 'files' ? () => addFiles(id, items) : undefined;
  },
};

export function PackList({ packs, open }: Props) {
  return (
    <Tabs
      label="Packs and other files"
      tabs={[
        { id: 'packs', label: 'Packs', content: <Packs packs={packs} open={open} /> },
        { id: 'unpacked', label: 'In no pack', content: <UnpackedFiles pack={open} /> },
      ]}
      after={
        <>
          <span className="grow" />
          <MenuButton label="New" commands={[newPackCommand, packFromFolderCommand]}>
            <IconButton icon={Plus} label="New pack" />
          </MenuButton>
        </>
      }
    />
  );
}

function Packs({ packs, open }: Props) {
  const nodes = useMemo(() => packs.map((id) => ({ id, name: id })), [packs]);
  const problems = useProblems();
  const problemsByFile = useMemo(() => groupBy(problems, ({ file }) => file), [problems]);
  const pending = useSession((state) => state.pending);
  if (packs.length === 0) return <Empty>The project’s packs are listed here.</Empty>;
  return (
    <Tree
      label="Packs"
      nodes={nodes}
      selection={open === undefined ? [] : [open]}
      onSelect={(chosen) => openIn('packs', chosen.at(-1)?.id ?? open)}
      drag={drag}
      rowData={({ id }) => ({ 'data-drop-pack': id })}
      renderRow={({ id }) => {
        const problem = worstOf(problemsByFile.get(id) ?? []);
        return (
          <>
            <Package className="muted" />
            <span className="row-name ellipsis">{nameOf(id)}</span>
            <span className="grow ellipsis muted row-detail">{folderOf(id)}</span>
            {problem && <SeverityIcon severity={problem.severity} />}
            {pending.some(({ path }) => path === id) && (
              <span className="unsaved-dot" role="img" aria-label="unsaved" />
            )}
          </>
        );
      }}
    />
  );
}
