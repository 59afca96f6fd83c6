import { toProblem } from '../../core/base/problem';
import { isPackable } from '../../core/packs/operations/pack-folder';
import { findPacks } from '../../core/packs/pack';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { reachOf } from '../../core/export/reach';
import { useProjectQuery } from '../session/queries';

export function usePacks() {
  return useProjectQuery(['packs'], (project) => findPacks(project));
}

export function useResolvedPack(path: string | undefined) {
  return useProjectQuery(
    ['resolved-pack', path],
    path === undefined ? undefined : (project, signal) => resolvePack(project, path, signal),
    { gcTime: 0 },
  );
}

/** The files that no pack would export. */
export function useUnpackedFiles() {
  return useProjectQuery(['unpacked-files'], async (project, signal) => {
    const packs = await findPacks(project);
    const packed = new Set(packs);
    for (const path of packs) {
      const resolved = await resolvePack(project, path, signal).catch(
        (error: unknown) => void toProblem(error, path),
      );
      for (const file of resolved ? (await reachOf(project, resolved, signal)).files.keys() : [])
        packed.add(file);
    }
    return (await project.index.walk()).files.filter(
      (file) => isPackable(file) && !packed.has(file),
    );
  });
}
