import { CircleHelp, Unlink } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { groupBy } from '../../core/base/collections';
import { nameOf } from '../../core/files/path';
import { fileNameIn } from '../../core/packs/resolve/find-path';
import type { Edge } from '../../core/project/graph/graph';
import { Thumbnail } from '../previews/Thumbnail';
import { useGraphQuery } from '../session/graph';
import { openFile } from '../session/navigation';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { Section } from '../ui/Section';
import { openEdge } from './open-edge';
import './references.css';

const SHOWN_AT_FIRST = 8;
const SHOWN_MORE = 100;

/** The inspector's "Needs" and "Used by". Give it `key={path}`. */
export function FileReferences({ path }: { path: string }) {
  const { data } = useGraphQuery(['edges', path], (graph) => graph.edgesOf(path));
  if (!data) return null;
  const rank = ({ path, unchecked }: Edge) => (path === undefined ? (unchecked ? 2 : 0) : 1);
  const needs = onePer(data.needs, (edge) => edge.path ?? edge.target).sort(
    (a, b) => rank(a) - rank(b),
  );
  const users = onePer(data.users, ({ owner }) => owner);
  return (
    <>
      {needs.length > 0 && <EdgeList title="Needs" edges={needs} Row={NeedRow} />}
      <EdgeList title="Used by" edges={users} Row={UserRow}>
        No pack, model, material or config names this file.
      </EdgeList>
    </>
  );
}

function onePer(edges: readonly Edge[], keyOf: (edge: Edge) => string): Edge[] {
  return [...groupBy(edges, keyOf).values()].flatMap((same) => same.slice(0, 1));
}

interface ListProps {
  readonly title: string;
  readonly edges: readonly Edge[];
  readonly Row: (props: { edge: Edge }) => ReactNode;
  /** What to say if there are none. */
  readonly children?: ReactNode;
}

function EdgeList({ title, edges, Row, children }: ListProps) {
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  return (
    <Section
      title={title}
      action={<span className="badge">{edges.length.toLocaleString('en')}</span>}
    >
      {edges.length === 0 ? (
        <p className="muted">{children}</p>
      ) : (
        <ul className="edge-list">
          {edges.slice(0, shown).map((edge) => (
            <li
              key={`${edge.owner}:${edge.span.start}:${edge.path ?? ''}`}
              title={`${edge.owner} names ${edge.target}`}
            >
              <Row edge={edge} />
            </li>
          ))}
        </ul>
      )}
      {edges.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown + SHOWN_MORE)}>
          Show more
        </Button>
      )}
    </Section>
  );
}

function NeedRow({ edge }: { edge: Edge }) {
  const { path, target, label, unchecked } = edge;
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
      <span className="grow ellipsis">{name}</span>
      <span className={`ellipsis ${note === 'broken' ? 'error' : 'muted'}`}>{note}</span>
    </AriaButton>
  );
}
