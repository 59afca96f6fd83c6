import { FileDiff, Inbox, type LucideIcon, TriangleAlert } from 'lucide-react';
import { type ComponentType, lazy, useMemo } from 'react';
import { rowsOf, type Severity, worstSeverity } from '../../core/base/problem';
import { useArrivals } from '../panels/arrivals/arrivals';
import { ChangesPanel } from '../panels/changes/ChangesPanel';
import { useProblems, useReport } from '../session/problems';
import { useSession } from '../session/store';

export interface BottomPanel {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut: string;
  /** The number on its tab in the status bar, once it is known, and its colour. */
  readonly useBadge: () => { count: number | undefined; tone: Severity };
  readonly View: ComponentType;
}

export const PANELS: readonly BottomPanel[] = [
  {
    id: 'problems',
    label: 'Problems',
    icon: TriangleAlert,
    shortcut: 'Alt+P',
    useBadge() {
      const problems = useProblems();
      const rows = useMemo(() => rowsOf(problems), [problems]);
      const { isPending } = useReport();
      return {
        count: isPending ? undefined : rows.length,
        tone: worstSeverity(problems) ?? 'info',
      };
    },
    View: lazy(() => import('../panels/problems/ProblemsPanel')),
  },
  {
    id: 'changes',
    label: 'Unsaved changes',
    icon: FileDiff,
    shortcut: 'Alt+U',
    useBadge: () => ({ count: useSession(({ unsaved }) => unsaved.length), tone: 'info' }),
    View: ChangesPanel,
  },
  {
    id: 'arrivals',
    label: 'New on disk',
    icon: Inbox,
    shortcut: 'Alt+N',
    useBadge: () => ({ count: useArrivals().length, tone: 'info' }),
    View: lazy(() => import('../panels/arrivals/ArrivalsPanel')),
  },
];
