import { CircleCheck, Hourglass, Wrench } from 'lucide-react';
import { useMemo } from 'react';
import { ToggleButton } from 'react-aria-components';
import { placeOf, type Problem, rowsOf } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { soleFixes } from '../../../core/project/fixes';
import { groupByCause, groupByFile } from '../../../core/project/problem-groups';
import { totalSize, unusedProblem } from '../../../core/project/unused';
import { resumeChecking, useGraphQuery } from '../../session/graph';
import { useProblems, useReport } from '../../session/problems';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Empty } from '../../ui/Empty';
import { matcher } from '../../ui/matching';
import { CommandButton } from '../../ui/Menu';
import { Segmented } from '../../ui/Segmented';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { SearchField } from '../../ui/TextField';
import { countRows, reviewFixes } from './apply-fixes';
import { Coverage } from './Coverage';
import { ProblemRows } from './ProblemRows';
import { listUnused, showProblems, useProblemsView } from './view-state';
import './problems.css';

const GROUPINGS = [
  { id: 'cause', label: 'By cause' },
  { id: 'file', label: 'By file' },
] as const;

export default function ProblemsPanel() {
  const problems = useProblems();
  const { data: report, isPending } = useReport();
  const { filter, severity, groupBy, listsUnused } = useProblemsView();
  const { data, isLoading } = useGraphQuery(
    ['unused'],
    listsUnused ? (graph) => graph.unused() : undefined,
  );
  const unused = listsUnused ? data : undefined;
  const found = useMemo(
    () => matching([...problems, ...(unused ?? []).map(unusedProblem)], filter),
    [problems, unused, filter],
  );
  const shown = useMemo(
    () =>
      severity
        ? rowsOf(found).flatMap((row) => (row.severity === severity ? row.members : []))
        : found,
    [found, severity],
  );
  const groups = useMemo(
    () => (groupBy === 'file' ? groupByFile : groupByCause)(shown),
    [shown, groupBy],
  );
  const fixes = useMemo(() => soleFixes(shown), [shown]);
  const fixable = useMemo(() => countRows(fixes), [fixes]);
  const isNarrowed = filter !== '' || severity !== undefined;
  const fixAll = {
    label: `Fix ${isNarrowed ? 'these' : 'all'} (${fixable})`,
    icon: Wrench,
    isDisabled: fixes.length === 0,
    run: () => reviewFixes(fixes),
  };

  return (
    <>
      <div className="toolbar problems-bar">
        <SearchField
          label="Filter problems"
          value={filter}
          onChange={(text) => useProblemsView.setState({ filter: text })}
        />
        <SeverityFilter problems={found} />
        <Segmented
          label="Group problems"
          options={GROUPINGS}
          value={groupBy}
          onChange={(id) => useProblemsView.setState({ groupBy: id })}
        />
        <Checkbox label="Unused files" isSelected={listsUnused} onChange={listUnused} />
        {unused && (
          <span className="badge info">{`${count(unused.length, 'file')}, ${formatSize(totalSize(unused))}`}</span>
        )}
        <span className="grow" />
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
      {groups.length > 0 ? (
        <ProblemRows key={groupBy} groups={groups} isByFile={groupBy === 'file'} />
      ) : isPending || isLoading ? (
        <Empty icon={Hourglass}>Checking the project…</Empty>
      ) : isNarrowed && (problems.length > 0 || unused?.length) ? (
        <Empty actions={<Button onPress={() => showProblems()}>Show all problems</Button>}>
          No problem matches the filter.
        </Empty>
      ) : (
        <Empty icon={CircleCheck}>No problems found.</Empty>
      )}
      <Coverage />
    </>
  );
}

/** A count for each severity. Pressing one lists it alone. */
function SeverityFilter({ problems }: { problems: readonly Problem[] }) {
  const chosen = useProblemsView((view) => view.severity);
  const rows = useMemo(() => rowsOf(problems), [problems]);
  return (
    <div className="segmented" role="group" aria-label="Show only">
      {(['error', 'warning', 'info'] as const).map((severity) => {
        const amount = rows.filter((row) => row.severity === severity).length;
        return (
          <ToggleButton
            key={severity}
            className="row"
            isSelected={severity === chosen}
            onChange={(isOn) => useProblemsView.setState({ severity: isOn ? severity : undefined })}
          >
            <span className="row" aria-hidden>
              <SeverityIcon severity={severity} />
            </span>
            {count(amount, severity === 'info' ? 'note' : severity)}
          </ToggleButton>
        );
      })}
    </div>
  );
}

function matching(problems: Problem[], filter: string): Problem[] {
  if (filter === '') return problems;
  const matches = matcher(filter);
  return problems.filter((each) =>
    matches(`${each.severity} ${each.code} ${placeOf(each)} ${each.message}`),
  );
}
