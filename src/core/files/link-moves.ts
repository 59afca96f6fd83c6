import type { Change } from './changes';
import type { FileIndex } from './file-index';
import { leadsInside, type Link, MAX_HOPS } from './links';
import { foldersAbove, isInside, joinPath, relativePath } from './path';

type PathOf = (path: string) => string;

/** Large, and kept up by their own tools. */
const NOT_SEARCHED = new Set(['.git', 'node_modules']);

/**
 * What a move means for the project's links. `realPathOf` says where a path without links is
 * afterwards; the `pathOf` that comes back says so for any path, and the `changes`, made after
 * the move, keep every link leading to what it led to.
 */
export async function followLinks(
  index: FileIndex,
  realPathOf: PathOf,
): Promise<{ pathOf: PathOf; changes: Change[] }> {
  const links = new Map(await linksBelow(index, '', realPathOf));
  if (links.size === 0) return { pathOf: realPathOf, changes: [] };

  function pathOf(path: string): string {
    let hops = 0;
    const follow = (each: string): string => {
      const place = foldersAbove(each).findLast((folder) => links.has(folder));
      const link = place === undefined ? undefined : links.get(place);
      if (place === undefined || !link || ++hops > MAX_HOPS) return realPathOf(each);
      const [target, moved] = [follow(link.to), realPathOf(place)];
      const reached = follow(joinPath(link.to, relativePath(place, each)));
      // The way stays through the link, unless the file leaves the folder that it leads to.
      return isInside(target, reached) ? joinPath(moved, relativePath(target, reached)) : reached;
    };
    return follow(path);
  }

  const changes = [...links].flatMap(([path, link]): Change[] => {
    const to = pathOf(link.to);
    return to === link.to ? [] : [{ kind: 'relink', path: realPathOf(path), from: link.to, to }];
  });
  return { pathOf, changes };
}

/** A folder that cannot be listed is passed over here, since a walk reports it. */
async function linksBelow(
  index: FileIndex,
  folder: string,
  pathOf: PathOf,
): Promise<[string, Link][]> {
  const { links } = index;
  if (!links) return [];
  const found: [string, Link][] = [];
  const entries = await index.list(folder).catch(() => []);
  for (const name of await links.namesIn(folder).catch(() => [])) {
    const link = await links.at(joinPath(folder, name));
    if (link && leadsInside(link)) found.push([joinPath(folder, name), link]);
  }
  const below = entries.map(async ({ name, kind, source, isLink }) => {
    const path = joinPath(folder, name);
    const isSearched = !NOT_SEARCHED.has(name) || pathOf(path) !== path;
    const isOwnFolder = kind === 'folder' && source === undefined && !isLink;
    return isOwnFolder && isSearched ? linksBelow(index, path, pathOf) : [];
  });
  return found.concat((await Promise.all(below)).flat());
}
