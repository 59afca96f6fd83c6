import { useMemo } from 'react';
import { rowsOf } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { canDeclare, type RootLine, rootLines } from '../../../core/project/overview/root-lines';
import { totalSize, type UnusedFile } from '../../../core/project/unused';
import { describeCounts, NotReadButton } from '../../panels/problems/Coverage';
import { keepRoots, showRoots } from '../../panels/problems/RootsDialog';
import { showProblems } from '../../panels/problems/view-state';
import { useProblems, useReport } from '../../session/problems';
import { Button } from '../../ui/Button';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';

/** The project's roots with their evidence, and what the check has found. */
export function Health({ unused }: { unused: readonly UnusedFile[] | undefined }) {
  const { data: report, isPending } = useReport();
  const problems = useProblems();
  const rows = useMemo(() => rowsOf(problems), [problems]);
  const lines = useMemo(() => (report?.hasRoots ? rootLines(report.roots) : []), [report]);
  return (
    <div className="overview-health">
      <ul className="grow" aria-label="Roots">
        {lines.map((line) => (
          <RootItem key={line.standing + line.label} line={line} />
        ))}
        {lines.length === 0 && (
          <li className="row muted">
            {isPending ? 'Checking the project…' : report && describeCounts(report.counts)}
            {report && <NotReadButton kinds={report.passedOver} />}
          </li>
        )}
      </ul>
      {!isPending &&
        (['error', 'warning'] as const).map((severity) => {
          const amount = rows.filter((row) => row.severity === severity).length;
          return (
            <Button key={severity} variant="quiet" onPress={() => showProblems({ severity })}>
              {amount > 0 && (
                <span className="row" aria-hidden>
                  <SeverityIcon severity={severity} />
                </span>
              )}
              <span className={amount > 0 ? '' : 'muted'}>{count(amount, severity)}</span>
            </Button>
          );
        })}
      {unused && unused.length > 0 && (
        <Button variant="quiet" onPress={() => showProblems({ code: 'unused-file' })}>
          {formatSize(totalSize(unused))} unused
        </Button>
      )}
    </div>
  );
}

function RootItem({ line: { label, value, standing, evidence, roots } }: { line: RootLine }) {
  const inferred = roots.filter(canDeclare);
  return (
    <li className="row">
      <Button variant="link" onPress={() => void showRoots()}>
        {label}
      </Button>
      <PathEnd className="mono">{value}</PathEnd>
      {standing === 'assumed' && <span className="badge warning">assumed</span>}
      <span className="ellipsis muted" title={evidence}>
        {evidence}
      </span>
      {inferred.length > 0 && (
        <span title="Write it into the project, so that it no longer has to be inferred">
          <Button aria-label={`Keep: ${label} ${value}`} onPress={() => void keepRoots(inferred)}>
            Keep
          </Button>
        </span>
      )}
    </li>
  );
}
