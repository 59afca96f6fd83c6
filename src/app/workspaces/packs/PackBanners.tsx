// What stands above a pack's rows when something about it needs saying.
import { X } from 'lucide-react';
import { useMemo } from 'react';
import { placeOf, type Problem } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { editBlocker } from '../../../core/packs/pack';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { useGraphQuery } from '../../session/graph';
import { openFile, openIn } from '../../session/navigation';
import { Banner } from '../../ui/Banner';
import { Button, IconButton } from '../../ui/Button';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { usePackView } from './view-state';

export function Blocker({ resolved }: { resolved: ResolvedPack }) {
  const problem = editBlocker(resolved.root);
  return (
    problem && (
      <div className="banner error" role="alert">
        <SeverityIcon severity="error" />
        <p className="grow">
          Line {problem.line}: {problem.message} Until that is corrected, the pack can be edited
          only as text.
        </p>
        <GoToLine problem={problem} />
      </div>
    )
  );
}

/** Codes of the warnings which mean that the engine sees other entries than the tree shows. */
const UNREAD_CODES = ['computed', 'syntax', 'old-form'];
const MAX_WARNINGS = 20;

export function UnreadParts({ resolved: { root } }: { resolved: ResolvedPack }) {
  const warnings = root.problems.filter(
    ({ code, severity }) => severity === 'warning' && UNREAD_CODES.includes(code),
  );
  if (warnings.length === 0) return null;
  return (
    <div className="unread-parts" role="group" aria-label="Warnings about the text">
      {warnings.slice(0, MAX_WARNINGS).map((problem, at) => (
        <Banner key={at} as="div" severity="warning">
          <p className="grow">{problem.message}</p>
          <GoToLine problem={problem} />
        </Banner>
      ))}
    </div>
  );
}

function GoToLine({ problem }: { problem: Problem }) {
  return (
    <Button onPress={() => openIn('packs', problem.file, { ...problem })}>
      Go to line {problem.line}
    </Button>
  );
}

/** The places where source code still spells an id that was renamed. They go as they are corrected. */
export function OldIds({ resolved: { assets } }: { resolved: ResolvedPack }) {
  const renamed = usePackView((view) => view.renamed);
  const ids = useMemo(
    () => [...renamed].filter(([old, id]) => assets.has(id) && !assets.has(old)),
    [renamed, assets],
  );
  const { data: places = [] } = useGraphQuery(
    ['old-ids', ids],
    ids.length > 0 ? (graph) => graph.oldIds(new Map(ids)) : undefined,
  );
  if (places.length === 0) return null;
  return (
    <div className="unread-parts" role="group" aria-label="Old ids in source code">
      <Banner as="div" severity="warning">
        <p className="grow">
          Source code still spells an old id in {count(places.length, 'place')}.
        </p>
        <IconButton
          icon={X}
          label="Dismiss"
          onPress={() => usePackView.setState({ renamed: new Map() })}
        />
      </Banner>
      {places.slice(0, MAX_WARNINGS).map((place, at) => (
        <p key={at} className="banner old-id-place">
          <Button variant="link" onPress={() => void openFile(place)}>
            {placeOf(place)}
          </Button>
          {place.message}
        </p>
      ))}
    </div>
  );
}
