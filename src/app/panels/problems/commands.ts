import { FileQuestionMark, FolderTree, Play, Wrench } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import { hasErrors } from '../../../core/base/problem';
import { soleFixes } from '../../../core/project/fixes';
import { useCommands } from '../../session/commands';
import { resumeChecking } from '../../session/graph';
import { showPanel, useNavigation } from '../../session/navigation';
import { useProblems, useReport } from '../../session/problems';
import { countRows, reviewFixes } from './apply-fixes';
import { showRoots } from './RootsDialog';
import { listUnused, showProblems, useProblemsView } from './view-state';

/** What the Problems panel can do, offered whether or not it is open. */
export function useProblemCommands(): void {
  const problems = useProblems();
  const fixes = useMemo(() => soleFixes(problems), [problems]);
  const backlog = useReport().data?.backlog ?? 0;
  const listsUnused = useProblemsView((view) => view.listsUnused);
  useCommands([
    {
      label: `Fix all problems (${countRows(fixes)})`,
      icon: Wrench,
      isDisabled: fixes.length === 0,
      run: () => reviewFixes(fixes),
    },
    {
      label: 'List unused files',
      icon: FileQuestionMark,
      run: () => showProblems({ code: 'unused-file' }),
    },
    {
      label: 'Stop listing unused files',
      icon: FileQuestionMark,
      isDisabled: !listsUnused,
      run: () => listUnused(false),
    },
    { label: 'Show roots and prefixes', icon: FolderTree, run: showRoots },
    { label: 'Resume checking', icon: Play, isDisabled: backlog === 0, run: resumeChecking },
  ]);
}

/**
 * Opens Problems if a project's first check finds errors, and leaves the focus where it is. The
 * Overview shows them itself, so the panel waits until that is left, unless it was opened meanwhile.
 */
export function useOpenOnFirstErrors(): void {
  const isChecked = !useReport().isPending;
  const isPanelOpen = useNavigation(({ panel }) => panel !== undefined);
  const isOnOverview = useNavigation(({ workspace }) => workspace === 'overview');
  const problems = useProblems();
  const isSettled = useRef(false);
  useEffect(() => {
    if (isSettled.current || !isChecked) return;
    const isWanted = hasErrors(problems) && !isPanelOpen;
    isSettled.current = !isWanted || !isOnOverview;
    if (isWanted && !isOnOverview) showPanel('problems');
  });
}
