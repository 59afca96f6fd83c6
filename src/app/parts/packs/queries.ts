import type { Project } from '../../../core/context/project';
import {
  type Outlines,
  outlinesOf,
  packNamesIn,
  packsAbove,
  resolveEach,
} from '../../../core/packs/outline';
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

/** How the packs load one another. Each file's part is cached too. */
export async function packOutlines(project: Project): Promise<Outlines> {
  return outlinesOf(project, await packsOf(project), (_, path) =>
    cachedForFile(path, ['pack-names'], (open) => packNamesIn(open, path)),
  );
}

/** The packs that include or nest this one, resolved. */
export async function resolvePacksAbove(project: Project, path: string, signal?: AbortSignal) {
  return resolveEach(project, packsAbove(await packOutlines(project), path), signal);
}
