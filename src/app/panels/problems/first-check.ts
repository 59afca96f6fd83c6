import { useEffect, useEffectEvent } from 'react';
import { hasErrors } from '../../../core/base/problem';
import { showPanel, useNavigation } from '../../session/navigation';
import { useProblems, useReport } from '../../session/problems';

/** Opens Problems if a project's first check finds errors. The focus stays where it is. */
export function useProblemsOnArrival(): void {
  const isChecked = !useReport().isPending;
  const problems = useProblems();
  const showErrors = useEffectEvent(() => {
    if (hasErrors(problems) && useNavigation.getState().panel === undefined) showPanel('problems');
  });
  useEffect(() => {
    if (isChecked) showErrors();
  }, [isChecked]);
}
