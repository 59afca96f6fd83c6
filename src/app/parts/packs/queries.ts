import { toProblem } from '../../../core/base/problem';
import type { Project } from '../../../core/context/project';
import { reachOf } from '../../../core/export/reach';
import { findPacks, isPack } from '../../../core/packs/pack';
import { resolvePack } from '../../../core/packs/resolve/resolve-pack';
import { isPackable } from '../../../core/project/pack-folder';
import { rememberedForFile, useProjectQuery } from '../../session/queries';

/** After an edit, only the files that changed are read again. */
function packsOf(project: Project): Promise<string[]> {
  return findPacks(project, undefined, (_, path) =>
    rememberedForFile(path, ['is-pack'], (open) => isPack(open, path)),
  );
}

export function usePacks() {
  return useProjectQuery(['packs'], packsOf);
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
    const packs = await packsOf(project);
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
