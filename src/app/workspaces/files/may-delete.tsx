import { count } from '../../../core/base/wording';
import { askGraph } from '../../session/graph';
import { runTask } from '../../session/tasks';
import { confirm } from '../../ui/prompts';
import '../../parts/references/references.css';

const USERS_LISTED = 12;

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
