import { planRemoval } from '../../../core/files/operations';
import { isInside } from '../../../core/files/path';
import { edit } from '../../session/edit';
import { useNavigation } from '../../session/navigation';
import { notify } from '../../ui/notices';
import { shortcutLabel } from '../../ui/shortcuts';
import { mayDelete } from './may-delete';
import { nameOrCount } from './wording';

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
