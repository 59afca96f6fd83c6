import { useMemo } from 'react';
import { type Problem, toProblem } from '../../core/base/problem';
import { useGraphQuery } from './graph';
import { useSession } from './store';

export function useReport() {
  return useGraphQuery(['report'], (graph) => graph.report());
}

/** Everything that is wrong in the project, kept up to date as files change. */
export function useProblems(): readonly Problem[] {
  const settingsProblems = useSession((state) => state.settingsProblems);
  const { data, error } = useReport();
  return useMemo(
    () => [...settingsProblems, ...(error ? [toProblem(error, '')] : (data?.problems ?? []))],
    [settingsProblems, data, error],
  );
}

export function useProblemsIn(path: string): readonly Problem[] {
  const problems = useProblems();
  return useMemo(() => problems.filter(({ file }) => file === path), [problems, path]);
}
