import { FileQuestionMark, FolderTree, Play, Wrench } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo } from 'react';
import { hasErrors } from '../../../core/base/problem';
import { soleFixes } from '../../../core/project/fixes';
import { useCommands } from '../../session/commands';
import { resumeChecking } from '../../session/graph';
import { goToPanel, showPanel, useNavigation } from '../../session/navigation';
import { useProblems, useReport } from '../../session/problems';
import { applyFixes, countRows } from './apply-fixes';
import { showRoots } from './RootsDialog';

/** What the Problems panel can do, offered whether or not it is open. */
export function useProblemCommands(): void {
  const problems = useProblems();
  const fixes = useMemo(() => soleFixes(problems), [problems]);
  const backlog = useReport().data?.backlog ?? 0;
  const listsUnused = useNavigation((state) => state.listsUnused);
  useCommands([
    {
      label: `Fix all problems (${countRows(fixes)})`,
      icon: Wrench,
      isDisabled: fixes.length === 0,
      run: () => applyFixes(fixes),
    },
    {
      label: 'List unused files',
      icon: FileQuestionMark,
      run() {
        useNavigation.setState({ listsUnused: true });
        goToPanel('problems');
      },
    },
    {
      label: 'Stop listing unused files',
      icon: FileQuestionMark,
      isDisabled: !listsUnused,
      run: () => useNavigation.setState({ listsUnused: false }),
    },
    { label: 'Show roots and prefixes', icon: FolderTree, run: showRoots },
    { label: 'Resume checking', icon: Play, isDisabled: backlog === 0, run: resumeChecking },
  ]);
}

/** Opens Problems if a project's first check finds errors. The focus stays where it is. */
export function useOpenOnFirstErrors(): void {
  const isChecked = !useReport().isPending;
  const problems = useProblems();
  const showErrors = useEffectEvent(() => {
    if (hasErrors(problems) && useNavigation.getState().panel === undefined) showPanel('problems');
  });
  useEffect(() => {
    if (isChecked) showErrors();
  }, [isChecked]);
}
