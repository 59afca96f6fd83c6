import { groupBy } from '../base/collections';
import type { Project } from '../context/project';
import { foldName, nameOf, relativePath } from '../files/path';
import { candidatesOf, isBareName } from '../packs/resolve/find-path';
import type { ResolvedPack } from '../packs/resolve/resolved';

/** The redirected files without which a name would find another of the `exported` files, or none. */
export async function mistakableFiles(
  { index }: Project,
  { root, packs, links }: ResolvedPack,
  exported: readonly string[],
): Promise<Set<string>> {
  const redirects = packs.flatMap(({ document }) => document.redirects);
  const targets = new Map(redirects.map(({ from, to }) => [from, links.get(to)?.named]));
  const keyOf = (path: string) => foldName(nameOf(path));
  const byName = groupBy(redirects.length > 0 ? exported : [], keyOf);
  const bareKeys = new Set(redirects.map(({ from }) => foldName(from.text)).filter(isBareName));
  const kept = new Set<string>();
  for (const { pack, name, named, base, path } of links.values()) {
    if (named === undefined || (named === path && !targets.has(name))) continue;
    // A flattened pack spells the name from one of the root pack's folders.
    const spellings = [name.text, ...root.bases.map((base) => relativePath(base, named))];
    const readings = spellings.flatMap((text) =>
      [pack, root].flatMap((each) => candidatesOf(each, text)),
    );
    const isSearched = targets.has(name) && spellings.some(isBareName);
    const isFound = (file: string) =>
      readings.some((reading) => reading.path === file) ||
      (isSearched && file !== targets.get(name));
    const isMistaken = byName.get(keyOf(named))?.some((file) => file !== named && isFound(file));
    const isLost = base === undefined && !bareKeys.has(keyOf(named));
    if ((isMistaken || isLost) && (await index.findFile(named)) === named) kept.add(named);
  }
  return kept;
}
