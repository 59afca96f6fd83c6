import { useMemo } from 'react';
import { type Problem, toProblem } from '../../core/base/problem';
import { useGraphQuery } from './graph';
import { allowingForHiddenFiles } from './hidden-files';
import { useSession } from './store';

export function useReport() {
  return useGraphQuery(['report'], async (graph) => {
    const report = await graph.report();
    return { ...report, problems: report.problems.map(allowingForHiddenFiles) };
  });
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
