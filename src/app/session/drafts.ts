// Unsaved edits are copied to browser storage as they are made, and come back with their project.
import pLimit from 'p-limit';
import { messageOf } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { compareWithStore } from '../../core/files/saving/compare';
import type { StagingArea, Transition } from '../../core/files/staging-area';
import { unsavedChanges } from '../../core/files/unsaved';
import { DraftStore } from '../../platform/browser/draft-store';
import { notify } from '../ui/notices';
import { useSessionStore } from './store';

const drafts = new WeakMap<StagingArea, DraftStore>();
const oneAtATime = pLimit(1);

/** Stages the edits that are `carried` over or were left unsaved last time, and keeps the stage's edits from then on. */
export async function restoreDrafts(
  projectId: string,
  staging: StagingArea,
  carried: readonly Transition[] = [],
): Promise<void> {
  const store = new DraftStore(projectId);
  // A browser that stores nothing is reported at the first edit, when it matters.
  const edits =
    carried.length > 0 ? carried : await oneAtATime(() => store.adopt()).catch(() => []);
  drafts.set(staging, store);
  if (edits.length === 0) return;

  // A tab may have died between a save and the removal of its draft.
  const { due, clashes } = await compareWithStore(staging.store, edits).catch(() => ({
    due: edits,
    clashes: [],
  }));
  const unsaved = new Set([...due.map(({ path }) => path), ...clashes]);
  staging.play(edits.filter(({ path }) => unsaved.has(path)));
  await keepDrafts(staging);
  const restored = unsavedChanges(staging.pending).length;
  if (restored > 0) notify(`Restored ${count(restored, 'unsaved change')}.`);
  if (clashes.length > 0) {
    notify(
      `${count(clashes.length, 'file')} with restored changes changed on disk meanwhile, such as ${clashes[0]}.`,
      'warning',
    );
  }
}

/** Resolves once storage holds what is staged. */
export function keepDrafts(staging: StagingArea): Promise<void> {
  return oneAtATime(() => drafts.get(staging)?.keep(staging.pending)).catch((error: unknown) =>
    notify(
      `Unsaved changes will not survive a reload: the browser could not store them. ${messageOf(error)}`,
      'warning',
    ),
  );
}

export async function discardDrafts(staging: StagingArea): Promise<void> {
  const store = drafts.get(staging);
  drafts.delete(staging);
  await oneAtATime(() => store?.keep([])).catch(() => undefined);
}

useSessionStore.subscribe(({ session }, { session: before }) => {
  const wasEdited =
    session && session.staging === before?.staging && session.pending !== before.pending;
  if (wasEdited && session.pending.length + before.pending.length > 0)
    void keepDrafts(session.staging);
});
