import type { UseQueryResult } from '@tanstack/react-query';
import { ArrowRight, CircleX } from 'lucide-react';
import { useState } from 'react';
import { formatSize } from '../../../../core/base/wording';
import type { Bundle, BundleOutcome } from '../../../../core/bundle/bundle';
import type { Encoding } from '../../../../core/bundle/jobs';
import { Obstacles } from '../../../parts/delivery/Obstacles';
import { Empty } from '../../../ui/Empty';
import { Failure } from '../../../ui/Loaded';
import { PathEnd } from '../../../ui/PathEnd';
import { Progress } from '../../../ui/Progress';
import { Tabs } from '../../../ui/Tabs';
import { Tree } from '../../../ui/tree/Tree';
import { Pages } from './Pages';
import { Quality } from './Quality';

interface Props {
  readonly query: UseQueryResult<BundleOutcome>;
  /** The query's bundle is that of the choices on screen. */
  readonly isCurrent: boolean;
  readonly progress: { readonly done: number; readonly total: number };
  readonly webp: Encoding | undefined;
  readonly onLeave: () => void;
}

/** What a bundle saves, what it holds, and what stands in its way. */
export function BundleView({ query, isCurrent, progress, webp, onLeave }: Props) {
  const { bundle, problems = [] } = query.data ?? {};
  const isLossy = typeof webp === 'number';
  const [view, setView] = useState({ isLossy, tab: 'pages' });
  // The wipe comes up with the slider, and goes with it.
  if (view.isLossy !== isLossy) setView({ isLossy, tab: isLossy ? 'quality' : 'pages' });
  const [picture, setPicture] = useState<string>();
  const isBusy = !query.isError && (!isCurrent || query.isFetching);
  const status = isBusy && <Progress label="Bundling" {...progress} />;
  const tabsOf = (shown: Bundle) => [
    {
      id: 'pages',
      label: 'Pages',
      content: <Pages bundle={shown} picture={picture} onPick={setPicture} />,
    },
    ...(isLossy
      ? [
          {
            id: 'quality',
            label: 'Quality',
            content: (
              <Quality
                bundle={shown}
                {...{ isCurrent, picture }}
                quality={webp}
                onPick={setPicture}
              />
            ),
          },
        ]
      : []),
    { id: 'files', label: 'Files', content: <Files bundle={shown} /> },
  ];

  return (
    <div className="bundle-view card">
      {query.isError ? (
        <Failure error={query.error} />
      ) : bundle ? (
        <>
          <Saving bundle={bundle} isStale={!isCurrent} />
          <Tabs
            label="Views of the bundle"
            tabs={tabsOf(bundle)}
            value={view.tab}
            onChange={(tab) => setView({ isLossy, tab })}
            after={<span className="bundle-status">{status}</span>}
          />
        </>
      ) : isBusy ? (
        <div className="empty">Bundling… {status}</div>
      ) : (
        <Empty icon={CircleX}>The errors below stop the bundle.</Empty>
      )}
      <Obstacles of="bundle" problems={problems} onLeave={onLeave} />
    </div>
  );
}

function Saving({ bundle: { before, after }, isStale }: { bundle: Bundle; isStale: boolean }) {
  const figures = [
    { label: 'Download', from: before.bytes, to: after.bytes, show: formatSize },
    {
      label: 'Requests',
      from: before.requests,
      to: after.requests,
      show: (amount: number) => amount.toLocaleString('en'),
    },
  ];
  return (
    <div className="bundle-saving toolbar" aria-busy={isStale}>
      {figures.map(({ label, from, to, show }) => {
        const change = Math.round((100 * (to - from)) / from);
        return (
          <p key={label} className="row" role="group" aria-label={label}>
            <span className="muted">{label}</span>
            {show(from)}
            <ArrowRight className="muted" role="img" aria-label="becomes" />
            <strong>{show(to)}</strong>
            {change !== 0 && (
              <span className={`badge ${change < 0 ? 'ok' : 'warning'}`}>
                {change < 0 ? '−' : '+'}
                {Math.min(Math.abs(change), change < 0 ? 99 : Infinity)}%
              </span>
            )}
          </p>
        );
      })}
    </div>
  );
}

function Files({ bundle: { files } }: { bundle: Bundle }) {
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <Tree
      label="Files of the bundle"
      nodes={files.map(({ path, size }) => ({ id: path, name: path, size }))}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      renderRow={({ name, size }) => (
        <>
          <PathEnd className="grow">{name}</PathEnd>
          <span className="muted">{formatSize(size)}</span>
        </>
      )}
    />
  );
}
