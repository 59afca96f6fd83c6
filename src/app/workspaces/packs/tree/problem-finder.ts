import { groupBy } from '../../../../core/base/collections';
import type { Problem, Span } from '../../../../core/base/problem';

export type ProblemFinder = (file: string, span: Span) => Problem[];

/** Finds the problems that start within a span, fast enough to ask for every row. */
export function problemFinder(problems: readonly Problem[]): ProblemFinder {
  const startOf = (problem: Problem | undefined) => problem?.span?.start ?? -1;
  const byFile = groupBy(
    problems.toSorted((a, b) => startOf(a) - startOf(b)),
    ({ file }) => file,
  );
  return (file, { start, end }) => {
    const sorted = byFile.get(file);
    if (!sorted) return [];
    const firstFrom = (offset: number) => {
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (startOf(sorted[middle]) < offset) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return sorted.slice(firstFrom(start), firstFrom(end));
  };
}
