import { useMemo } from 'react';
import { type Problem, toProblem } from '../../core/base/problem';
import { findPacks } from '../../core/packs/pack';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { useProjectQuery } from './queries';
import { useSession } from './store';

/** Everything that is wrong in the project, kept up to date as files change. */
export function useProblems(): readonly Problem[] {
  const settingsProblems = useSession((state) => state.settingsProblems);
  const { data } = useProjectQuery(['problems'], async (project, signal) => {
    const problems: (readonly Problem[])[] = [];
    for (const path of await findPacks(project)) {
      try {
        problems.push(
          (await resolvePack(project, path, signal)).problems.filter(({ file }) => file === path),
        );
      } catch (error) {
        problems.push([toProblem(error, path)]);
      }
    }
    return problems.flat();
  });
  return useMemo(() => [...settingsProblems, ...(data ?? [])], [settingsProblems, data]);
}

export function useProblemsIn(path: string): readonly Problem[] {
  const problems = useProblems();
  return useMemo(() => problems.filter(({ file }) => file === path), [problems, path]);
}
