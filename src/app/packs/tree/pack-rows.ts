import type { ResolvedAsset, ResolvedPack } from '../../../core/packs/resolve/resolved';
import { matcher } from '../../ui/matching';
import { assetRows } from './asset-rows';
import { linkRows } from './link-rows';
import { problemFinder } from './problem-finder';
import { type PackRow, type SectionName, type SectionRow, sectionRowId, worstOf } from './row';

/** Tests an asset's id, type and files against the words of a filter. */
export function assetFilter(filter: string): (asset: ResolvedAsset) => boolean {
  if (filter.trim() === '') return () => true;
  const matches = matcher(filter);
  return ({ id, entry }) =>
    matches(`${id} ${entry.type ?? ''} ${entry.files.map(({ text }) => text).join(' ')}`);
}

export function packRows(resolved: ResolvedPack, filter: string): SectionRow[] {
  const problemsAt = problemFinder(resolved.problems);
  const { includes, dependencies, redirects } = linkRows(resolved, problemsAt);
  const matches = matcher(filter);
  const matching = (rows: readonly PackRow[]) =>
    rows.filter((row) => [row, ...(row.children ?? [])].some(({ name }) => matches(name)));
  const section = (name: string, children: readonly PackRow[], count: number): SectionRow => {
    const key = name.toLowerCase() as SectionName;
    const problem = worstOf(children.map((row) => row.problem));
    return { kind: 'section', id: sectionRowId(key), section: key, name, count, children, problem };
  };

  const canLink = resolved.root.dialect.editLinks !== undefined;
  return [
    section('Includes', matching(includes), includes.length),
    section('Assets', assetRows(resolved, problemsAt, assetFilter(filter)), resolved.assets.size),
    section('Dependencies', matching(dependencies), dependencies.length),
    section('Redirects', matching(redirects), redirects.length),
  ].filter(
    ({ section: key, count }) => key === 'assets' || count > 0 || (canLink && key !== 'redirects'),
  );
}
