import type { Declared } from '../base/problem';
import { editSettings } from '../context/edit-settings';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';
import { isInside } from '../files/path';
import { loadGamePaths } from '../materials/game-paths/load';
import { declarePrefix } from '../materials/game-paths/prefixes';

/** A prefix goes into a prefix file, and a manifest's web root into the settings. */
export async function declareRoots(project: Project, roots: readonly Declared[]): Promise<Write[]> {
  const prefixes = await withThoseBeneath(
    project,
    roots.filter(({ manifest }) => manifest === undefined),
  );
  const web = roots.flatMap(({ manifest, folder }) =>
    manifest === undefined ? [] : [[manifest, folder || '.'] as const],
  );
  const webRoots = { ...project.settings.webRoots, ...Object.fromEntries(web) };
  return [
    ...(await Promise.all(prefixes.map((root) => declarePrefix(project, root)))),
    ...(web.length > 0 ? await editSettings(project, { webRoots }) : []),
  ];
}

/** Nothing is inferred beneath a declared root, so the addons inside one are declared with it. */
async function withThoseBeneath(project: Project, roots: readonly Declared[]): Promise<Declared[]> {
  if (roots.length === 0) return [];
  const beneath = (await loadGamePaths(project)).roots.filter(
    ({ kind, standing, folder }) =>
      kind === 'prefix' &&
      standing === 'inferred' &&
      roots.some((root) => isInside(root.folder, folder)) &&
      roots.every((root) => root.folder !== folder),
  );
  return [...roots, ...beneath];
}
