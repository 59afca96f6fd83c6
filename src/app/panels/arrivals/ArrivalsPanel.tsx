import type { UseQueryResult } from '@tanstack/react-query';
import { Inbox, Palette, Wand2, X } from 'lucide-react';
import { useState } from 'react';
import { count } from '../../../core/base/wording';
import { folderOf, nameOf } from '../../../core/files/path';
import type { CatchUp } from '../../../core/project/live/catch-up';
import { useChoices } from '../../parts/materials/choices';
import { latestMaterials } from '../../parts/materials/generation';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { useCommands } from '../../session/commands';
import { askGraph } from '../../session/graph';
import { openIn } from '../../session/navigation';
import { hasResult, latestResult, useProjectQuery } from '../../session/queries';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';
import { dismissArrivals } from './arrivals';
import { convertAndGenerate, planJobs } from './catch-up';

const MAX_THUMBNAILS = 6;

export default function ArrivalsPanel() {
  const query = useProjectQuery(
    ['graph', 'catch-up'],
    async (project) => {
      const arrivals = await askGraph((graph) => graph.arrivals());
      const ids = arrivals.map(({ id }) => id);
      return ids.length > 0 ? planJobs(project, arrivals, await latestMaterials(ids)) : [];
    },
    { keepPrevious: true, gcTime: 0 },
  );
  return (
    <Loaded query={query}>
      {(jobs) =>
        jobs.length > 0 ? (
          <Jobs jobs={jobs} query={query} />
        ) : (
          <Empty icon={Inbox}>
            Export textures into the project from another program. Each set that has a colour and a
            normal map shows here, ready to convert.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Jobs({ jobs, query }: { jobs: readonly CatchUp[]; query: UseQueryResult<CatchUp[]> }) {
  const [selection, setSelection] = useState<string[]>([]);
  const [isBusy, setBusy] = useState(false);
  const commandsFor = (chosen: readonly CatchUp[]) => ({
    convert: {
      label: 'Convert and generate',
      icon: Wand2,
      isDisabled: isBusy || !hasResult(query),
      async run() {
        setBusy(true);
        const ids = new Set(chosen.map(({ id }) => id));
        const latest = (await latestResult(query))?.filter(({ id }) => ids.has(id)) ?? [];
        await convertAndGenerate(latest).finally(() => setBusy(false));
      },
    },
    show: {
      label: 'Show in Materials',
      icon: Palette,
      run() {
        useChoices.setState({ selection: chosen.map(({ id }) => id) });
        openIn('materials', undefined);
      },
    },
    dismiss: { label: 'Dismiss', icon: X, run: () => dismissArrivals(chosen) },
  });
  const picked = jobs.filter(({ id }) => selection.includes(id));
  const { convert, show, dismiss } = commandsFor(picked.length > 0 ? picked : jobs);
  useCommands([convert, { ...dismiss, label: 'Dismiss what is new on disk' }]);
  return (
    <>
      <div className="toolbar">
        <span className="grow ellipsis muted">
          {picked.length > 0 ? `${picked.length} of ` : ''}
          {count(jobs.length, 'texture set')}
        </span>
        <CommandButton command={show} variant="quiet" />
        <CommandButton command={dismiss} variant="quiet" />
        <CommandButton command={convert} />
      </div>
      <Tree
        label="New on disk"
        nodes={jobs.map((job) => ({ id: job.id, name: job.stem, job }))}
        rowHeight={40}
        selection={selection}
        onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
        commands={(chosen) => Object.values(commandsFor(chosen.map(({ job }) => job)))}
        renderRow={({ job }) => (
          <>
            <span className="arrival-name">
              <strong>
                <PathEnd>{nameOf(job.stem)}</PathEnd>
              </strong>
              <PathEnd className="muted">{folderOf(job.stem)}</PathEnd>
            </span>
            {job.fresh.slice(0, MAX_THUMBNAILS).map((path) => (
              <Thumbnail key={path} path={path} size={32} />
            ))}
            <span className="grow" />
            <span className="ellipsis muted">{describe(job)}</span>
            <span className={`badge ${job.isNew ? 'ok' : 'info'}`}>
              {job.isNew ? 'complete' : 'changed'}
            </span>
          </>
        )}
      />
    </>
  );
}

function describe({ conversions, replaced, material, added }: CatchUp): string {
  const made = conversions.length - replaced;
  const steps = [
    made > 0 && `makes ${count(made, 'texture')}`,
    replaced > 0 && `replaces ${count(replaced, 'texture')}`,
    material === undefined
      ? 'writes a material'
      : added.length > 0 && 'fills free stages of its material',
  ];
  return steps.filter(Boolean).join(', ') || 'up to date';
}
