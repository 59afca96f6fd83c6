import { create } from 'zustand';
import {
  isCancellation,
  placeOf,
  type Problem,
  type Severity,
  toProblem,
} from '../../core/base/problem';

export interface Notice {
  readonly message: string;
  readonly severity: Severity;
}

const INFO_SHOWN_MS = 4000;
const MAX_SHOWN = 4;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

/** Shows a message in the corner. Warnings and errors stay until they are dismissed. */
export function notify(message: string, severity: Severity = 'info'): void {
  const notice = { message, severity };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((shown) => shown.message !== message), notice].slice(-MAX_SHOWN),
  }));
  if (severity === 'info') setTimeout(() => dismiss(notice), INFO_SHOWN_MS);
}

export function notifyProblem(problem: Problem): void {
  const namesItself =
    problem.file === '' || (problem.line === undefined && problem.message.includes(problem.file));
  notify(
    namesItself ? problem.message : `${placeOf(problem)}: ${problem.message}`,
    problem.severity,
  );
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((shown) => shown !== notice) }));
}

export function dismissAll(): void {
  useNotices.setState({ notices: [] });
}

/** Runs something that the person asked for. A failure is shown to them, and gives undefined. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!isCancellation(error)) notifyProblem(toProblem(error, ''));
    return undefined;
  }
}
