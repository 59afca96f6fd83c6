import { type Move, movedPath } from '../../../core/project/moves/relocation';
import { stageAfterReview } from '../../parts/references/RewriteDialog';
import { askGraph } from '../../session/graph';
import { setGamePath } from '../../session/prefixes';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';

/** Stages a move with every reference following, once the person has seen what that changes. */
export async function moveWithReferences(
  label: string,
  action: string,
  moves: readonly Move[],
): Promise<boolean> {
  const plan = await runTask('Finding references', ({ signal }) =>
    askGraph((graph) => graph.planMove(moves), signal),
  );
  if (!plan || !(await stageAfterReview(label, action, plan))) return false;
  for (const { folder, value } of session().project.prefixes ?? []) {
    const moved = movedPath(moves, folder);
    if (moved !== folder) setGamePath(moved, value);
  }
  return true;
}
