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

/** Stages the `carried` edits, or else those left unsaved last time, and starts storing drafts. */
export async function restoreDrafts(
  projectId: string,
  staging: StagingArea,
  carried: readonly Transition[] = [],
): Promise<void> {
  const store = new DraftStore(projectId);
  // A storage failure is ignored here. The first edit reports it, when it matters.
  const edits =
    carried.length > 0 ? carried : await oneAtATime(() => store.adopt()).catch(() => []);
  drafts.set(staging, store);
  if (edits.length === 0) return;

  // Edits that are on disk already are dropped: a tab may have died just after saving them.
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

/** Copies the unsaved edits to browser storage. */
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
