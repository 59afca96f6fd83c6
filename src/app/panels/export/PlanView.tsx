import { useMemo, useState } from 'react';
import { hasErrors, placeOf, worstFirst } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { ExportEntry, ExportPlan } from '../../../core/export/plan';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { allowingForHiddenFiles } from '../../session/hidden-files';
import { Banner } from '../../ui/Banner';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

const MAX_PROBLEMS = 50;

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
          {notable.slice(0, MAX_PROBLEMS).map((problem, at) => (
            <Banner key={at} severity={problem.severity}>
              {placeOf(problem)}: {allowingForHiddenFiles(problem).message}
            </Banner>
          ))}
          {notable.length > MAX_PROBLEMS && (
            <p className="note">And {count(notable.length - MAX_PROBLEMS, 'more problem')}.</p>
          )}
        </div>
      )}
      <EntryList entries={entries} />
    </>
  );
}

/** Each file of an export, with why it is there and its size. */
function EntryList({ entries }: { entries: readonly ExportEntry[] }) {
  const nodes = useMemo(
    () => entries.map((entry) => ({ id: entry.name, name: entry.name, entry })),
    [entries],
  );
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <Tree
      label="Files to export"
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      renderRow={({ entry: { name, source, reason, size } }) => (
        <>
          <Thumbnail path={typeof source === 'string' ? source : name} />
          <PathEnd className="grow">{name}</PathEnd>
          <span className="export-reason ellipsis muted" title={reason}>
            {reason}
          </span>
          <span className="export-size muted">{formatSize(size)}</span>
        </>
      )}
    />
  );
}
