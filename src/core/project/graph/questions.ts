import { filesUsedBy, statusOf } from '../../assets/asset-type';
import { groupBy } from '../../base/collections';
import { foldersAbove, foldName, nameOf, withoutExtension } from '../../files/path';
import type { Edge, ReferenceGraph } from './graph';

export type Side = 'needs' | 'users';

export interface Listed {
  readonly total: number;
  readonly first: readonly Edge[];
}

/** One edge for each neighbour, the broken first. A pack may have too many to pass them all around. */
export function listEdges(graph: ReferenceGraph, path: string, side: Side, limit: number): Listed {
  const edges = side === 'needs' ? graph.needsOf(path) : graph.usersOf(path);
  const keyOf = (edge: Edge) => (side === 'needs' ? (edge.path ?? edge.target) : edge.owner);
  const rank = (edge: Edge) =>
    edge.path === undefined ? (statusOf(edge) === 'broken' ? 0 : 2) : 1;
  const distinct = [...groupBy(edges, keyOf).values()].flatMap((same) => same.slice(0, 1));
  return {
    total: distinct.length,
    first: distinct.sort((a, b) => rank(a) - rank(b)).slice(0, limit),
  };
}

/** The other files that name one of these, or a file in one of these folders, each as often as it does. */
export function outsideUsersOf(graph: ReferenceGraph, paths: readonly string[]): string[] {
  const roots = new Set(paths);
  const isAmong = (file: string) => [file, ...foldersAbove(file)].some((each) => roots.has(each));
  return [...graph.files].flatMap(({ path: owner }) => {
    const inward = graph
      .referencesIn(owner)
      .filter((each) => [...filesUsedBy(each), each.named ?? []].flat().some(isAmong));
    return inward.length === 0 || isAmong(owner) ? [] : inward.map(() => owner);
  });
}

/** The files that name each of these. A model that names a missing file of the same name counts. */
export function namersOf(graph: ReferenceGraph, paths: readonly string[]): Map<string, string[]> {
  const keyOf = (path: string) => foldName(withoutExtension(nameOf(path.replaceAll('\\', '/'))));
  const awaited = [...graph.files]
    .filter(({ type }) => type?.name === 'model')
    .flatMap(({ path }) => graph.needsOf(path).filter((edge) => edge.path === undefined));
  const byName = groupBy(awaited, ({ target }) => keyOf(target));
  const waitingFor = (path: string) => byName.get(keyOf(path))?.map(({ owner }) => owner) ?? [];
  return new Map(paths.map((path) => [path, [...graph.ownersOf(path), ...waitingFor(path)]]));
}

/** The files that need any of these, however indirectly. */
export function dependentsOf(graph: ReferenceGraph, paths: readonly string[]): string[] {
  const reached = new Set(paths);
  // A Set's iterator also visits what is added on the way.
  for (const path of reached) for (const owner of graph.ownersOf(path)) reached.add(owner);
  return [...reached].slice(new Set(paths).size);
}
