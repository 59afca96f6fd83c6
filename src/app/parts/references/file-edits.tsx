// Moves and deletes files, once the person has seen what that does to their references.
import { count } from '../../../core/base/wording';
import { planRemoval } from '../../../core/files/operations';
import { isInside, nameOf } from '../../../core/files/path';
import { type Move, movedPath } from '../../../core/project/moves/relocation';
import { edit } from '../../session/edit';
import { askGraph } from '../../session/graph';
import { useNavigation } from '../../session/navigation';
import { setGamePath } from '../../session/prefixes';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { notify } from '../../ui/notices';
import { confirm } from '../../ui/prompts';
import { shortcutLabel } from '../../ui/shortcuts';
import { stageAfterReview } from './RewriteDialog';

const USERS_LISTED = 12;

/** Stages a move with every reference following. What was open stays so, under its new path. */
export async function moveAfterReview(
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
  useNavigation.setState(({ open }) => ({
    open: Object.fromEntries(
      Object.entries(open).map(([workspace, path]) => [workspace, path && movedPath(moves, path)]),
    ),
  }));
  return true;
}

export async function deleteAfterReview(paths: readonly string[]): Promise<boolean> {
  const what = nameOrCount(paths);
  if (!(await confirmDeleting(what, paths))) return false;
  if (!(await edit(`Delete ${what}`, ({ index }) => planRemoval(index, paths)))) return false;
  const isGone = (path?: string) =>
    path !== undefined && paths.some((gone) => isInside(gone, path));
  useNavigation.setState(({ open }) => ({
    open: Object.fromEntries(Object.entries(open).filter(([, path]) => !isGone(path))),
  }));
  notify(`Deleted ${what}. ${shortcutLabel('Mod+Z')} undoes it.`);
  return true;
}

/** Says who uses these files and folders, if anyone does, and asks whether to delete them still. */
async function confirmDeleting(what: string, paths: readonly string[]): Promise<boolean> {
  const owners = await runTask('Finding references', ({ signal }) =>
    askGraph((graph) => graph.outsideUsers(paths), signal),
  );
  if (!owners || owners.length === 0) return owners !== undefined;
  const users = [...new Set(owners)].sort();
  const message = (
    <div className="stack">
      <p>{`This would break ${count(owners.length, 'reference')}, in:`}</p>
      <ul className="mono user-list">
        {users.slice(0, USERS_LISTED).map((user) => (
          <li key={user}>{user}</li>
        ))}
      </ul>
      {users.length > USERS_LISTED && (
        <p>{`And ${count(users.length - USERS_LISTED, 'more file')}.`}</p>
      )}
    </div>
  );
  return confirm({ title: `Delete ${what}?`, message, action: 'Delete', danger: true });
}

/** `crate.p3d`, or `3 items`. */
export function nameOrCount(paths: readonly string[]): string {
  return paths.length === 1 ? nameOf(paths[0] ?? '') : count(paths.length, 'item');
}
