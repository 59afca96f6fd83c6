import { hasErrors, placeOf, worstFirst } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { ExportPlan } from '../../../core/export/plan';
import { allowingForHiddenFiles } from '../../session/hidden-files';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { EntryList } from './EntryList';

const MOST_PROBLEMS = 50;

/** What an export would hold, and what stands in its way. */
export function PlanView({ plan: { entries, problems } }: { plan: ExportPlan }) {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const notable = worstFirst(problems).filter(({ severity }) => severity !== 'info');
  return (
    <>
      <p className="toolbar">
        <strong>{count(entries.length, 'file')}</strong>
        <span className="grow muted">{formatSize(size)} before compression</span>
        {hasErrors(problems) && <span className="error">The errors below stop the export.</span>}
      </p>
      {notable.length > 0 && (
        <div
          className="export-problems"
          role="group"
          aria-label="Problems with the export"
          tabIndex={0}
        >
          {notable.slice(0, MOST_PROBLEMS).map((problem, at) => (
            <p key={at} className={`banner ${problem.severity}`}>
              <SeverityIcon severity={problem.severity} />
              {placeOf(problem)}: {allowingForHiddenFiles(problem).message}
            </p>
          ))}
          {notable.length > MOST_PROBLEMS && (
            <p className="note">And {count(notable.length - MOST_PROBLEMS, 'more problem')}.</p>
          )}
        </div>
      )}
      <EntryList entries={entries} />
    </>
  );
}
