import type { Project } from '../../../core/context/project';
import { findPacks, isPack } from '../../../core/packs/pack';
import { cachedForFile, useProjectQuery } from '../../session/queries';

/** The paths of all packs. Each file's test is cached, so an edit rereads only what changed. */
export function packsOf(project: Project): Promise<string[]> {
  return findPacks(project, undefined, (_, path) =>
    cachedForFile(path, ['is-pack'], (open) => isPack(open, path)),
  );
}

export function usePacks() {
  return useProjectQuery(['packs'], packsOf);
}
