import { ChevronRight, CircleCheck, FileQuestionMark, Package, Palette, Play } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Button } from 'react-aria-components';
import { count, formatSize } from '../../../core/base/wording';
import { soleFixes } from '../../../core/project/fixes';
import { describePassedOver } from '../../../core/project/graph/passed-over';
import { groupByCause, type ProblemGroup } from '../../../core/project/problem-groups';
import { totalSize } from '../../../core/project/unused';
import { showProblems } from '../../panels/problems/view-state';
import { resumeChecking } from '../../session/graph';
import { openIn } from '../../session/navigation';
import { useProblems, useReport } from '../../session/problems';
import { attempt } from '../../ui/notices';
import { SeverityIcon } from '../../ui/SeverityIcon';
import type { Found, Outline } from './outline';

interface Step {
  readonly icon: ReactNode;
  readonly text: string;
  readonly note?: string;
  readonly run: () => unknown;
}

const MAX_GROUPS = 4;

export function NextSteps({ outline, found }: { outline: Outline; found: Found }) {
  const { data: report, isPending } = useReport();
  const problems = useProblems();
  const groups = useMemo(() => groupByCause(problems).filter(needsWork), [problems]);
  const steps = [
    ...(report && report.backlog > 0 ? [resumeStep(report.backlog)] : []),
    ...problemSteps(groups),
    ...otherSteps(outline, found),
  ];
  return (
    <section className="next-steps" aria-label="What to do next">
      <h3>What to do next</h3>
      {steps.map(({ icon, text, note, run }) => (
        <Button key={text} className="row" onPress={() => void attempt(run)}>
          {icon}
          <span className="grow" title={text}>
            {text}
          </span>
          {note && <span className="muted">{note}</span>}
          <ChevronRight className="muted" />
        </Button>
      ))}
      {steps.length === 0 && (isPending || found.isPending) && (
        <p className="row muted">The steps appear here once the check is done.</p>
      )}
      {steps.length === 0 && report && !found.isPending && (
        <p className="row">
          <CircleCheck className="ok" />
          <span>
            Nothing needs mending in {count(report.counts.resolved, 'reference')}.
            {report.passedOver.length > 0 && (
              <span className="muted"> Not read: {describePassedOver(report.passedOver)}.</span>
            )}
          </span>
        </p>
      )}
    </section>
  );
}

/** Most notes only inform. One that comes with a fix is worth a step. */
function needsWork({ severity, rows }: ProblemGroup): boolean {
  return severity !== 'info' || rows.some(({ fixes = [] }) => fixes.length > 0);
}

function resumeStep(backlog: number): Step {
  const text = `Resume the check, which has ${count(backlog, 'file')} to go`;
  return { icon: <Play className="info" />, text, run: resumeChecking };
}

function problemSteps(groups: readonly ProblemGroup[]): Step[] {
  const shown = groups.length > MAX_GROUPS ? groups.slice(0, MAX_GROUPS - 1) : groups;
  const steps = shown.map(({ title, severity, rows }): Step => {
    const fixable = soleFixes(rows).length;
    return {
      icon: <SeverityIcon severity={severity} />,
      text: title,
      note: fixable === 0 ? undefined : fixable < rows.length ? `${fixable} fixable` : 'fixable',
      run: () => showProblems({ severity, code: rows[0]?.code }),
    };
  });
  const next = groups[shown.length];
  if (!next) return steps;
  const text = `${groups.length - shown.length} more kinds of problem`;
  return [...steps, { icon: <SeverityIcon severity={next.severity} />, text, run: showProblems }];
}

function otherSteps({ kind, packs }: Outline, { bareSets = 0, unused = [] }: Found): Step[] {
  const steps: (Step | false)[] = [
    (kind === 'mod' || kind === 'textures') &&
      bareSets > 0 && {
        icon: <Palette className="info" />,
        text: `${count(bareSets, 'texture set has', 'texture sets have')} no material`,
        run: () => openIn('materials', undefined),
      },
    kind === 'assets' &&
      packs.length === 0 && {
        icon: <Package className="info" />,
        text: 'List these files in a pack, for a game to load',
        run: () => openIn('packs', undefined),
      },
    unused.length > 0 && {
      icon: <FileQuestionMark className="info" />,
      text: `${count(unused.length, 'file is', 'files are')} named by no other`,
      note: formatSize(totalSize(unused)),
      run: () => showProblems({ code: 'unused-file' }),
    },
  ];
  return steps.filter((step) => step !== false);
}
