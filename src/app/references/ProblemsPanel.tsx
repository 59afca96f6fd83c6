import { CircleCheck, Wrench } from 'lucide-react';
import { useMemo, useState } from 'react';
import { placeOf, type Problem, worstFirst } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import { soleFixes } from '../../core/project/fixes';
import type { Counts } from '../../core/project/graph/graph';
import { totalSize, unusedProblem } from '../../core/project/unused';
import { resumeChecking, useGraphQuery } from '../session/graph';
import { useNavigation } from '../session/navigation';
import { useProblems, useReport } from '../session/problems';
import { Button } from '../ui/Button';
import { Checkbox } from '../ui/Checkbox';
import { Empty } from '../ui/Empty';
import { matcher } from '../ui/matching';
import { CommandButton } from '../ui/Menu';
import { SearchField } from '../ui/TextField';
import { applyFixes } from './apply-fixes';
import { ProblemRows } from './ProblemRows';
import './references.css';

const UNCHECKED_HINT =
  'Unchecked paths lead outside the project, mostly to the game’s own files. Mount those to check them.';

export default function ProblemsPanel() {
  const problems = useProblems();
  const { data: report } = useReport();
  const [filter, setFilter] = useState('');
  const listsUnused = useNavigation((state) => state.listsUnused ?? false);
  const { data } = useGraphQuery(['unused'], listsUnused ? (graph) => graph.unused() : undefined);
  const unused = listsUnused ? data : undefined;
  const shown = useMemo(
    () => matching([...(unused ?? []).map(unusedProblem), ...worstFirst(problems)], filter),
    [problems, unused, filter],
  );
  const fixes = useMemo(() => soleFixes(shown), [shown]);
  const fixAll = {
    label: `Fix ${filter === '' ? 'all' : 'these'} (${fixes.length})`,
    icon: Wrench,
    isDisabled: fixes.length === 0,
    run: () => applyFixes(fixes),
  };

  return (
    <>
      <div className="toolbar problems-bar">
        <SearchField label="Filter problems" value={filter} onChange={setFilter} />
        <Checkbox
          label="Unused files"
          isSelected={listsUnused}
          onChange={(isOn) => useNavigation.setState({ listsUnused: isOn })}
        />
        {unused && (
          <span className="badge info">{`${count(unused.length, 'file')}, ${formatSize(totalSize(unused))}`}</span>
        )}
        <span className="grow ellipsis muted" title={UNCHECKED_HINT}>
          {report && describe(report.counts)}
        </span>
        <CommandButton command={fixAll} />
      </div>
      {report && report.backlog > 0 && (
        <p className="banner warning">
          <span className="grow">
            Checking was stopped with {count(report.backlog, 'file')} to go.
          </span>
          <Button onPress={() => void resumeChecking()}>Resume</Button>
        </p>
      )}
      {shown.length > 0 ? (
        <ProblemRows problems={shown} />
      ) : report ? (
        <Empty icon={CircleCheck}>
          {filter === '' ? 'No problems found.' : 'No problem matches the filter.'}
        </Empty>
      ) : (
        <Empty>Checking the project…</Empty>
      )}
    </>
  );
}

function describe({ resolved, broken, unchecked }: Counts): string {
  return `${count(resolved, 'reference')} resolved, ${broken.toLocaleString('en')} broken, ${unchecked.toLocaleString('en')} unchecked`;
}

function matching(problems: Problem[], filter: string): Problem[] {
  if (filter === '') return problems;
  const matches = matcher(filter);
  return problems.filter((each) =>
    matches(`${each.severity} ${each.code} ${placeOf(each)} ${each.message}`),
  );
}
