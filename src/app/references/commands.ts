import { FileQuestionMark, Wrench } from 'lucide-react';
import { useMemo } from 'react';
import { soleFixes } from '../../core/project/fixes';
import { useCommands } from '../session/commands';
import { goToPanel, useNavigation } from '../session/navigation';
import { useProblems } from '../session/problems';

/** What the Problems panel can do, offered whether or not it is open. */
export function useProblemCommands(): void {
  const problems = useProblems();
  const fixes = useMemo(() => soleFixes(problems), [problems]);
  useCommands([
    {
      label: `Fix all problems (${fixes.length})`,
      icon: Wrench,
      isDisabled: fixes.length === 0,
      run: async () => (await import('./apply-fixes')).applyFixes(fixes),
    },
    {
      label: 'List unused files',
      icon: FileQuestionMark,
      run() {
        useNavigation.setState({ listsUnused: true });
        goToPanel('problems');
      },
    },
  ]);
}
