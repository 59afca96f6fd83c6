import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { matcher } from '../../../ui/matching';
import { assetRows, assetRowsWhere } from './asset-rows';
import { linkRows } from './link-rows';
import {
  type PackRow,
  problemFinder,
  type SectionName,
  type SectionRow,
  sectionRowId,
  worstOf,
} from './row';

/** Tests an asset's id, type and files against the words of a filter. */
export function assetFilter(filter: string): (asset: ResolvedAsset) => boolean {
  if (filter.trim() === '') return () => true;
  const matches = matcher(filter);
  return ({ id, entry }) =>
    matches(`${id} ${entry.type ?? ''} ${entry.files.map(({ text }) => text).join(' ')}`);
}

export function packRows(resolved: ResolvedPack): SectionRow[] {
  const problemsAt = problemFinder(resolved.problems);
  const { includes, dependencies, redirects } = linkRows(resolved, problemsAt);
  const canLink = resolved.root.dialect.editLinks !== undefined;
  return [
    sectionRow('Includes', includes),
    sectionRow('Assets', assetRows(resolved, problemsAt), resolved.assets.size),
    sectionRow('Dependencies', dependencies),
    sectionRow('Redirects', redirects),
  ].filter(
    ({ section, count }) =>
      section === 'assets' || count > 0 || (canLink && section !== 'redirects'),
  );
}

export function filteredRows(
  sections: readonly SectionRow[],
  filter: string,
): readonly SectionRow[] {
  if (filter.trim() === '') return sections;
  const matches = matcher(filter);
  const hasMatch = (row: PackRow) =>
    [row, ...(row.children ?? [])].some(({ name }) => matches(name));
  return sections.map(({ section, name, count, children = [] }) => {
    const shown =
      section === 'assets'
        ? assetRowsWhere(children, assetFilter(filter))
        : children.filter(hasMatch);
    return sectionRow(name, shown, count);
  });
}

function sectionRow(
  name: string,
  children: readonly PackRow[],
  count = children.length,
): SectionRow {
  const section = name.toLowerCase() as SectionName;
  const problem = worstOf(children.map((row) => row.problem));
  return { kind: 'section', id: sectionRowId(section), section, name, count, children, problem };
}
