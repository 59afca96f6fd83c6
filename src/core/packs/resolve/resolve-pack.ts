import type { Project } from '../../context/project';
import { isPack, loadPack, type Pack } from '../pack';
import type { ResolvedPack } from './resolved';
import { resolveWith } from './resolver';

/** Resolves a pack of a project, in any dialect. */
export async function resolvePack(
  project: Project,
  pack: Pack | string,
  signal?: AbortSignal,
): Promise<ResolvedPack> {
  const loader = {
    load: (path: string) => loadPack(project, path),
    isPack: (path: string) => isPack(project, path),
  };
  const root = typeof pack === 'string' ? await loader.load(pack) : pack;
  return resolveWith(project, loader, root, signal);
}
