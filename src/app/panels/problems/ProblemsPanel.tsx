import { CircleCheck, FolderTree, Wrench } from 'lucide-react';
import { useMemo, useState } from 'react';
import { placeOf, type Problem, rowsOf, worstFirst } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { soleFixes } from '../../../core/project/fixes';
import type { Counts } from '../../../core/project/graph/graph';
import { describePassedOver, type PassedOver } from '../../../core/project/graph/passed-over';
import { totalSize, unusedProblem } from '../../../core/project/unused';
import { resumeChecking, useGraphQuery } from '../../session/graph';
import { useNavigation } from '../../session/navigation';
import { useProblems, useReport } from '../../session/problems';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Dialog, showDialog } from '../../ui/Dialog';
import { Empty } from '../../ui/Empty';
import { matcher } from '../../ui/matching';
import { CommandButton } from '../../ui/Menu';
import { SearchField } from '../../ui/TextField';
import { applyFixes, countRows } from './apply-fixes';
import { ProblemRows } from './ProblemRows';
import { showRoots } from './RootsDialog';
import './problems.css';

const MAX_NAMED = 3;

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
  const fixable = useMemo(() => countRows(fixes), [fixes]);
  const notRead = report?.passedOver.length
    ? `Not read for paths: ${describePassedOver(report.passedOver)}.`
    : '';
  const rows = useMemo(() => rowsOf(shown), [shown]);
  const fixAll = {
    label: `Fix ${filter === '' ? 'all' : 'these'} (${fixable})`,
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
        {report && <NotReadButton kinds={report.passedOver} />}
        {report?.hasRoots && (
          <Button variant="quiet" icon={FolderTree} onPress={() => void showRoots()}>
            Roots
          </Button>
        )}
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
        <ProblemRows rows={rows} />
      ) : report ? (
        <Empty icon={CircleCheck}>
          {filter === '' ? `No problems found. ${notRead}` : 'No problem matches the filter.'}
        </Empty>
      ) : (
        <Empty>Checking the project…</Empty>
      )}
    </>
  );
}

/** Names the commonest kinds of file that the check passed over, and opens the whole list. */
function NotReadButton({ kinds }: { kinds: readonly PassedOver[] }) {
  if (kinds.length === 0) return null;
  const named = kinds.slice(0, MAX_NAMED).map(({ kind }) => kind);
  const more = kinds.length > MAX_NAMED ? ` and ${kinds.length - MAX_NAMED} more` : '';
  return (
    <Button variant="quiet" onPress={() => void showNotRead(kinds)}>
      {`Not read: ${named.join(', ')}${more}`}
    </Button>
  );
}

function showNotRead(kinds: readonly PassedOver[]): Promise<unknown> {
  return showDialog((close) => (
    <Dialog title="Not read for paths" onClose={close}>
      <p className="muted">A broken path in one of these files is not reported.</p>
      <ul className="not-read" aria-label="Kinds of file" tabIndex={0}>
        {kinds.map(({ kind, files }) => (
          <li key={kind} className="row">
            <span className="grow">{kind}</span>{' '}
            <span className="muted">{count(files, 'file')}</span>
          </li>
        ))}
      </ul>
    </Dialog>
  ));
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
