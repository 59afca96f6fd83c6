import type { Severity } from '../../../core/base/problem';
import type { ProblemCode } from '../../../core/base/problem-codes';
import { goToPanel } from '../../session/navigation';
import { createForProject } from '../../session/store';

interface ProblemsView {
  readonly filter: string;
  /** The one severity that is listed, if not all are. */
  readonly severity?: Severity;
  readonly groupBy: 'cause' | 'file';
  /** Whether the files that nothing names are listed too. */
  readonly listsUnused: boolean;
}

export const useProblemsView = createForProject<ProblemsView>(() => ({
  filter: '',
  groupBy: 'cause',
  listsUnused: false,
}));

/** Takes the keyboard to the Problems panel, which then lists just these problems, or all. */
export function showProblems({ severity, code }: { severity?: Severity; code?: ProblemCode } = {}) {
  useProblemsView.setState({ filter: code ?? '', severity, listsUnused: code === 'unused-file' });
  goToPanel('problems');
}

/** Switching it off also takes away the filter that `showProblems` set for them. */
export function listUnused(listsUnused: boolean): void {
  useProblemsView.setState(({ filter }) => ({
    listsUnused,
    filter: filter === 'unused-file' ? '' : filter,
  }));
}
