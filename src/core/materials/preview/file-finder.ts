import { groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import {
  extensionOf,
  foldersAbove,
  foldName,
  isInside,
  nameOf,
  withoutExtension,
} from '../../files/path';
import { isPaa, isTextureFile } from '../../textures/image-files';
import { foldGamePath } from '../game-paths/game-path';
import { loadGamePaths } from '../game-paths/load';
import type { GamePaths } from '../game-paths/resolve';
import { VARIANT_ENDING } from '../rvmat/damage';
import type { Material } from '../rvmat/material';
import { type MapRole, suitsRole } from '../rvmat/shaders';

export interface Found {
  /** The project file to draw with. */
  readonly path?: string;
  readonly status: 'nothing' | 'found' | 'game' | 'missing' | 'stand-in';
  /** What to tell the person, unless the file was found as written. */
  readonly note?: string;
}

const COLOR_ENDINGS = ['paa', 'pac', 'png', 'tga'].flatMap((type) => [
  `_co.${type}`,
  `_ca.${type}`,
]);

const MAX_OFFERED = 40;

const finders = new WeakMap<GamePaths, FileFinder>();

/**
 * Finds files for a preview, which is more forgiving than the game: where a prefix is wrong or
 * unknown, the file of the same name stands in.
 */
export class FileFinder {
  readonly #byName: Map<string, string[]>;
  #textureGamePaths: string[] | undefined;

  private constructor(
    readonly gamePaths: GamePaths,
    private readonly files: readonly string[],
  ) {
    this.#byName = groupBy(files, (path) => foldName(nameOf(path)));
  }

  /** The same object for as long as no file comes or goes. */
  static async load(project: Project): Promise<FileFinder> {
    const gamePaths = await loadGamePaths(project);
    const { files } = await project.index.walk();
    const finder = finders.get(gamePaths) ?? new FileFinder(gamePaths, files);
    finders.set(gamePaths, finder);
    return finder;
  }

  find(written: string): Found {
    const resolution = this.gamePaths.resolve(written);
    if (resolution.kind === 'nothing') return { status: 'nothing' };
    if (resolution.kind === 'file') return { status: 'found', path: resolution.path };
    if (resolution.kind === 'game') {
      return { status: 'game', note: `${written} is one of the game's files, so it is left out.` };
    }
    const path = this.#closestTo(foldGamePath(written).split('\\'));
    if (path === undefined) {
      return { status: 'missing', note: `${written} is not in the project, so it is left out.` };
    }
    const note = `${written} does not lead to a file here, so ${path} stands in. Check the prefix.`;
    return { status: 'stand-in', path, note };
  }

  /** The colour map that a material most likely goes with, if it names none. */
  colorMapFor(materialPath: string, { stages }: Material): string | undefined {
    if (stages.some(({ role, procedural }) => role === 'color' && !procedural)) return undefined;
    const maps = stages.filter(({ procedural, role }) => !procedural && role !== 'environment');
    const stems = [
      withoutExtension(materialPath),
      withoutExtension(materialPath.replace(VARIANT_ENDING, '')),
      ...maps.flatMap(({ texture }) => {
        const path = texture && this.find(texture.value).path;
        return path?.replace(/(_ti)?_[^_/]+$/i, '') ?? [];
      }),
    ];
    for (const wanted of stems.flatMap((stem) =>
      COLOR_ENDINGS.map((end) => foldName(stem + end)),
    )) {
      const path = this.#byName.get(nameOf(wanted))?.find((each) => foldName(each) === wanted);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  modelsNear(path: string): string[] {
    const models = this.files.filter((file) => extensionOf(file) === 'p3d');
    return nearestFirst(models, path).slice(0, MAX_OFFERED);
  }

  colorMapsNear(path: string): string[] {
    const maps = this.files.filter((file) => suitsRole(file, 'color') && isTextureFile(file));
    return nearestFirst(maps, path).slice(0, MAX_OFFERED);
  }

  /** All textures: those that suit the stage first, and then the nearest to the material. */
  texturesFor(materialPath: string, role: MapRole | undefined): string[] {
    // The game loads only PAA, so those come first.
    const textures = nearestFirst(this.files.filter(isTextureFile), materialPath).toSorted(
      (a, b) => Number(isPaa(b)) - Number(isPaa(a)),
    );
    const groups = groupBy(textures, (file) => suitsRole(file, role ?? 'color'));
    return [true, false].flatMap((suits) => groups.get(suits) ?? []);
  }

  get textureGamePaths(): readonly string[] {
    return (this.#textureGamePaths ??= this.files
      .filter(isTextureFile)
      .map((file) => this.gamePaths.gamePathOf(file)));
  }

  /** Of the files with the last segment as their name, the one that shares the most folders. */
  #closestTo(segments: readonly string[]): string | undefined {
    const name = segments.at(-1) ?? '';
    const candidates =
      this.#byName.get(name.replace(/\.(tga|png)$/, '.paa')) ?? this.#byName.get(name);
    const shared = (path: string) =>
      foldName(path)
        .split('/')
        .filter((segment) => segments.includes(segment)).length;
    return candidates?.toSorted((a, b) => shared(b) - shared(a))[0];
  }
}

/** Tests whether a project file is one that the finder could give for any of these names. */
export function mayStandInFor(written: readonly string[]): (path: string) => boolean {
  const stemOf = (name: string) => withoutExtension(foldGamePath(name).split('\\').at(-1) ?? '');
  const stems = new Set(written.map(stemOf));
  return (path) => stems.has(stemOf(path));
}

function nearestFirst(files: readonly string[], path: string): string[] {
  const folders = foldersAbove(path);
  const rings = groupBy(files, (file) => folders.find((folder) => isInside(folder, file)));
  return folders.flatMap((folder) => rings.get(folder) ?? []);
}
