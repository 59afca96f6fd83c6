import pLimit from 'p-limit';
import { count } from '../../core/base/wording';
import { breathe } from '../../core/base/work';
import type { Project } from '../../core/context/project';
import type { ChangeSet } from '../../core/files/changes';
import { nameOf } from '../../core/files/path';
import { reversed, type Transition } from '../../core/files/stage';
import { attempt } from '../ui/notices';
import { announce, changeOf } from './changes';
import { withoutHiddenFiles } from './hidden-files';
import { session, type Step, updateSession } from './store';

const MERGE_WITHIN_MS = 1000;
const STEPS_KEPT = 200;

/** Edits, undos and saves run one at a time, so that each sees what the last one left. */
export const inTurn = pLimit(1);

export type Plan = ChangeSet | ((project: Project) => ChangeSet | Promise<ChangeSet>);

/** Stages changes as one undoable step. A refusal is shown to the person, and gives false. */
export async function edit(
  label: string,
  plan: Plan,
  { mergeKey }: { mergeKey?: string } = {},
): Promise<boolean> {
  const done = await attempt(() =>
    inTurn(async () => {
      const { stage, project } = session();
      const changes = typeof plan === 'function' ? await plan(project) : plan;
      await breathe();
      const transitions = await stage.apply(await withoutHiddenFiles(changes));
      await record({ label, transitions, mergeKey, at: Date.now() });
      return true;
    }),
  );
  return done ?? false;
}

export function undo(): Promise<void> {
  return inTurn(async () => {
    const { undoable, redoable } = session();
    const step = undoable.at(-1);
    if (!step) return;
    updateSession({ undoable: undoable.slice(0, -1), redoable: [...redoable, step] });
    await replay(reversed(step.transitions));
  });
}

export function redo(): Promise<void> {
  return inTurn(async () => {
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
  return inTurn(async () => {
    const { stage } = session();
    const transitions = reversed(withOtherHalves(stage.pending, new Set(paths)));
    stage.play(transitions);
    await record({
      label: `Discard ${count(transitions.length, 'change')}`,
      transitions,
      at: Date.now(),
    });
  });
}

/** A move is staged at two paths, and undoing only one of them would lose or double the file. */
function withOtherHalves(pending: readonly Transition[], paths: Set<string>): Transition[] {
  const vacated = new Set(
    pending.filter(({ after }) => after.kind === 'absent').map(({ path }) => path),
  );
  for (const { path, after } of pending) {
    if (after.kind !== 'stored' || !vacated.has(after.path)) continue;
    if (paths.has(path) || paths.has(after.path)) paths.add(path).add(after.path);
  }
  // A file that was edited and moved arrives as bytes, and only the history tells where from.
  for (const { transitions } of session().undoable) {
    for (const [at, { path, before, after }] of transitions.entries()) {
      const next = transitions[at + 1];
      const isMove = after.kind === 'absent' && before.kind === 'bytes' && next?.after === before;
      if (isMove && (paths.has(path) || paths.has(next.path))) paths.add(path).add(next.path);
    }
  }
  // A reload ends the history. Then a removed file of the same name is kept, in case it is the source.
  const arrivals = pending.filter(
    ({ path, before }) => before.kind === 'absent' && paths.has(path),
  );
  const names = new Set(arrivals.map(({ path }) => nameOf(path)));
  const remembered = new Set(
    session().undoable.flatMap(({ transitions }) => transitions.map(({ path }) => path)),
  );
  for (const path of vacated) if (!remembered.has(path) && names.has(nameOf(path))) paths.add(path);
  return pending.filter(({ path }) => paths.has(path));
}

async function replay(transitions: readonly Transition[]): Promise<void> {
  session().stage.play(transitions);
  await announce(changeOf(transitions));
}

/** Makes a step that has been carried out the next one to undo, and announces it. */
export async function record(step: Step): Promise<void> {
  if (step.transitions.length === 0) return;
  const { undoable } = session();
  const last = undoable.at(-1);
  const merges =
    step.mergeKey !== undefined &&
    last?.mergeKey === step.mergeKey &&
    step.at - last.at < MERGE_WITHIN_MS;
  const steps = merges ? [...undoable.slice(0, -1), merged(last, step)] : [...undoable, step];
  updateSession({ undoable: steps.slice(-STEPS_KEPT), redoable: [] });
  await announce(changeOf(step.transitions), { typing: step.mergeKey !== undefined });
}

function merged(first: Step, second: Step): Step {
  const byPath = new Map<string, Transition>();
  for (const { path, before, after } of [...first.transitions, ...second.transitions]) {
    byPath.set(path, { path, before: byPath.get(path)?.before ?? before, after });
  }
  return { ...second, transitions: [...byPath.values()] };
}
