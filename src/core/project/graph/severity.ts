import { withManualFixes } from '../../assets/relative-references';
import { getOrCreate } from '../../base/collections';
import { placeOf, type Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import type { GamePaths } from '../../materials/game-paths/resolve';
import type { ScannedFile } from './scan-file';

/** All that is needed of the graph here. */
interface Graph {
  readonly project: Project;
  readonly paths: GamePaths;
  readonly files: Iterable<ScannedFile>;
  fileAt(path: string): ScannedFile | undefined;
  ownersOf(path: string): string[];
}

/** Lowers the severity of problems in files that nothing loads, and drops the fixes inside PBOs. */
export function severityAdjuster(graph: Graph): (problem: Problem) => Problem {
  const { paths } = graph;
  const isWebGame =
    graph.project.servedFrom !== undefined ||
    [...graph.files].some(
      ({ type, root, references }) => root ?? (type?.role === 'web-code' && references.length > 0),
    );
  const reached = new Map<string, boolean>();
  return (problem) => {
    const { file, severity, message } = problem;
    if (paths.isPacked(file)) return { ...problem, fixes: undefined };
    const type = graph.fileAt(file)?.type;
    if (!type?.incidental || severity === 'info') return problem;
    if (paths.isMod && graph.ownersOf(file).length === 0)
      return {
        ...problem,
        severity: 'info',
        message: `${message} Nothing in the mod names this file.`,
      };
    if (
      !isWebGame ||
      type.role === 'web-code' ||
      getOrCreate(reached, file, () => isReached(graph, file))
    )
      return problem;
    return withManualFixes({
      ...problem,
      severity: 'warning',
      message: `${message} No pack or script loads this file.`,
    });
  };
}

/** Drops a warning where another loader reports the same fault as an error. */
export function worstAtEachPlace(problems: readonly Problem[]): Problem[] {
  const keyOf = (problem: Problem) => [placeOf(problem), problem.code, problem.target].join();
  const errors = new Set(problems.filter(({ severity }) => severity === 'error').map(keyOf));
  return problems.filter((each) => each.severity === 'error' || !errors.has(keyOf(each)));
}

/** Whether a pack or a script leads to the file. */
function isReached(graph: Graph, path: string): boolean {
  const owners = new Set(graph.ownersOf(path));
  // A Set's iterator also visits what is added on the way.
  for (const owner of owners) {
    if (graph.fileAt(owner)?.type?.standalone) return true;
    for (const further of graph.ownersOf(owner)) owners.add(further);
  }
  return false;
}
