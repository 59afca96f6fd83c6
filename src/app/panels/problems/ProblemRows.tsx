import { Wrench } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { placeOf, type Row } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { Button } from '../../ui/Button';
import { runCommand } from '../../ui/command';
import { attempt } from '../../ui/notices';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { Tree } from '../../ui/tree/Tree';
import {
  commandsFor,
  fixCommand,
  hasRootFix,
  openProblem,
  otherFixesCommand,
} from './fix-commands';

interface Node {
  readonly id: string;
  readonly name: string;
  readonly problem: Row;
  /** It shows no Fix button, since its parent row's fix covers it. */
  readonly sharesFix?: boolean;
  readonly children?: readonly Node[];
}

/** A row for a shared cause opens into its places. */
export function ProblemRows({ rows }: { rows: readonly Row[] }) {
  // A row's id is its index, so that a fix leaves the next problem selected.
  const nodes = useMemo(() => rows.map((row, at) => nodeOf(row, String(at))), [rows]);
  const [selection, setSelection] = useState<string[]>([]);
  const [opened, setOpened] = useState<readonly (string | undefined)[]>([]);
  const isOpen = useCallback(({ problem }: Node) => opened.includes(problem.cause), [opened]);
  const [row = NaN, member] = selection.at(-1)?.split('.').map(Number) ?? [];
  const current = member === undefined ? nodes[row] : nodes[row]?.children?.[member];
  return (
    <>
      <Tree
        label="Problems"
        nodes={nodes}
        rowHeight={28}
        selection={selection}
        isOpen={isOpen}
        onOpenChange={({ problem: { cause } }, opens) =>
          setOpened(opens ? [...opened, cause] : opened.filter((each) => each !== cause))
        }
        onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
        onAction={({ problem }) => openProblem(problem)}
        commands={(chosen) => commandsFor(chosen.map(({ problem }) => problem))}
        renderRow={(node) => <ProblemRow node={node} />}
      />
      {current && <ProblemInFull node={current} />}
    </>
  );
}

function nodeOf(problem: Row, id: string): Node {
  const { message, cause = message, members } = problem;
  if (members.length === 1) return { id, name: message, problem };
  const children = members.map((each, at) => ({
    ...nodeOf({ ...each, members: [each] }, `${id}.${at}`),
    sharesFix: hasRootFix(each),
  }));
  return { id, name: cause, problem, children };
}

/** The selected problem's whole message, with links to root fixes and alternative fixes. */
function ProblemInFull({ node: { name, problem, children } }: { node: Node }) {
  const [fix, other] = [fixCommand(problem), otherFixesCommand(problem)];
  const offers = hasRootFix(problem) ? [fix, other] : [other];
  return (
    <div className="problem-in-full row">
      <p className="grow" role="note">
        {!children && <span className="muted">{placeOf(problem)} </span>}
        {name}
      </p>
      {offers.map(
        (offer) =>
          offer && (
            <Button key={offer.label} variant="link" onPress={() => runCommand(offer)}>
              {offer.label.replace(/^Fix: /, '')}
            </Button>
          ),
      )}
    </div>
  );
}

function ProblemRow({ node: { name, problem, sharesFix, children } }: { node: Node }) {
  const fix = sharesFix ? undefined : fixCommand(problem);
  return (
    <>
      <div
        className="row grow"
        title={name}
        onClick={(event) => {
          // With one of these keys, a click adds to the selection.
          if (!event.shiftKey && !event.ctrlKey && !event.metaKey)
            void attempt(() => openProblem(problem));
        }}
      >
        <SeverityIcon severity={problem.severity} />
        <span className="grow ellipsis">{name}</span>
        <span className="problem-place ellipsis muted" title={children ? undefined : problem.file}>
          {children ? count(children.length, 'place') : nameOf(placeOf(problem))}
        </span>
        <span className="problem-code">
          <span className="badge">{problem.code}</span>
        </span>
      </div>
      {/* A double click on the row opens the file, and two quick fixes should not. */}
      <div
        className="problem-fix"
        title={fix?.label}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        {fix && (
          <Button
            variant="quiet"
            icon={Wrench}
            aria-label={fix.label}
            excludeFromTabOrder
            onPress={() => runCommand(fix)}
          >
            {fix.label.endsWith('…') ? 'Fix…' : 'Fix'}
          </Button>
        )}
      </div>
    </>
  );
}
