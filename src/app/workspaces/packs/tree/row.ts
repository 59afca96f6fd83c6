import { firstWhere, groupBy } from '../../../../core/base/collections';
import type { Problem, Span } from '../../../../core/base/problem';
import type { Name } from '../../../../core/packs/document';
import type { ResolvedAsset } from '../../../../core/packs/resolve/resolved';

export type SectionName = 'includes' | 'assets' | 'dependencies' | 'redirects';

interface RowBase {
  readonly id: string;
  readonly name: string;
  readonly children?: readonly PackRow[];
  /** The worst at or below this row. */
  readonly problem?: Problem;
}

export interface SectionRow extends RowBase {
  readonly kind: 'section';
  readonly section: SectionName;
  readonly count: number;
}

/** The assets whose ids start alike. */
interface GroupRow extends RowBase {
  readonly kind: 'group';
  /** With its separator: `weapons.`. */
  readonly prefix: string;
  /** Of the assets below it. */
  readonly count: number;
}

export interface AssetRow extends RowBase {
  readonly kind: 'asset';
  readonly asset: ResolvedAsset;
  /** Declared by the open pack, so it can be edited here. */
  readonly isOwn: boolean;
  /** The engine skips it. */
  readonly isSkipped: boolean;
}

/** An include, the owner of a dependency, one of its needs, or a redirect. */
export interface LinkRow extends RowBase {
  readonly kind: 'include' | 'owner' | 'need' | 'redirect';
  /** The list that it can be moved within. */
  readonly list: string;
  readonly written: Name;
  /** Where a redirect leads, as written. */
  readonly to?: Name;
  readonly file?: string;
  readonly asset?: ResolvedAsset;
}

export type PackRow = SectionRow | GroupRow | AssetRow | LinkRow;

export const sectionRowId = (section: SectionName) => `section:${section}`;

export function isLinkRow(row: PackRow): row is LinkRow {
  return 'written' in row;
}

/** The assets that rows stand for, with all that are in a group. */
export function assetRowsIn(rows: readonly PackRow[]): AssetRow[] {
  const found = new Set<AssetRow>();
  const visit = (row: PackRow, isInGroup: boolean) => {
    if (row.kind === 'asset') found.add(row);
    if (row.kind === 'group' || isInGroup)
      for (const child of row.children ?? []) visit(child, true);
  };
  for (const row of rows) visit(row, false);
  return [...found];
}

export function ownIdsIn(rows: readonly PackRow[]): string[] {
  return assetRowsIn(rows).flatMap(({ asset, isOwn }) => (isOwn ? asset.id : []));
}

export function worstOf(problems: readonly (Problem | undefined)[]): Problem | undefined {
  return (
    problems.find((problem) => problem?.severity === 'error') ??
    problems.find((problem) => problem?.severity === 'warning')
  );
}

export type ProblemFinder = (file: string, span: Span) => Problem[];

/** Finds the problems that start within a span, fast enough to ask for every row. */
export function problemFinder(problems: readonly Problem[]): ProblemFinder {
  const startOf = (problem: Problem | undefined) => problem?.span?.start ?? -1;
  const byFile = groupBy(
    problems.toSorted((a, b) => startOf(a) - startOf(b)),
    ({ file }) => file,
  );
  return (file, { start, end }) => {
    const sorted = byFile.get(file);
    if (!sorted) return [];
    const firstFrom = (offset: number) => firstWhere(sorted, (each) => startOf(each) >= offset);
    return sorted.slice(firstFrom(start), firstFrom(end));
  };
}

/** The rows with these ids, in the tree's order. */
export function rowsWithIds(tree: readonly PackRow[], ids: readonly string[]): PackRow[] {
  const [wanted, found] = [new Set(ids), [] as PackRow[]];
  const visit = (row: PackRow) => {
    if (wanted.has(row.id)) found.push(row);
    row.children?.forEach(visit);
  };
  tree.forEach(visit);
  return found;
}

export function countAssets(rows: readonly PackRow[] = []): number {
  return rows.reduce((sum, row) => sum + (row.kind === 'group' ? row.count : 1), 0);
}
