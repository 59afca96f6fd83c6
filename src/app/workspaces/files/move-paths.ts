import { folderOf, nameOf } from '../../../core/files/path';
import { type Move, movedPath } from '../../../core/project/moves/relocation';
import { stageAfterReview } from '../../parts/references/RewriteDialog';
import { askGraph } from '../../session/graph';
import { useNavigation } from '../../session/navigation';
import { setGamePath } from '../../session/prefixes';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { reveal } from './view-state';
import { nameOrCount, placeName } from './wording';

/** Every rename and move of files and folders in the Files workspace. */
export async function movePaths(moves: readonly Move[]): Promise<void> {
  const [first] = moves;
  if (!first) return;
  const what = nameOrCount(moves.map(({ from }) => from));
  const folder = folderOf(first.to);
  const isRename = moves.length === 1 && folder === folderOf(first.from);
  const action = isRename ? 'Rename' : 'Move';
  const goal = isRename ? nameOf(first.to) : placeName(folder);
  if (await moveWithReferences(`${action} ${what} to ${goal}`, action, moves)) follow(moves);
}

/** Keeps what was open or selected so, under its new path. */
function follow(moves: readonly Move[]): void {
  useNavigation.setState(({ open }) => ({
    open: Object.fromEntries(
      Object.entries(open).map(([workspace, path]) => [workspace, path && movedPath(moves, path)]),
    ),
  }));
  reveal(moves.map(({ to }) => to));
}

/** Stages a move with every reference following, once the person has seen what that changes. */
async function moveWithReferences(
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
