import { Package, Plus } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { groupBy } from '../../../core/base/collections';
import { folderOf, nameOf } from '../../../core/files/path';
import { type Outlines, packsAbove } from '../../../core/packs/outline';
import { packOutlines } from '../../parts/packs/queries';
import { openIn } from '../../session/navigation';
import { useProblems } from '../../session/problems';
import { useProjectQuery } from '../../session/queries';
import { useSession } from '../../session/store';
import { IconButton } from '../../ui/Button';
import { MenuButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import type { TreeDrag } from '../../ui/tree/drag';
import { Tree } from '../../ui/tree/Tree';
import { moveToPack } from './actions/assets';
import { include } from './actions/links';
import {
  newPackCommand,
  packCommands,
  packFromFolderCommand,
  renamePack,
} from './actions/pack-commands';
import { showAddFiles } from './dialogs/AddFilesDialog';
import { worstOf } from './tree/row';
import { UnpackedFiles } from './UnpackedFiles';

interface Props {
  readonly packs: readonly string[];
  readonly open: string | undefined;
}

interface PackNode {
  readonly id: string;
  readonly name: string;
  /** The packs that include it first. */
  readonly children?: readonly PackNode[];
  /** The other packs that it loads, or else its folder. */
  readonly detail: string;
}

const drag: TreeDrag<PackNode> = {
  start: (nodes) => ({ kind: 'packs', items: nodes.map(({ id }) => id) }),
  dropAction({ kind, items, origin }, { id }, position) {
    if (position !== 'inside' || origin === id || items.includes(id)) return undefined;
    if (kind === 'assets' && origin !== undefined) return () => moveToPack(origin, id, items);
    if (kind === 'packs') return () => include(id, items);
    return kind === 'files' ? () => showAddFiles(id, { files: items }) : undefined;
  },
};

export function PackList({ packs, open }: Props) {
  return (
    <Group orientation="vertical">
      <Panel id="packs" className="fill" defaultSize="42%" minSize={90}>
        <div className="toolbar">
          <h2 className="grow">Packs</h2>
          <MenuButton label="New" commands={[newPackCommand, packFromFolderCommand]}>
            <IconButton icon={Plus} label="New pack" />
          </MenuButton>
        </div>
        {packs.length === 0 ? (
          <p className="note">None yet.</p>
        ) : (
          <Packs packs={packs} open={open} />
        )}
      </Panel>
      <Separator className="separator" aria-label="Resize the list of packs" />
      <Panel id="unpacked" className="fill" minSize={38}>
        <UnpackedFiles pack={open} />
      </Panel>
    </Group>
  );
}

function Packs({ packs, open }: Props) {
  const { data: outlines } = useProjectQuery(['pack-outlines'], packOutlines);
  const nodes = useMemo(() => packNodes(packs, outlines ?? new Map()), [packs, outlines]);
  const selection = useMemo(() => (open === undefined ? [] : [open]), [open]);
  const [closed, setClosed] = useState<readonly string[]>([]);
  const isOpen = useCallback(({ id }: PackNode) => !closed.includes(id), [closed]);
  const problems = useProblems();
  const problemsByFile = useMemo(() => groupBy(problems, ({ file }) => file), [problems]);
  const pending = useSession((state) => state.pending);
  return (
    <Tree
      label="Packs"
      {...{ nodes, selection, isOpen, drag }}
      onOpenChange={({ id }, opens) =>
        setClosed(opens ? closed.filter((other) => other !== id) : [...closed, id])
      }
      onSelect={(chosen) => openIn('packs', chosen.at(-1)?.id ?? open)}
      commands={([node]) => (node ? packCommands(node.id) : [])}
      renaming={({ id }) => ({ text: nameOf(id), commit: (name) => renamePack(id, name) })}
      rowData={({ id }) => ({ 'data-drop-pack': id })}
      renderRow={({ id, detail }) => {
        const problem = worstOf(problemsByFile.get(id) ?? []);
        return (
          <>
            <Package className="muted" />
            <PathEnd className="row-name">{nameOf(id)}</PathEnd>
            <span className="grow ellipsis muted row-detail" title={detail}>
              {detail}
            </span>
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

/** Each pack stands once, under the first that it includes. */
function packNodes(packs: readonly string[], outlines: Outlines): PackNode[] {
  const baseOf = (path: string) => {
    const [first] = outlines.get(path)?.includes ?? [];
    const isUsable = first !== undefined && first !== path && packs.includes(first);
    return isUsable && !packsAbove(outlines, path).includes(first) ? first : undefined;
  };
  const byBase = groupBy(packs, baseOf);
  const nodesUnder = (base?: string): PackNode[] | undefined =>
    byBase.get(base)?.map((id) => {
      const { includes = [], nests = [] } = outlines.get(id) ?? {};
      const others = [...includes, ...nests].filter((other) => other !== base);
      const detail = others
        .map((other) => `+ ${nameOf(other).replace(/(?<=.)\..*/, '')}`)
        .join(' ');
      return { id, name: id, children: nodesUnder(id), detail: detail || nameOf(folderOf(id)) };
    });
  return nodesUnder() ?? [];
}
