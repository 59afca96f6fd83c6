// Edits to the open project, and their undo history.
import pLimit from 'p-limit';
import { count } from '../../core/base/wording';
import { yieldToEvents } from '../../core/base/work';
import type { Project } from '../../core/context/project';
import type { ChangeSet } from '../../core/files/changes';
import type { ReadableFileSystem } from '../../core/files/file-system';
import { repointerAfter } from '../../core/files/saving/history';
import { reversed, type Transition } from '../../core/files/staging-area';
import { changesTiedTo, unsavedChanges } from '../../core/files/unsaved';
import { attempt } from '../ui/notices';
import { announce, changeOf } from './changes';
import { withoutHiddenFiles } from './hidden-files';
import { session, type Step, updateSession } from './store';

const MERGE_WITHIN_MS = 1000;
const STEPS_KEPT = 200;

/** Edits, undos and saves run one at a time, so that each sees what the last one left. */
export const inEditQueue = pLimit(1);

/** Like `inEditQueue`, but cancelled if another project is open by the time that its turn comes. */
export function inThisProject<T>(
  work: () => T | Promise<T>,
  assertOpen = session().lifetime.assertOpen,
): Promise<T> {
  return inEditQueue(() => {
    assertOpen();
    return work();
  });
}

export type Plan = ChangeSet | ((project: Project) => ChangeSet | Promise<ChangeSet>);

/** Stages changes as one undoable step. A refusal is shown to the person, and gives false. */
export async function edit(
  label: string,
  plan: Plan,
  { mergeKey }: { mergeKey?: string } = {},
): Promise<boolean> {
  const done = await attempt(() =>
    inThisProject(async () => {
      // Yields, so that the browser draws the key press before the edit is planned.
      await yieldToEvents();
      const { staging, project } = session();
      const changes = typeof plan === 'function' ? await plan(project) : plan;
      await yieldToEvents();
      const transitions = await staging.apply(await withoutHiddenFiles(changes));
      await record({ label, transitions, mergeKey, at: Date.now() });
      return true;
    }),
  );
  return done ?? false;
}

export function undo(): Promise<void> {
  return inEditQueue(async () => {
    const { undoable, redoable } = session();
    const step = undoable.at(-1);
    if (!step) return;
    updateSession({ undoable: undoable.slice(0, -1), redoable: [...redoable, step] });
    await replay(reversed(step.transitions));
  });
}

export function redo(): Promise<void> {
  return inEditQueue(async () => {
    const { undoable, redoable } = session();
    const step = redoable.at(-1);
    if (!step) return;
    updateSession({
      undoable: [...undoable, { ...step, mergeKey: undefined }],
      redoable: redoable.slice(0, -1),
    });
    await replay(step.transitions);
  });
}

/** Gives up the unsaved changes to these paths, as a step that can itself be undone. */
export function discard(paths: readonly string[]): Promise<void> {
  return inEditQueue(async () => {
    const { staging } = session();
    const given = changesTiedTo(staging.pending, paths);
    const transitions = reversed(given);
    staging.play(transitions);
    await record({
      label: `Discard ${count(unsavedChanges(given).length, 'change')}`,
      transitions,
      at: Date.now(),
    });
  });
}

async function replay(transitions: readonly Transition[]): Promise<void> {
  session().staging.play(transitions);
  await announce(changeOf(transitions));
}

/** Makes a step that has been carried out the next one to undo, and announces it. */
export async function record(step: Step): Promise<void> {
  if (step.transitions.length === 0) return;
  remember(step);
  await announce(changeOf(step.transitions), { typing: step.mergeKey !== undefined });
}

function remember(step: Step): void {
  const { undoable } = session();
  const last = undoable.at(-1);
  const merges =
    step.mergeKey !== undefined &&
    last?.mergeKey === step.mergeKey &&
    step.at - last.at < MERGE_WITHIN_MS;
  const steps = merges ? [...undoable.slice(0, -1), merged(last, step)] : [...undoable, step];
  updateSession({ undoable: steps.slice(-STEPS_KEPT), redoable: [] });
}

function merged(first: Step, second: Step): Step {
  const byPath = new Map<string, Transition>();
  for (const { path, before, after } of [...first.transitions, ...second.transitions]) {
    byPath.set(path, { path, before: byPath.get(path)?.before ?? before, after });
  }
  return { ...second, transitions: [...byPath.values()] };
}

/**
 * Keeps undo and redo working after a save, up to the first step that needs a file which it
 * replaced or removed.
 */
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
