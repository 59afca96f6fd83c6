import { getOrCreate, groupBy } from '../../base/collections';
import type { Root } from '../../context/roots';
import { folderOf, foldName, isInside } from '../../files/path';
import { IMPLIED_EXTENSIONS, joinGamePath } from './game-path';
import type { GamePaths } from './resolve';

/** A path that leads nowhere would lead somewhere if `root` had this value. */
export interface Explanation {
  readonly root: Root;
  readonly value: string;
  /** How many segments of the path lie below the root. */
  readonly depth: number;
  readonly isFolder: boolean;
}

const byLastSegment = new WeakMap<GamePaths, Map<string, Root[]>>();

/** Tries the root of the file that holds the path, and those whose prefix ends as the path's would. */
export function explain(paths: GamePaths, written: string, owner: string): Explanation | undefined {
  const alike = getOrCreate(byLastSegment, paths, () =>
    groupBy(
      paths.roots.filter(({ kind }) => kind === 'prefix'),
      ({ value }) => foldName(value.slice(value.lastIndexOf('\\') + 1)),
    ),
  );
  const own = paths.prefixOf(folderOf(owner));
  const segments = joinGamePath(written.trim()).split('\\');
  for (let cut = 1; cut < segments.length; cut++) {
    const [value, below] = [segments.slice(0, cut).join('\\'), segments.slice(cut)];
    for (const root of [...(alike.get(foldName(segments[cut - 1] ?? '')) ?? []), own]) {
      const gamePath = joinGamePath(root.value, ...below);
      const endings = ['', ...IMPLIED_EXTENSIONS.map((extension) => `.${extension}`)];
      const file = endings
        .map((ending) => paths.resolve(gamePath + ending))
        .find((each) => each.kind === 'file');
      const path = file?.path ?? paths.folderAt(gamePath);
      if (
        path !== undefined &&
        root.value !== '' &&
        foldName(root.value) !== foldName(value) &&
        isInside(root.folder, path)
      )
        return { root, value, depth: below.length, isFolder: !file };
    }
  }
  return undefined;
}
