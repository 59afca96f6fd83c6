// Which of a pack's rows show, and in what order.
import { sortInSteps, type Steps } from '../../../../core/base/work';
import type { Project } from '../../../../core/context/project';
import {
  filesOf,
  type ResolvedAsset,
  type ResolvedPack,
} from '../../../../core/packs/resolve/resolved';
import type { PackedFile } from '../../../../core/project/graph/packed-files';
import { matcher } from '../../../ui/matching';
import { assetRows, isOwnAsset } from './asset-rows';
import { linkRows } from './link-rows';
import { type Measures, problemOf } from './measures';
import {
  countAssets,
  type PackRow,
  problemFinder,
  type SectionName,
  type SectionRow,
  sectionRowId,
  worstOf,
} from './row';

export type Scope = 'all' | 'own' | 'overrides' | 'inherited';

export interface Sort {
  readonly by: 'name' | 'type' | 'size' | 'problems';
  readonly isDescending: boolean;
}

interface Choice {
  readonly filter: string;
  readonly scope: Scope;
}

type Order = Sort & { readonly project: Project; readonly measures?: Measures };
type Accepts = (asset: ResolvedAsset) => boolean;

const naturally = new Intl.Collator(undefined, { numeric: true });
const SEVERITIES = [undefined, 'warning', 'error'];

export function* sectionRows(resolved: ResolvedPack): Steps<SectionRow[]> {
  const problemsAt = problemFinder(resolved.problems);
  const { includes, dependencies, redirects } = linkRows(resolved, problemsAt);
  const canLink = resolved.root.dialect.editLinks !== undefined;
  return [
    sectionRow('Includes', includes),
    sectionRow('Assets', yield* assetRows(resolved, problemsAt), resolved.assets.size),
    sectionRow('Dependencies', dependencies),
    sectionRow('Redirects', redirects),
  ].filter(
    ({ section, count }) =>
      section === 'assets' || count > 0 || (canLink && section !== 'redirects'),
  );
}

/** Tests an asset's id, type, files and frames against the words of a filter, and its origin against the scope. */
export function assetFilter(
  resolved: ResolvedPack,
  { filter, scope }: Choice,
  files?: ReadonlyMap<string, PackedFile>,
): Accepts {
  const matches = matcher(filter);
  const isInScope = (asset: ResolvedAsset) =>
    isOwnAsset(resolved, asset)
      ? scope === 'own' || (scope === 'overrides' && asset.hides.length > 0)
      : scope === 'inherited';
  const hasMatch = (asset: ResolvedAsset) =>
    matches([asset.id, asset.entry.type, ...asset.entry.files.map(({ text }) => text)].join(' ')) ||
    filesOf(asset).some((file) => files?.get(file)?.frames?.some(matches));
  return (asset) => (scope === 'all' || isInScope(asset)) && (filter === '' || hasMatch(asset));
}

export function* arrange(
  sections: readonly SectionRow[],
  { filter, scope }: Choice,
  accepts: Accepts,
  order?: Order,
): Steps<readonly SectionRow[]> {
  if (filter === '' && scope === 'all' && !order) return sections;
  const matches = matcher(filter);
  const hasMatch = (row: PackRow) =>
    [row, ...(row.children ?? [])].some(({ name }) => matches(name));
  const arranged: SectionRow[] = [];
  for (const { section, name, count, children = [] } of sections) {
    const shown =
      section === 'assets'
        ? yield* arrangeAssets(children, accepts, order)
        : children.filter(hasMatch);
    arranged.push(sectionRow(name, shown, count));
  }
  return arranged;
}

/** The type that an entry declares, else that of its file. */
export function typeNameOf(project: Project, { entry }: ResolvedAsset): string {
  const file = entry.files[0]?.text;
  return entry.type || (file === undefined ? 'value' : (project.typeNameOf(file) ?? 'other'));
}

/** The rows whose assets are accepted, with the rows above them. */
function* arrangeAssets(
  rows: readonly PackRow[],
  accepts: Accepts,
  order?: Order,
): Steps<PackRow[]> {
  const kept: { row: PackRow; key: string | number }[] = [];
  const keep = (row: PackRow) => kept.push({ row, key: order ? keyOf(row, order) : 0 });
  for (const row of rows) {
    const children = row.children && (yield* arrangeAssets(row.children, accepts, order));
    if (children?.length) {
      const problem = worstOf(children.map((child) => child.problem));
      keep(
        row.kind === 'group'
          ? { ...row, children, problem, count: countAssets(children) }
          : { ...row, children },
      );
    } else if (row.kind === 'asset' && accepts(row.asset))
      keep(children ? { ...row, children: undefined } : row);
    yield;
  }
  const sign = order?.isDescending ? -1 : 1;
  const sorted = order
    ? yield* sortInSteps(
        kept,
        ({ key: a }, { key: b }) =>
          sign * (typeof a === 'number' ? a - Number(b) : naturally.compare(a, String(b))),
      )
    : kept;
  return sorted.map(({ row }) => row);
}

function keyOf(row: PackRow, { by, project, measures }: Order): string | number {
  switch (by) {
    case 'name':
      return row.name;
    case 'type':
      return row.kind === 'asset' ? typeNameOf(project, row.asset) : '';
    case 'size':
      return measures?.get(row.id)?.bytes ?? 0;
    case 'problems':
      return SEVERITIES.indexOf(problemOf(row, measures)?.severity);
  }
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
