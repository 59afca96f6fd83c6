import type { ReactNode } from 'react';
import { type Task, useTasks } from '../../session/tasks';
import { Dialog } from '../../ui/Dialog';
import { Progress } from '../../ui/Progress';

interface Props {
  readonly title: string;
  /** The label of the task that its actions start. */
  readonly task: string;
  readonly close: () => void;
  readonly actions: ReactNode;
  readonly children: ReactNode;
}

const named = (task: string) => (state: { tasks: readonly Task[] }) =>
  state.tasks.find(({ label }) => label === task);

export function useIsRunning(task: string): boolean {
  return useTasks((state) => named(task)(state) !== undefined);
}

/** A dialog that shows its task's progress, and cancels the task when it is closed. */
export function TaskDialog({ task, close, children, ...dialog }: Props) {
  const running = useTasks(named(task));
  const onClose = () => {
    running?.cancel();
    close();
  };
  return (
    <Dialog {...dialog} size="wide" onClose={onClose}>
      {children}
      {running && (
        <div className="row">
          {task} <Progress {...running} />
        </div>
      )}
    </Dialog>
  );
}
