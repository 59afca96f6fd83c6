import { create } from 'zustand';
import {
  isCancellation,
  placeOf,
  type Problem,
  type Severity,
  toProblem,
  worstFirst,
} from '../../core/base/problem';

export interface Notice {
  readonly message: string;
  readonly severity: Severity;
  /** The click or key press that it followed. */
  readonly step: number;
  readonly at: number;
}

const READING_MS = 4000;
const MAX_SHOWN = 3;
const MAX_KEPT = 200;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));
let step = 0;

/** Call for each click and key press. */
export function beginStep(): void {
  step++;
}

/** Shows a message in the status bar. Warnings and errors stay until the person has moved on. */
export function notify(message: string, severity: Severity = 'info'): void {
  const notice = { message, severity, step, at: Date.now() };
  dismissOutdated();
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.message !== message), notice].slice(-MAX_KEPT),
  }));
  if (severity !== 'info') return;
  setTimeout(() => {
    keep((each) => each !== notice && (each.step >= notice.step || isCurrent(each)));
  }, READING_MS);
}

export function notifyProblem(problem: Problem): void {
  const namesItself =
    problem.file === '' || (problem.line === undefined && problem.message.includes(problem.file));
  notify(
    namesItself ? problem.message : `${placeOf(problem)}: ${problem.message}`,
    problem.severity,
  );
}

/** Those to show: the latest step's first few, the worst first. */
export function foremost(notices: readonly Notice[]): Notice[] {
  const latest = notices.filter((each) => each.step === notices.at(-1)?.step);
  return worstFirst(latest).slice(0, MAX_SHOWN);
}

/** Drops the notices of earlier steps, except warnings and errors too new to have been read. */
export function dismissOutdated(): void {
  keep(isCurrent);
}

/** For a screen that goes on to report the same itself. Warnings and errors stay. */
export function dismissInfo(): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter(({ severity }) => severity !== 'info'),
  }));
}

export function dismissAll(): void {
  keep(() => false);
}

function isCurrent(notice: Notice): boolean {
  const isUnread = notice.severity !== 'info' && Date.now() - notice.at < READING_MS;
  return notice.step === step || isUnread;
}

function keep(stays: (notice: Notice) => boolean): void {
  const { notices } = useNotices.getState();
  if (!notices.every(stays)) useNotices.setState({ notices: notices.filter(stays) });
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

/** Shows the failures of work that nobody awaits. A cancellation is none. */
export function noticeUnhandledFailures(): void {
  addEventListener('unhandledrejection', (event) => {
    if (isCancellation(event.reason)) event.preventDefault();
    else notifyProblem(toProblem(event.reason, ''));
  });
}
