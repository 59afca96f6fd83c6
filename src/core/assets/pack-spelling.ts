import { getOrCreate } from '../base/collections';
import type { Project } from '../context/project';
import { foldName, isInside, nameOf, relativePath } from '../files/path';
import { loadPack, originOf, type Pack } from '../packs/pack';
import { findPath } from '../packs/resolve/find-path';
import type { Destination, Reference } from './asset-type';

type Placed = Pick<Pack, 'dialect' | 'bases'>;

const packsAfterMove = new WeakMap<Project, Map<string, Promise<Placed>>>();

/** A pack's path is tried from several folders, so the first spelling that finds the file is kept. */
export async function spellInPack({ target, base }: Reference, destination: Destination) {
  const { project, owner, path, text } = destination;
  const packs = getOrCreate(packsAfterMove, project, () => new Map());
  const pack = await getOrCreate(packs, owner, () => packAt(destination));
  if (pack.dialect.rules.rootName !== undefined && base !== undefined) {
    if ((await findPath(project, pack, target))?.path === path) return target;
    // A root that is guessed from the paths cannot be guessed anew while they are out of date.
    return isInside(base, path) || !isInside(destination.base ?? base, path)
      ? relativePath(base, path)
      : text;
  }
  const isBare = base === undefined && (await project.index.named(nameOf(path))).length === 1;
  if (isBare) return foldName(target) === foldName(nameOf(path)) ? target : nameOf(path);
  const spellings = [target, text ?? [], pack.bases.map((from) => relativePath(from, path))].flat();
  for (const spelling of spellings) {
    const found = await findPath(project, pack, spelling);
    if (found?.path === path && (!found.caseDiffers || spelling === text)) return spelling;
  }
  return text;
}

/** It is read where it was, since with its paths out of date it may not be told as a pack. */
async function packAt({ project, owner, before }: Destination): Promise<Placed> {
  const pack = await loadPack(before.project, before.owner);
  return { dialect: pack.dialect, ...(await originOf(project, owner, pack)) };
}
