import { Wrench } from 'lucide-react';
import { useMemo, useState } from 'react';
import { placeOf, type Problem } from '../../core/base/problem';
import { nameOf } from '../../core/files/path';
import { Button } from '../ui/Button';
import { runCommand } from '../ui/command';
import { attempt } from '../ui/notices';
import { SeverityIcon } from '../ui/SeverityIcon';
import { Tree } from '../ui/tree/Tree';
import { commandsFor, fixCommand, openProblem } from './problem-commands';

export function ProblemRows({ problems }: { problems: readonly Problem[] }) {
  // Rows go by their place, so that a fix leaves the next problem selected.
  const nodes = useMemo(
    () => problems.map((problem, at) => ({ id: String(at), name: problem.message, problem })),
    [problems],
  );
  const [selection, setSelection] = useState<string[]>([]);
  const current = problems[Number(selection.at(-1))];
  return (
    <>
      <Tree
        label="Problems"
        nodes={nodes}
        rowHeight={28}
        selection={selection}
        onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
        onAction={({ problem }) => openProblem(problem)}
        commands={(chosen) => commandsFor(chosen.map(({ problem }) => problem))}
        renderRow={({ problem }) => <ProblemRow problem={problem} />}
      />
      {current && (
        <p className="problem-in-full" role="note">
          <span className="muted">{placeOf(current)}</span> {current.message}
        </p>
      )}
    </>
  );
}

function ProblemRow({ problem }: { problem: Problem }) {
  const fix = fixCommand(problem);
  return (
    <>
      <div
        className="row grow"
        title={problem.message}
        onClick={(event) => {
          // With one of these keys, a click adds to the selection.
          if (!event.shiftKey && !event.ctrlKey && !event.metaKey)
            void attempt(() => openProblem(problem));
        }}
      >
        <SeverityIcon severity={problem.severity} />
        <span className="grow ellipsis">{problem.message}</span>
        <span className="problem-place ellipsis muted" title={problem.file}>
          {nameOf(placeOf(problem))}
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
