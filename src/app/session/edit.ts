import pLimit from 'p-limit';
import { count } from '../../core/base/wording';
import { yieldToEvents } from '../../core/base/work';
import type { Project } from '../../core/context/project';
import type { ChangeSet } from '../../core/files/changes';
import { reversed, type Transition } from '../../core/files/staging-area';
import { changesTiedTo, unsavedChanges } from '../../core/files/unsaved';
import { attempt } from '../ui/notices';
import { announce, changeOf } from './changes';
import { withoutHiddenFiles } from './hidden-files';
import { remember } from './history';
import { session, type Step, updateSession } from './store';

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
      // The key press that asked for this is drawn first.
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
