import type { Diagnostic, Fix } from '../../base/problem';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../files/path';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { MAP_KINDS, type MapRole, roleOfFile } from '../../materials/rvmat/shaders';
import { fileNameIn } from '../../packs/resolve/find-path';
import { suffixOf } from '../../textures/suffixes';
import type { GameName } from './collector';
import { formatGamePath } from './game-names';

/** The stages in which a colour map is wrong. In the others it may be detail, a decal or the sky. */
const NEVER_COLOUR: readonly MapRole[] = ['normal', 'specular', 'ambientShadow'];
/** It holds both maps. */
const DETAIL_AND_SPECULAR = /_dtsmdi\.\w+$/i;

interface StageUse {
  readonly role: MapRole;
  readonly material: string;
  /** The file that is named, if it is in the project. */
  readonly path?: string;
}

export function wrongStage(
  paths: GamePaths,
  texture: GameName,
  use: StageUse,
): Diagnostic | undefined {
  const { target, label } = texture;
  const { role } = use;
  const fileName = fileNameIn(target);
  const actual = mapOf(fileName, role);
  if (actual === undefined) return undefined;

  const own = ownMap(paths, use);
  // A path that resolves is only changed unasked under a prefix that is certain.
  const manual = paths.prefixOf(folderOf(own ?? '')).standing !== 'declared';
  const fix: Fix = own
    ? { kind: 'rewrite', label: `Use ${own}`, text: formatGamePath(paths, texture, own), manual }
    : {
        kind: 'rewrite',
        label: 'Use the neutral value',
        text: MAP_KINDS[role].neutral,
        manual: true,
      };
  const wanted = MAP_KINDS[role].label.toLowerCase();
  return {
    code: 'wrong-stage',
    severity: 'warning',
    message: `${label} takes the ${wanted} map, but ${fileName} is the ${actual} map.`,
    suggestion: own,
    fixes: [fix],
  };
}

/** What kind of map the file is, if that is not one for this stage. */
function mapOf(fileName: string, stage: MapRole): string | undefined {
  const role = roleOfFile(fileName);
  if (role === stage || (stage === 'detail' && DETAIL_AND_SPECULAR.test(fileName)))
    return undefined;
  if (role) return MAP_KINDS[role].label.toLowerCase();
  return NEVER_COLOUR.includes(stage) && suffixOf(fileName) === 'co' ? 'colour' : undefined;
}

/** The stage's map in the set of the file that is there, or else in the set named like the material. */
function ownMap(paths: GamePaths, { role, path, material }: StageUse): string | undefined {
  const named = path && joinPath(folderOf(path), nameOf(path).replace(/(_ti)?_[^_]+$/i, ''));
  for (const set of named ? [named, withoutExtension(material)] : [withoutExtension(material)]) {
    for (const ending of MAP_KINDS[role].suffixes.flatMap((s) => [`_${s}.png`, `_${s}.tga`])) {
      // Naming the source image finds its PAA first.
      const found =
        role === 'environment' ? undefined : paths.resolve(paths.gamePathOf(set + ending));
      if (found?.kind === 'file') return found.path;
    }
  }
  return undefined;
}
