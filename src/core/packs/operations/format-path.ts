import { groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import { relativePath } from '../../files/path';
import { isRemote } from '../../formats/url';
import { candidatesOf, findPath } from '../resolve/find-path';
import type { Link, ResolvedPack } from '../resolve/resolved';

/** Writes a project path as a pack would name it. An edit passes `base` to keep the one in use. */
export type PathFormatter = (path: string, base?: string) => Promise<string>;

/** New paths take the base that most of the pack's paths use, unless the settings say the root. */
export function pathFormatter(project: Project, { root, links }: ResolvedPack): PathFormatter {
  const [firstBase = ''] = root.bases;
  const ownLinks = [...links.values()].filter((link) => link.pack === root);
  const uses = groupBy(ownLinks, (link) => link.base);
  const [commonest = firstBase] = root.bases.toSorted(
    (a, b) => (uses.get(b)?.length ?? 0) - (uses.get(a)?.length ?? 0),
  );
  const usual =
    project.settings.newPathsFrom === 'root' && root.bases.includes('') ? '' : commonest;

  return async (path, base = usual) => {
    const spelt = relativePath(root.bases.includes(base) ? base : usual, path);
    // Another file may answer to that spelling from a base that is tried earlier.
    const found = await findPath(project, root, spelt);
    return found && found.path !== path ? relativePath(firstBase, path) : spelt;
  };
}

/** A link's path as another pack would write it. A broken one still names where its file is expected. */
export async function formatLink(
  { pack, name, path }: Link,
  format: PathFormatter,
): Promise<string> {
  const file = path ?? candidatesOf(pack, name.text)[0]?.path;
  return file === undefined || isRemote(name.text) ? name.text : format(file);
}
