import { ChevronDown, ExternalLink, Wrench } from 'lucide-react';
import { useMemo, useState } from 'react';
import { placeOf, type Problem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { soleFixes } from '../../core/project/fixes';
import { openFile } from '../session/navigation';
import { Button } from '../ui/Button';
import { type Command, runCommand } from '../ui/command';
import { MenuButton } from '../ui/Menu';
import { PathEnd } from '../ui/PathEnd';
import { SeverityIcon } from '../ui/SeverityIcon';
import { Tree } from '../ui/tree/Tree';
import { applyFixes } from './apply-fixes';

const FIX_KEY = 'Mod+.';

export function ProblemRows({ problems }: { problems: readonly Problem[] }) {
  const nodes = useMemo(
    () => problems.map((problem, at) => ({ id: String(at), name: problem.message, problem })),
    [problems],
  );
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <Tree
      label="Problems"
      nodes={nodes}
      rowHeight={28}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      onAction={({ problem }) => open(problem)}
      commands={(chosen) => commandsFor(chosen.map(({ problem }) => problem))}
      renderRow={({ problem }) => (
        <>
          <div className="row grow" title={problem.message} onClick={() => void open(problem)}>
            <SeverityIcon severity={problem.severity} />
            <span className="ellipsis">{problem.message}</span>
            <PathEnd className="muted problem-place">{placeOf(problem)}</PathEnd>
            <span className="badge">{problem.code}</span>
          </div>
          <FixButton problem={problem} />
        </>
      )}
    />
  );
}

function FixButton({ problem }: { problem: Problem }) {
  const commands = fixCommands(problem);
  const [only] = commands;
  // A double click on the row opens the file, and two quick fixes should not.
  return (
    <div
      className="problem-fix"
      title={only?.label}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      {soleFixes([problem]).length === 1 && only ? (
        <Button
          variant="quiet"
          icon={Wrench}
          aria-label={`Fix: ${only.label}`}
          excludeFromTabOrder
          onPress={() => runCommand(only)}
        >
          Fix
        </Button>
      ) : (
        only && (
          <MenuButton label="Fixes" commands={commands}>
            <Button variant="quiet" icon={Wrench} aria-label="Choose a fix" excludeFromTabOrder>
              Fix
              <ChevronDown />
            </Button>
          </MenuButton>
        )
      )}
    </div>
  );
}

async function open(problem: Problem): Promise<void> {
  if (problem.file !== '') await openFile(problem);
}

function fixCommands(problem: Problem): Command[] {
  const isSole = soleFixes([problem]).length === 1;
  return (problem.fixes ?? []).map((fix) => ({
    label: fix.label,
    icon: Wrench,
    shortcuts: isSole ? [FIX_KEY] : [],
    run: () => applyFixes([{ problem, fix }]),
  }));
}

function commandsFor(problems: readonly Problem[]): Command[] {
  const [first] = problems;
  if (first && problems.length === 1) {
    return [...fixCommands(first), { label: 'Open', icon: ExternalLink, run: () => open(first) }];
  }
  const fixes = soleFixes(problems);
  const label = `Fix ${count(fixes.length, 'problem')}`;
  return [
    {
      label,
      icon: Wrench,
      shortcuts: [FIX_KEY],
      isDisabled: fixes.length === 0,
      run: () => applyFixes(fixes),
    },
  ];
}
