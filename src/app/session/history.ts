import type { ReadableFileSystem } from '../../core/files/file-system';
import { repointerAfter } from '../../core/files/saving/history';
import type { Transition } from '../../core/files/staging-area';
import { session, type Step, updateSession } from './store';

const MERGE_WITHIN_MS = 1000;
const STEPS_KEPT = 200;

export function remember(step: Step): void {
  const { undoable } = session();
  const last = undoable.at(-1);
  const merges =
    step.mergeKey !== undefined &&
    last?.mergeKey === step.mergeKey &&
    step.at - last.at < MERGE_WITHIN_MS;
  const steps = merges ? [...undoable.slice(0, -1), merged(last, step)] : [...undoable, step];
  updateSession({ undoable: steps.slice(-STEPS_KEPT), redoable: [] });
}

/** Undo and redo reach past a save, as far as the first step that needs a file which it did away with. */
export async function carryHistoryPast(
  saved: readonly Transition[],
  store: ReadableFileSystem,
): Promise<void> {
  const repoint = await repointerAfter(saved, store);
  const stillPlayable = (steps: readonly Step[]) => {
    const playable: Step[] = [];
    for (const step of steps.toReversed()) {
      const transitions = repoint(step.transitions);
      if (!transitions) break;
      playable.unshift({ ...step, transitions, mergeKey: undefined });
    }
    return playable;
  };
  const { undoable, redoable } = session();
  updateSession({ undoable: stillPlayable(undoable), redoable: stillPlayable(redoable) });
}

function merged(first: Step, second: Step): Step {
  const byPath = new Map<string, Transition>();
  for (const { path, before, after } of [...first.transitions, ...second.transitions]) {
    byPath.set(path, { path, before: byPath.get(path)?.before ?? before, after });
  }
  return { ...second, transitions: [...byPath.values()] };
}
