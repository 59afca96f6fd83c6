import { create } from 'zustand';
import type { Work } from '../../core/base/work';
import { attempt } from '../ui/notices';

export interface Task {
  readonly id: number;
  readonly label: string;
  readonly done: number;
  /** 0 while unknown. */
  readonly total: number;
  readonly cancel: () => void;
}

const REDRAW_MS = 100;

export const useTasks = create<{ tasks: readonly Task[] }>(() => ({ tasks: [] }));
let taskCount = 0;

/** Runs long work with progress and a cancel button in the status bar. Undefined if it failed or was cancelled. */
export async function runTask<T>(
  label: string,
  run: (work: Required<Work>) => Promise<T>,
): Promise<T | undefined> {
  const id = ++taskCount;
  const controller = new AbortController();
  const update = (change: (tasks: readonly Task[]) => Task[]) =>
    useTasks.setState(({ tasks }) => ({ tasks: change(tasks) }));
  let progress = { done: 0, total: 0 };
  let redraw: ReturnType<typeof setTimeout> | undefined;
  const onProgress = (done: number, total: number) => {
    progress = { done, total };
    redraw ??= setTimeout(() => {
      redraw = undefined;
      update((tasks) => tasks.map((task) => (task.id === id ? { ...task, ...progress } : task)));
    }, REDRAW_MS);
  };

  update((tasks) => [...tasks, { id, label, done: 0, total: 0, cancel: () => controller.abort() }]);
  try {
    return await attempt(() => run({ signal: controller.signal, onProgress }));
  } finally {
    update((tasks) => tasks.filter((task) => task.id !== id));
  }
}
