// How a project's packs load one another, which is known without resolving any of them.
import type { Project } from '../context/project';
import { findPacks, loadPack } from './pack';
import { findPath } from './resolve/find-path';
import { resolvePack } from './resolve/resolve-pack';
import type { ResolvedPack } from './resolve/resolved';

/** The packs that one pack loads. */
interface Outline {
  readonly includes: readonly string[];
  readonly nests: readonly string[];
}

/** By the pack's path. */
export type Outlines = ReadonlyMap<string, Outline>;

/** What a pack says about others, as it is written. It holds until that file changes. */
export async function packNamesIn(project: Project, path: string) {
  const pack = await loadPack(project, path).catch(() => undefined);
  const { includes = [], assets = [] } = pack?.document ?? {};
  const nesting = assets.filter(({ nests, mayNest }) => nests ?? mayNest);
  return {
    bases: pack?.bases ?? [],
    includes: includes.map(({ text }) => text),
    nests: nesting.flatMap(({ files }) => files[0]?.text ?? []),
  };
}

/** `namesIn` may cache its answers. */
export async function outlinesOf(
  project: Project,
  packs: readonly string[],
  namesIn = packNamesIn,
): Promise<Outlines> {
  const outlines = new Map<string, Outline>(
    packs.map((path) => [path, { includes: [], nests: [] }]),
  );
  for (const path of packs.length > 1 ? packs : []) {
    const names = await namesIn(project, path);
    const packsAt = async (texts: readonly string[]) => {
      const find = (text: string) => findPath(project, names, text).catch(() => undefined);
      const found = await Promise.all(texts.map(find));
      return found.flatMap((each) => (each && outlines.has(each.path) ? each.path : []));
    };
    outlines.set(path, {
      includes: await packsAt(names.includes),
      nests: await packsAt(names.nests),
    });
  }
  return outlines;
}

/** The other packs that include or nest this one, however indirectly. */
export function packsAbove(outlines: Outlines, path: string): string[] {
  const reached = new Set([path]);
  // A Set's iterator also visits what is added on the way.
  for (const inner of reached)
    for (const [outer, { includes, nests }] of outlines)
      if (includes.includes(inner) || nests.includes(inner)) reached.add(outer);
  return [...reached].slice(1);
}

/** Resolves these packs, by default all of the project's. One that cannot be read is left out. */
export async function resolveEach(
  project: Project,
  paths?: readonly string[],
  signal?: AbortSignal,
): Promise<ResolvedPack[]> {
  const all: ResolvedPack[] = [];
  for (const path of paths ?? (await findPacks(project))) {
    const resolved = await resolvePack(project, path, signal).catch(() => undefined);
    signal?.throwIfAborted();
    if (resolved) all.push(resolved);
  }
  return all;
}
