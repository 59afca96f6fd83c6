// What each row of a pack costs, and what is wrong in the files that it leads to.
import { groupBy } from '../../../../core/base/collections';
import type { Problem } from '../../../../core/base/problem';
import type { Steps } from '../../../../core/base/work';
import {
  filesOf,
  type ResolvedAsset,
  type ResolvedPack,
} from '../../../../core/packs/resolve/resolved';
import type { PackedFile } from '../../../../core/project/graph/packed-files';
import { type PackRow, type SectionRow, worstOf } from './row';

interface Measure {
  /** Of all the files that it needs, each counted once. */
  readonly bytes: number;
  readonly files: number;
  readonly problem?: Problem;
}

/** By row id, for assets, groups and the heading above them. */
export type Measures = ReadonlyMap<string, Measure>;

export function problemOf(row: PackRow, measures: Measures | undefined): Problem | undefined {
  return worstOf([row.problem, measures?.get(row.id)?.problem]);
}

export function* measure(
  resolved: ResolvedPack,
  sections: readonly SectionRow[],
  files: ReadonlyMap<string, PackedFile>,
  problems: readonly Problem[],
): Steps<Measures> {
  const packs = new Set(resolved.packs.map(({ path }) => path));
  // A pack's problem concerns the one asset that it names, and any other file's all that need it.
  const problemsAbout = groupBy(problems, ({ file, target }) =>
    packs.has(file) ? `${file}\n${target ?? ''}` : file,
  );
  const reach = fileFinder(resolved, files);
  const measures = new Map<string, Measure>();

  function* visit(row: PackRow): Steps<ReadonlySet<string>> {
    const asset = row.kind === 'asset' ? row.asset : undefined;
    const needed = asset ? reach(asset) : new Set<string>();
    const about = asset ? [`${asset.pack.path}\n${asset.id}`, ...needed] : [];
    let problem = worstOf(about.flatMap((key) => problemsAbout.get(key) ?? []));
    for (const child of row.children ?? []) {
      for (const file of yield* visit(child)) needed.add(file);
      problem = worstOf([problem, measures.get(child.id)?.problem]);
    }
    let bytes = 0;
    for (const file of needed) bytes += files.get(file)?.bytes ?? 0;
    measures.set(row.id, { bytes, files: needed.size, problem });
    yield;
    return needed;
  }
  for (const section of sections) if (section.section === 'assets') yield* visit(section);
  return measures;
}

/** Finds an asset's files: its own, those that it depends on, and what any of them names. */
function fileFinder(
  { dependencies, redirect }: ResolvedPack,
  files: ReadonlyMap<string, PackedFile>,
) {
  const declared = groupBy(dependencies, ({ owner }) => owner.asset ?? owner.link.path);
  return (asset: ResolvedAsset): Set<string> => {
    const reached = new Set<ResolvedAsset | string>([asset]);
    const found = new Set<string>();
    // A Set's iterator also visits what is added on the way.
    for (const each of reached) {
      if (typeof each === 'string') found.add(each);
      const named = typeof each === 'string' ? files.get(each)?.needs.map(redirect) : filesOf(each);
      for (const file of named ?? []) reached.add(file);
      for (const need of declared.get(each)?.flatMap(({ needs }) => needs) ?? []) {
        const next = need.asset ?? need.link.path;
        if (next !== undefined) reached.add(next);
      }
    }
    return found;
  };
}
