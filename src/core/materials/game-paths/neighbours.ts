import { groupBy } from '../../base/collections';
import type { Prefix, Project } from '../../context/project';
import { extensionOf, folderOf, foldName, joinPath, nameOf } from '../../files/path';
import { readConfigFile } from '../rvmat/file';
import { parseMaterial } from '../rvmat/material';
import { foldGamePath, isAbsoluteGamePath, joinGamePath } from './game-path';
import { gamePathUnder } from './prefixes';

const MATERIALS_READ = 24;

/**
 * The prefix that the materials in `folder` use for the textures beside them, if it is another
 * than `current`. It is worth offering, and never safe to adopt: they may be the ones at fault.
 */
export async function prefixOfNeighbours(
  project: Project,
  folder: string,
  current: Prefix,
): Promise<Prefix | undefined> {
  const entries = await project.index.list(folder);
  const names = new Set(entries.map(({ name }) => foldName(name)));
  const materials = entries.filter(({ name }) => extensionOf(name) === 'rvmat');
  const named = await Promise.all(
    materials
      .slice(0, MATERIALS_READ)
      .map(({ name }) => texturesOf(project, joinPath(folder, name))),
  );
  const used = named.flat().filter((texture) => names.has(foldName(nameOf(texture))));
  const votes = [...groupBy(used.map(folderOf), foldName).values()];
  const winner = votes.sort((a, b) => b.length - a.length)[0]?.[0];
  if (!winner || foldGamePath(winner) === foldGamePath(gamePathUnder(current, folder))) return;
  return liftTowards(current.folder, folder, winner);
}

/** With `/`, like project paths. A material that cannot be read has no say. */
async function texturesOf({ fs }: Project, path: string): Promise<string[]> {
  const file = await readConfigFile(fs, path).catch(() => undefined);
  return parseMaterial(file?.text ?? '')
    .stages.map(({ texture }) => texture?.value ?? '')
    .filter((texture) => !isAbsoluteGamePath(texture))
    .map((texture) => joinGamePath(texture).replaceAll('\\', '/'));
}

/** `data` at `my_mod/data` means that the folder above is at `my_mod`. */
function liftTowards(top: string, folder: string, gamePath: string): Prefix {
  const agrees = foldName(nameOf(folder)) === foldName(nameOf(gamePath));
  return folder !== top && agrees && gamePath.includes('/')
    ? liftTowards(top, folderOf(folder), folderOf(gamePath))
    : { folder, gamePath: joinGamePath(gamePath), source: 'given' };
}
