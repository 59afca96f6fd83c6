import { useCallback, useDeferredValue, useMemo } from 'react';
import type { Steps } from '../../../../core/base/work';
import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { useGraphQuery } from '../../../session/graph';
import { useProblems } from '../../../session/problems';
import { useProject } from '../../../session/store';
import { useSliced } from '../../../ui/sliced';
import { usePackView } from '../view-state';
import { arrange, assetFilter, sectionRows } from './arrange';
import { measure, type Measures } from './measures';
import type { SectionRow } from './row';

/** A pack as its views show it. */
export interface ShownPack {
  readonly resolved: ResolvedPack;
  /** Filtered and sorted. */
  readonly rows: readonly SectionRow[];
  /** Whether an asset passes the filter and the switch. */
  readonly accepts: (asset: ResolvedAsset) => boolean;
  /** Absent until the project has been checked. */
  readonly measures?: Measures;
}

/** Each stage runs between events, so a long pack's rows may lag a moment behind `resolved`. */
export function useShownPack(resolved: ResolvedPack | undefined): ShownPack | undefined {
  const path = resolved?.root.path;
  const project = useProject();
  const problems = useProblems();
  const filter = useDeferredValue(usePackView((view) => view.filter));
  const [scope, sort] = [usePackView((view) => view.scope), usePackView((view) => view.sort)];
  const files = useGraphQuery(
    ['packed-files', path],
    path === undefined ? undefined : (graph) => graph.packedFiles(path),
  ).data;

  const built = useSliced(
    useCallback(
      function* () {
        return resolved && { resolved, rows: yield* sectionRows(resolved) };
      },
      [resolved],
    ),
  );
  const measures = useSliced(
    useCallback(
      function* () {
        return built && files && (yield* measure(built.resolved, built.rows, files, problems));
      },
      [built, files, problems],
    ),
  );
  const sheets = filter === '' ? undefined : files;
  const sortedBy = sort?.by === 'size' || sort?.by === 'problems' ? measures : undefined;
  const shown = useSliced(
    useCallback(
      function* (): Steps<ShownPack | undefined> {
        if (!built) return undefined;
        const accepts = assetFilter(built.resolved, { filter, scope }, sheets);
        const order = sort && { ...sort, project, measures: sortedBy };
        return {
          ...built,
          accepts,
          rows: yield* arrange(built.rows, { filter, scope }, accepts, order),
        };
      },
      [built, filter, scope, sheets, sort, project, sortedBy],
    ),
  );
  return useMemo(
    () => (shown && shown.resolved.root.path === path ? { ...shown, measures } : undefined),
    [shown, path, measures],
  );
}
