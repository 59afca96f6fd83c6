import { count } from '../../../core/base/wording';
import { planRemoval } from '../../../core/files/operations';
import { isInside } from '../../../core/files/path';
import { edit } from '../../session/edit';
import { askGraph } from '../../session/graph';
import { useNavigation } from '../../session/navigation';
import { runTask } from '../../session/tasks';
import { notify } from '../../ui/notices';
import { confirm } from '../../ui/prompts';
import { shortcutLabel } from '../../ui/shortcuts';
import { nameOrCount } from './wording';
import '../../parts/references/references.css';

const USERS_LISTED = 12;

/** Every deletion of files and folders in the Files workspace. */
export async function deletePaths(paths: readonly string[]): Promise<void> {
  const what = nameOrCount(paths);
  if (!(await mayDelete(what, paths))) return;
  if (!(await edit(`Delete ${what}`, ({ index }) => planRemoval(index, paths)))) return;
  const isGone = (path?: string) =>
    path !== undefined && paths.some((gone) => isInside(gone, path));
  useNavigation.setState(({ open }) => ({
    open: Object.fromEntries(Object.entries(open).filter(([, path]) => !isGone(path))),
  }));
  notify(`Deleted ${what}. ${shortcutLabel('Mod+Z')} undoes it.`);
}

/** Says who uses these files and folders, if anyone does, and asks whether to delete them still. */
async function mayDelete(what: string, paths: readonly string[]): Promise<boolean> {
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
