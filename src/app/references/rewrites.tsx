// What the person does that makes references change, or break.
import { count } from '../../core/base/wording';
import { foldGamePath, tidyPrefix } from '../../core/materials/game-paths/game-path';
import { type Move, movedPath } from '../../core/project/moves/relocation';
import type { RewritePlan } from '../../core/project/moves/rewrite';
import { edit } from '../session/edit';
import { askGraph } from '../session/graph';
import { setGamePath } from '../session/prefixes';
import { session } from '../session/store';
import { runTask } from '../session/tasks';
import { showDialog } from '../ui/Dialog';
import { notifyProblem } from '../ui/notices';
import { ask, confirm } from '../ui/prompts';
import { RewriteDialog } from './RewriteDialog';

const USERS_LISTED = 12;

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
  for (const { folder, gamePath } of session().project.prefixes ?? []) {
    const moved = movedPath(moves, folder);
    if (moved !== folder) setGamePath(moved, gamePath);
  }
  return true;
}

export async function changePrefix(): Promise<void> {
  const inUse = await runTask('Finding prefixes', () => askGraph((graph) => graph.prefixes()));
  if (!inUse) return;
  const declared = inUse.filter(({ source }) => source !== 'assumed');
  const suggestions = (declared.length > 0 ? declared : inUse).flatMap(
    ({ gamePath }) => gamePath || [],
  );
  const [from, to] =
    (await ask({
      title: 'Change prefix',
      action: 'Show changes',
      hint: 'Prefix files, and every game path that starts with the old prefix, get the new one.',
      questions: [
        { label: 'Old prefix', initial: sharedStart(suggestions), suggestions },
        { label: 'New prefix', placeholder: 'x\\my_mod' },
      ],
    })) ?? [];
  if (from === undefined || to === undefined) return;
  const plan = await runTask('Finding references', ({ signal }) =>
    askGraph((graph) => graph.planReprefix(from, to), signal),
  );
  if (plan?.writes.length === 0) {
    plan.problems.forEach(notifyProblem);
    return;
  }
  if (!plan || !(await stageAfterReview(`Change prefix to ${tidyPrefix(to)}`, 'Change', plan)))
    return;
  for (const { folder, gamePath } of session().project.prefixes ?? []) {
    if (!`${foldGamePath(gamePath)}\\`.startsWith(`${foldGamePath(from)}\\`)) continue;
    setGamePath(folder, tidyPrefix(to) + gamePath.slice(tidyPrefix(from).length));
  }
}

/** Says who uses these files and folders, if anyone does, and asks whether to delete them still. */
export async function mayDelete(what: string, paths: readonly string[]): Promise<boolean> {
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

async function stageAfterReview(
  label: string,
  action: string,
  plan: RewritePlan,
): Promise<boolean> {
  const agreed =
    plan.writes.length + plan.problems.length === 0 ||
    (await showDialog<boolean>((close) => (
      <RewriteDialog title={label} {...{ action, plan, close }} />
    )));
  return agreed === true && edit(label, plan.changes);
}

/** `x\my_mod\addons` for the addons of one mod, else the first prefix. */
function sharedStart(prefixes: readonly string[]): string | undefined {
  const [first = [], ...others] = prefixes.map((prefix) => prefix.split('\\'));
  const parting = first.findIndex((name, at) => others.some((other) => other[at] !== name));
  return first.slice(0, parting > 0 ? parting : undefined).join('\\');
}
