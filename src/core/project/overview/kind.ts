// What a project is, told from its file names, so that it is known as soon as they are listed.
import { typeByName } from '../../assets/registry';
import { compareText } from '../../base/collections';
import type { Project } from '../../context/project';
import { outermost } from '../../files/operations';
import { extensionOf, folderOf, segmentsOf } from '../../files/path';
import { ADDON_CONFIG, MISSION_FILE } from '../../materials/game-paths/declared-roots';
import { isPrefixFile } from '../../materials/game-paths/prefix-file';
import { findTextureSets } from '../../materials/generate/texture-sets';
import { findPbrSets, imagesOf } from '../../textures/pbr/sets';
import { categoryOf } from './sizes';

export type ProjectKind =
  'mod' | 'mission' | 'web-game' | 'game' | 'packs' | 'textures' | 'assets' | 'files';

/** What a mod is built from or shipped as, each a folder or a PBO. */
export interface Unit {
  readonly kind: 'addon' | 'mission';
  readonly path: string;
}

/** In the languages of the other engines whose packs are read. */
const PROGRAM_FILE = /\.(nim|dart|cr|cljs?|java)$|(^|\/)main\.lua$/i;
const ARMA_FILE = /\.(sqf|sqm|ext|fsm)$/i;
const DAYZ_FILE = /\.(c|layout|edds|imageset|emat)$/i;

export function kindOf(
  project: Project,
  files: readonly string[],
  packs: readonly string[],
): ProjectKind {
  const units = unitsOf(files);
  if (units.some(({ kind }) => kind === 'addon')) return 'mod';
  if (units.length > 0) return 'mission';
  const isPack = new Set(packs);
  if (files.some((path) => typeByName(path)?.role === 'web-code' && !isPack.has(path)))
    return 'web-game';
  const hasPrefix = files.some(isPrefixFile);
  if (packs.length > 0)
    return hasPrefix ? 'mod' : files.some((path) => PROGRAM_FILE.test(path)) ? 'game' : 'packs';
  const assets = files.filter((path) => !['code', 'data', 'other'].includes(categoryOf(path)));
  if (assets.length > 0 && 2 * countForMaterials(project, assets) >= assets.length)
    return 'textures';
  return hasPrefix ? 'mod' : assets.length > 0 ? 'assets' : 'files';
}

/** The outermost folders with a config or a mission file. A mod without those has its PBOs. */
export function unitsOf(files: readonly string[]): Unit[] {
  const foldersWith = (name: RegExp) => files.filter((path) => name.test(path)).map(folderOf);
  // `include` holds copies of other mods' files for the build.
  const addons = new Set(
    foldersWith(ADDON_CONFIG).filter((folder) => !/^include$/i.test(segmentsOf(folder)[0] ?? '')),
  );
  const sources = outermost([...new Set([...addons, ...foldersWith(MISSION_FILE)])]);
  if (sources.length === 0)
    return files.flatMap((path) => (extensionOf(path) === 'pbo' ? { kind: 'addon', path } : []));
  return sources
    .sort(compareText)
    .map((path) => ({ kind: addons.has(path) ? 'addon' : 'mission', path }));
}

/** The game whose own kinds of file a mod has more of. Undefined for one with neither's. */
export function gameOf(files: readonly string[]): 'Arma 3' | 'DayZ' | undefined {
  const filesOf = (game: RegExp) => files.filter((path) => game.test(path)).length;
  const lead = filesOf(ARMA_FILE) - filesOf(DAYZ_FILE);
  return lead === 0 ? undefined : lead > 0 ? 'Arma 3' : 'DayZ';
}

/** How many of the files are materials, or maps of a texture set. */
function countForMaterials({ name }: Project, files: readonly string[]): number {
  return new Set([
    ...files.filter((path) => categoryOf(path) === 'materials'),
    ...findTextureSets(files).flatMap(({ images }) => images.map(({ path }) => path)),
    ...findPbrSets(files, name).flatMap((set) => [...imagesOf(set), ...set.unused]),
  ]).size;
}
