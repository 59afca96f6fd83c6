import { groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import { foldName, nameOf, withoutExtension } from '../../files/path';
import { foldGamePath } from '../game-paths/game-path';
import { type GamePaths, loadGamePaths } from '../game-paths/resolve';
import type { Material } from '../rvmat/material';

export interface Found {
  /** The project file to draw with. */
  readonly path?: string;
  readonly status: 'found' | 'game' | 'missing' | 'stand-in';
  /** What to tell the person, unless the file was found as written. */
  readonly note?: string;
}

const COLOR_ENDINGS = ['paa', 'pac', 'png', 'tga'].flatMap((type) => [
  `_co.${type}`,
  `_ca.${type}`,
]);

/**
 * Finds files for a preview, which is more forgiving than the game: where a prefix is wrong or
 * unknown, the file of the same name stands in.
 */
export class FileFinder {
  readonly #byName: Map<string, string[]>;

  private constructor(
    readonly gamePaths: GamePaths,
    readonly files: readonly string[],
  ) {
    this.#byName = groupBy(files, (path) => foldName(nameOf(path)));
  }

  static async load(project: Project): Promise<FileFinder> {
    return new FileFinder(await loadGamePaths(project), (await project.index.walk()).files);
  }

  find(written: string): Found {
    const resolution = this.gamePaths.resolve(written);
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

  /** The game path of the colour map that a material most likely goes with, since it names none. */
  colorMapFor(materialPath: string, { stages }: Material): string | undefined {
    const maps = stages.filter(({ procedural, role }) => !procedural && role !== 'environment');
    const stems = [
      withoutExtension(materialPath),
      ...maps.flatMap(({ texture }) => {
        const path = texture && this.find(texture.value).path;
        return path?.replace(/_[^_/]+$/, '') ?? [];
      }),
    ];
    for (const wanted of stems.flatMap((stem) =>
      COLOR_ENDINGS.map((end) => foldName(stem + end)),
    )) {
      const path = this.#byName.get(nameOf(wanted))?.find((each) => foldName(each) === wanted);
      if (path !== undefined) return this.gamePaths.gamePathOf(path);
    }
    return undefined;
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
