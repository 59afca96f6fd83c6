import { useMemo, useState } from 'react';
import { hasErrors } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { ExportEntry, ExportPlan } from '../../../core/export/plan';
import { categoryOf } from '../../../core/project/overview/sizes';
import { Obstacles } from '../../parts/delivery/Obstacles';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { isInView, SizeMap, type SizeView } from '../../parts/sizes/SizeMap';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

const WHOLE: SizeView = { folder: '' };

/** What an export would hold, and what stands in its way. */
export function PlanView({ plan, onLeave }: { plan: ExportPlan; onLeave: () => void }) {
  const { entries, problems } = plan;
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const notable = useMemo(() => problems.filter(({ severity }) => severity !== 'info'), [problems]);
  return (
    <>
      <p className="toolbar">
        <strong>{count(entries.length, 'file')}</strong>
        <span className="grow muted">{formatSize(size)} before compression</span>
        {hasErrors(problems) && <span className="error">The errors below stop the export.</span>}
      </p>
      <Obstacles of="export" problems={notable} onLeave={onLeave} />
      <Contents entries={entries} />
    </>
  );
}

/** What takes the space, beside the files. Narrowing the map narrows the list. */
function Contents({ entries }: { entries: readonly ExportEntry[] }) {
  const files = useMemo(
    () =>
      entries.map((entry) => ({ ...entry, path: entry.name, category: categoryOf(entry.name) })),
    [entries],
  );
  const [chosen, setView] = useState(WHOLE);
  // Another plan may have nothing in the part that was chosen.
  const view = files.some((file) => isInView(file, chosen)) ? chosen : WHOLE;
  const shown = useMemo(() => files.filter((file) => isInView(file, view)), [files, view]);
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <div className="export-contents">
      <SizeMap
        rootName="The zip"
        files={files}
        view={view}
        onViewChange={setView}
        onFile={(path) => setSelection([path])}
      />
      <EntryList entries={shown} selection={selection} onSelect={setSelection} />
    </div>
  );
}

interface ListProps {
  readonly entries: readonly ExportEntry[];
  readonly selection: readonly string[];
  readonly onSelect: (names: string[]) => void;
}

/** Each file of an export, with why it is there and its size. */
function EntryList({ entries, selection, onSelect }: ListProps) {
  const nodes = useMemo(
    () => entries.map((entry) => ({ id: entry.name, name: entry.name, entry })),
    [entries],
  );
  return (
    <Tree
      label="Files to export"
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => onSelect(chosen.map(({ id }) => id))}
      renderRow={({ entry: { name, source, reason, size } }) => (
        <>
          <Thumbnail path={typeof source === 'string' ? source : name} />
          <PathEnd className="grow">{name}</PathEnd>
          <PathEnd className="export-reason muted">{reason}</PathEnd>
          <span className="export-size muted">{formatSize(size)}</span>
        </>
      )}
    />
  );
}
