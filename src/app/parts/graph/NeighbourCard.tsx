import { Handle, type NodeProps, Position } from '@xyflow/react';
import { CircleHelp, Ellipsis, Hash, Unlink } from 'lucide-react';
import { createContext, use } from 'react';
import { Button } from 'react-aria-components';
import { worstSeverity } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { folderOf, nameOf } from '../../../core/files/path';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import type { Neighbour } from '../../../core/project/graph/neighbourhood';
import { useProblemsIn } from '../../session/problems';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { useSidecar } from '../inspector/identities';
import { Thumbnail } from '../preview/Thumbnail';
import type { NeighbourNode } from './layout';

export const GraphContext = createContext<{
  centre?: string;
  choose?: (neighbour: Neighbour) => void;
}>({});

export function NeighbourCard({ data: { neighbour, role } }: NodeProps<NeighbourNode>) {
  const { centre, choose } = use(GraphContext);
  const { icon, name, note, hint } = describe(neighbour);
  const isCentre = neighbour.id === centre;
  const content = (
    <>
      {icon}
      <span className="grow" title={hint}>
        <PathEnd title={hint}>{name}</PathEnd>
        <small className="row">
          {role && <span className="role ellipsis">{role}</span>}
          {neighbour.kind === 'file' ? (
            <IdentityOr path={neighbour.path} fallback={note} />
          ) : (
            <PathEnd className="grow muted">{note}</PathEnd>
          )}
        </small>
      </span>
      {neighbour.kind === 'file' && <WorstProblem path={neighbour.path} />}
    </>
  );
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      {neighbour.kind === 'unchecked' ? (
        <div className="neighbour row unchecked">{content}</div>
      ) : (
        <Button
          className={`neighbour row nopan ${neighbour.kind}`}
          aria-current={isCentre || undefined}
          onPress={() => choose?.(neighbour)}
        >
          {content}
        </Button>
      )}
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
}

/** A file's address or UUID if its sidecar gives one, else `fallback`. */
function IdentityOr({ path, fallback }: { path: string; fallback: string }) {
  const [identity] = useSidecar(path).data?.identities ?? [];
  return (
    <PathEnd className="grow muted" title={identity?.uuid}>
      {identity ? identity.address || identity.uuid : fallback}
    </PathEnd>
  );
}

function describe(neighbour: Neighbour) {
  switch (neighbour.kind) {
    case 'file': {
      const { path } = neighbour;
      return {
        icon: <Thumbnail path={path} size={30} />,
        name: nameOf(path),
        note: folderOf(path),
        hint: path,
      };
    }
    case 'asset': {
      const { assetId, file, pack } = neighbour;
      const icon = file === undefined ? <Hash /> : <Thumbnail path={file} size={30} />;
      return { icon, name: assetId, note: nameOf(pack), hint: assetId };
    }
    case 'broken': {
      const { target } = neighbour.edge;
      return { icon: <Unlink />, name: fileNameIn(target), note: 'broken', hint: target };
    }
    case 'unchecked': {
      const { targets } = neighbour;
      const name = count(targets.length, 'outside file');
      return {
        icon: <CircleHelp />,
        name,
        note: 'unchecked',
        hint: targets.slice(0, 20).join('\n'),
      };
    }
    case 'more':
      return {
        icon: <Ellipsis />,
        name: `${neighbour.amount.toLocaleString('en')} more`,
        note: '',
        hint: 'Show more',
      };
  }
}

function WorstProblem({ path }: { path: string }) {
  const severity = worstSeverity(useProblemsIn(path));
  return severity && <SeverityIcon severity={severity} />;
}
