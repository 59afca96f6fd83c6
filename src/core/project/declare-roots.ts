import type { Declared } from '../base/problem';
import { editSettings } from '../context/edit-settings';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';
import { declarePrefix } from '../materials/game-paths/prefixes';

/** A prefix goes into a prefix file, and a manifest's web root into the settings. */
export async function declareRoots(project: Project, roots: readonly Declared[]): Promise<Write[]> {
  const prefixes = roots.filter(({ manifest }) => manifest === undefined);
  const web = roots.flatMap(({ manifest, folder }) =>
    manifest === undefined ? [] : [[manifest, folder || '.'] as const],
  );
  const webRoots = { ...project.settings.webRoots, ...Object.fromEntries(web) };
  return [
    ...(await Promise.all(prefixes.map((root) => declarePrefix(project, root)))),
    ...(web.length > 0 ? await editSettings(project, { webRoots }) : []),
  ];
}
