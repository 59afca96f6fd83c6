import { CircleHelp, Unlink } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { statusOf } from '../../../core/assets/asset-type';
import { nameOf } from '../../../core/files/path';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import type { Edge } from '../../../core/project/graph/graph';
import type { Side } from '../../../core/project/graph/questions';
import { useGraphQuery } from '../../session/graph';
import { openFile } from '../../session/navigation';
import { Button } from '../../ui/Button';
import { attempt } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { Section } from '../../ui/Section';
import { Thumbnail } from '../preview/Thumbnail';
import { openEdge } from '../references/open-edge';
import './inspector.css';

const SHOWN_AT_FIRST = 8;
const SHOWN_MORE = 100;

/** The inspector's "Needs" and "Used by". Give it `key={path}`. */
export function FileReferences({ path }: { path: string }) {
  return (
    <>
      <EdgeList path={path} side="needs" title="Needs" Row={NeedRow} />
      <EdgeList
        path={path}
        side="users"
        title="Used by"
        Row={UserRow}
        whenEmpty="No other file names this one."
      />
    </>
  );
}

interface ListProps {
  readonly path: string;
  readonly side: Side;
  readonly title: string;
  readonly Row: (props: { edge: Edge }) => ReactNode;
  /** Without it, an empty list is left out. */
  readonly whenEmpty?: string;
}

function EdgeList({ path, side, title, Row, whenEmpty }: ListProps) {
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  const { data } = useGraphQuery([side, path, limit], (graph) => graph.edges(path, side, limit), {
    keepPrevious: true,
  });
  if (!data || (data.total === 0 && !whenEmpty)) return null;
  return (
    <Section
      title={title}
      action={<span className="badge">{data.total.toLocaleString('en')}</span>}
    >
      {data.total === 0 ? (
        <p className="muted">{whenEmpty}</p>
      ) : (
        <ul className="edge-list">
          {data.first.map((edge, at) => (
            <li key={at} title={`${edge.owner} names ${edge.target}`}>
              <Row edge={edge} />
            </li>
          ))}
        </ul>
      )}
      {data.total > limit && (
        <Button variant="quiet" onPress={() => setLimit(limit + SHOWN_MORE)}>
          Show more
        </Button>
      )}
    </Section>
  );
}

function NeedRow({ edge }: { edge: Edge }) {
  const { path, target, label } = edge;
  const unchecked = statusOf(edge) !== 'broken';
  if (path !== undefined) {
    return (
      <EdgeButton
        icon={<Thumbnail path={path} />}
        name={nameOf(path)}
        note={label}
        run={() => openFile({ file: path })}
      />
    );
  }
  const icon = unchecked ? <CircleHelp className="muted" /> : <Unlink className="error" />;
  return (
    <EdgeButton
      icon={icon}
      name={fileNameIn(target)}
      note={unchecked ? 'unchecked' : 'broken'}
      run={() => openEdge(edge)}
    />
  );
}

function UserRow({ edge }: { edge: Edge }) {
  const { owner, label } = edge;
  return (
    <EdgeButton
      icon={<Thumbnail path={owner} />}
      name={nameOf(owner)}
      note={label}
      run={() => openEdge(edge)}
    />
  );
}

function EdgeButton({
  icon,
  name,
  note,
  run,
}: {
  icon: ReactNode;
  name: string;
  note: string;
  run: () => unknown;
}) {
  return (
    <AriaButton className="row" onPress={() => void attempt(run)}>
      {icon}
      <PathEnd className="grow">{name}</PathEnd>
      <span className={`ellipsis ${note === 'broken' ? 'error' : 'muted'}`}>{note}</span>
    </AriaButton>
  );
}
